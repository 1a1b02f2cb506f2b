#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: SCRATCH=DIRECTORY programs_test.sh
# moctl run and the terminfo entry. A program runs on a previewed display and in
# a tmux window of the same size, and the two must show the same.
# shellcheck disable=SC2016 # the scripts in single quotes are expanded inside the preview

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

export LC_ALL=C.UTF-8 HOME=${SCRATCH:?}
unset TERMINFO TERMINFO_DIRS TMUX XDG_CONFIG_HOME
tic -o "$SCRATCH/terminfo" "$TOP/terminfo/matrix-orbital.ti" || exit

# A short name, because the path of a socket is limited.
own_tmux() {
	tmux -S tmux.socket -f /dev/null -u "$@"
}

stop_both() {
	own_tmux kill-server 2>/dev/null || true
	kill "$preview" 2>/dev/null || true
	wait "$preview" || true
}

# start_both SIZE HOW COMMAND: HOW is the shell command that runs "$0" on the display.
start_both() {
	rm -f keys lcd
	mkfifo keys
	exec 3<>keys
	moctl preview --size "$1" -- sh -c 'echo "$LCD" >lcd; '"$2" "$3" <keys >/dev/null 2>errors &
	preview=$!
	trap stop_both EXIT
	own_tmux start-server \; set -g status off \; set -g default-terminal linux \; \
		new-session -d -x "${1%x*}" -y "${1#*x}" "$3"
	wait_until test -s lcd
}

# Run through moctl, with or without the display's terminfo entry.
WITH_ENTRY='TERMINFO=$HOME/terminfo exec moctl run -- sh -c "$0"'
AS_LINUX='exec moctl run -- env TERM=linux sh -c "$0"'

same_screens() {
	own_tmux capture-pane -p | sed "s/ *\$//; ${2-}" >in-tmux
	moctl -d "$(cat lcd)" show 2>/dev/null | sed "s/ *\$//; ${2-}" >on-display
	grep -qE -- "$1" in-tmux && cmp -s in-tmux on-display
}

# both_show PATTERN [SED-COMMAND]: wait until tmux shows the pattern, and the display
# shows the same as tmux, once the command has edited both screens.
both_show() {
	(wait_until same_screens "$@") || fail "$(diff in-tmux on-display; cat in-tmux errors)"
}

# press KEYS
press() {
	own_tmux send-keys -l -- "$1"
	printf %s "$1" >&3
}

# page PATTERN LINE...: have watch show the lines.
page() {
	printf '%s\n' "${@:2}" >page.new
	mv page.new page
	both_show "$1"
}

# Each change makes curses choose another kind of edit.
check_watch() {
	: >page
	start_both 20x4 "$1" 'exec watch -t -n 0.1 cat page'
	page 'disk 11' 'disk 11 of 99 in use' 'mem ==============|' third fourth
	page 'disk 9 ' 'disk 9 of 99 in use' 'mem =====|' third fourth
	page 'disk 100' 'disk 100 of 99 in us' 'a second line of 20.' \
		'the third, also long' 'Grüße'
	page '^last' 'a second line of 20.' 'the third, also long' 'Grüße' 'last cell is filled!'
	page '^first' first 'a second line of 20.' 'the third, also long' 'Grüße'
	stop_both
}

test_watch() {
	check_watch "$WITH_ENTRY"
}

test_watch_as_other_terminals() {
	for type in linux xterm vt100 ansi; do
		check_watch 'exec moctl run -- env TERM='$type' sh -c "$0"'
	done
}

test_watch_straight_to_the_device() {
	check_watch 'TERMINFO=$HOME/terminfo TERM=matrix-orbital LINES=4 COLUMNS=20 \
		exec sh -c "$0" >"$LCD"'
}

test_top() {
	sleep 600 &
	sleeper=$!
	for how in "$WITH_ENTRY" "$AS_LINUX"; do
		start_both 40x4 "$how" "exec top -d 0.2 -p $sleeper"
		trap 'stop_both; kill $sleeper' EXIT
		both_show "^ *$sleeper "
		press '#'
		# The clocks stand still at the prompt, and may have stopped a second apart.
		both_show 'Maximum tasks' 's/^top - .*/top/'
		stop_both
	done
}

test_dialog() {
	for how in "$WITH_ENTRY" "$AS_LINUX"; do
		start_both 20x4 "$how" \
			'dialog --no-shadow --title Fan --infobox "Is it on?" 4 20; read -r line
			exec dialog --no-shadow --title Sure --yesno Really 4 20'
		both_show 'Is it on'
		press $'\r'
		both_show 'Yes'
		stop_both
	done
}

test_control_characters() {
	start_both 20x4 "$AS_LINUX" 'stty -onlcr
		printf "gone\033[2Jabc\b\bX\tY\a\nZ\r\033[Lq\033]0;title\a\033[3;19Hwraps\n\000end"
		exec sleep 600'
	both_show end
}

in_preview() {
	moctl preview --size 16x2 -- "$@" | sed -n 's/^|\(.*[^ ]\) *|$/\1/p'
}

test_environment() {
	expect_equal $'matrix-orbital\n16 2 2 16' "$(TERMINFO=$HOME/terminfo in_preview \
		moctl run -- sh -c 'printf "$TERM\n$COLUMNS $LINES $(stty size)"' </dev/null)"
	# Whether or not the entry is installed here, the type must be one that curses knows.
	expect_equal 'known' "$(in_preview moctl run -- \
		sh -c 'tput clear && printf known' </dev/null)"
}

test_input_and_errors() {
	expect_equal 'ONE TWO' "$(printf 'one two' | in_preview moctl run -- tr enotw ENOTW)"
	expect_equal 200000 "$(yes | head -c 200000 | in_preview moctl run -- wc -c)"
	expect_equal '' "$(in_preview moctl run -- sh -c 'echo oops >&2' 2>errors </dev/null)"
	expect_equal oops "$(cat errors)"
}

status_of() {
	moctl preview -- "$@" </dev/null >/dev/null 2>errors && echo 0 || echo $?
}

test_exit_status() {
	expect_equal 7 "$(status_of moctl run -- sh -c 'exit 7')"
	expect_equal 127 "$(status_of moctl run -- ./missing)"
	expect_match 'cannot run ./missing' "$(cat errors)"
	expect_equal 143 "$(status_of moctl run -- sh -c 'kill $PPID; exec sleep 600')"
}

# Here tmux is the user's terminal.
test_keyboard() {
	cat >inner <<-'END'
		stty -g >before
		moctl run -- sh -c ': >ready; read -r line; echo "$line" >typed; exec sleep 600'
		echo $? >status
		stty -g >after
	END
	trap 'own_tmux kill-server 2>/dev/null || true' EXIT
	own_tmux new-session -d 'moctl preview -- bash -c "trap : INT; . ./inner" >/dev/null'
	wait_until test -e ready
	own_tmux send-keys abc BSpace d Enter
	wait_until test -s typed
	own_tmux send-keys C-c
	wait_until test -s after
	expect_equal abd "$(cat typed)"
	expect_equal 130 "$(cat status)"
	expect_equal "$(cat before)" "$(cat after)"
}

run_tests "$@"
