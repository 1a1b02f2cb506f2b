#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl preview, and the drawing commands and examples inside it.
# shellcheck disable=SC2016 # the scripts in single quotes are expanded inside the preview

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# shows PATTERN: inside a preview, whether a row of the screen matches.
shows() {
	moctl show 2>/dev/null | grep -qE -- "$1"
}

export -f shows
export TOP LC_ALL=C.UTF-8

# glass [OPTION]... SCRIPT: the final rows, with | after each. The script must succeed.
glass() {
	local output

	output=$(moctl preview "${@:1:$#-1}" -- \
		bash -c '. $TOP/selftests/lib/checks.sh; watch_commands; '"${!#}" </dev/null) ||
		fail "the script failed, and left: $output"
	sed -n 's/^|//p' <<<"$output" | tr -d '\n'
}

# expect_glass ROWS [OPTION]... SCRIPT
expect_glass() {
	local rows

	rows=$(glass "${@:2}")
	expect_equal "$1" "$rows"
}

test_final_glass_and_status() {
	expect_glass 'Müller  |21°C    |' --model lcd0821 'echo Müller >$LCD; printf 21°C >>$LCD'
	expect_glass '°ü  |' --size 4x1 --rom a00 'printf "\337ü" >$LCD; echo "$LCD" >path'
	[ ! -e "$(dirname "$(cat path)")" ] || fail "the preview's directory is left"
	status=0
	moctl preview -- sh -c 'exit 7' >/dev/null || status=$?
	expect_equal 7 $status
	expect_failure 'cannot run' moctl preview -- ./absent
	expect_failure 'moctl models' moctl preview --model lk999 -- true
	expect_failure 'rom must be' moctl preview --rom b -- true
	expect_failure 'keys are up' moctl preview --keys up,A -- true
}

test_glass_has_what_is_seen_and_not_what_was_written() {
	expect_glass 'àáâäèéêëi|' --size 9x1 'printf àáâäèéêë >$LCD; printf î >$LCD; shows î'
}

test_each_open_has_its_own_state() {
	expect_glass 'ab2Jcd  |' --size 8x1 '
		exec 3>$LCD 4>$LCD
		printf "ab\033[" >&3
		printf 2J >$LCD
		printf "\033[<1opop" >&4
		printf cd >$LCD
		shows "^pop +$"
		exec 4>&-'
	expect_glass 'rw  |' --size 4x1 'printf rw 1<>$LCD'
}

test_writes_to_several_files_keep_their_order() {
	expect_glass "$(printf 'abc%.0s' {1..13})|" --size 39x1 '
		exec 3>$LCD 4>$LCD
		for round in {1..13}; do
			printf a >$LCD
			printf b >&4
			printf c >&3
		done'
}

test_quick_writes_to_open_files_keep_their_order() {
	expect_glass "$(printf 'ab%.0s' {1..8})|" --size 16x1 '
		exec 3>$LCD 4>$LCD
		for round in {1..8}; do
			printf lost >&3
			printf "\f" >&4
		done
		for round in {1..8}; do
			printf a >&3
			printf b >&4
		done'
}

test_endless_command_is_stopped() {
	moctl preview --size 4x1 -- bash -c \
		'exec 3>$LCD; printf "\033[<1oon" >&3; moctl show >/dev/null; : >ready; sleep 600' \
		</dev/null >glass &
	wait_until test -e ready
	kill $!
	wait $! || expect_equal 143 $?
	expect_match '^\|on  \|$' "$(cat glass)"
	moctl preview --for 0.05 -- sleep 600 </dev/null >/dev/null
}

test_drawing_commands() {
	expect_glass '⓪ a   12|b█▍   12|' --size 8x2 '
		echo 0x0,0xa,0x1f,0x1f,0xe,0x4,0x0 | moctl glyph 0 -
		moctl print -e "\\0 a\\nb"
		moctl bar --cells 3 1 1 7
		moctl digits 6 0 12
		expect_failure "do not fit" moctl digits --wide 2 0 12
		moctl set brightness 50%
		expect_equal "{ \"brightness\": 128 }" "$(moctl get --json brightness)"
		expect_equal "{ \"rom\": \"unknown\" }" "$(moctl get --json rom)"
		expect_failure "real display" moctl save contrast 1'
	expect_glass '€é  |' --size 4x1 'moctl set encoding windows-1252; moctl print €é'
	expect_match '^⓪ Pump room' "$(glass --model mou-al202 'moctl apply $TOP/examples/panel.profile 2>notes')"
}

test_bar_makes_room_beside_a_clock() {
	expect_match '\|▍ {19}\|$' "$(glass 'moctl digits 0 0 0123456789; moctl bar 0 3 2')"
}

test_json() {
	needs python3
	moctl preview --size 4x1 --json -- moctl print '"\█' >glass.json
	expect_equal '"\█  34 [31, 31, 31, 31, 31, 31, 31, 31] 3' "$(python3 -c 'import json
glass = json.load(open("glass.json"))
codes = glass["codes"][0]
print(glass["text"][0], codes[0], glass["glyphs"][codes[2]], glass["cursor"]["x"])')"
	moctl list --json | python3 -m json.tool >/dev/null
}

test_field() {
	expect_glass 'x   é°xx|ab ü  ok|' --size 8x2 '
		printf "xxxxxxxx\na" >$LCD
		moctl print --at 1,0 --width 5 --align right $(printf "e\314\201°")
		printf "first\r\n\033[31mü\033[0m\r\n" | moctl print --at 2,1 --width 3 --align center
		printf "no\rokay" | moctl print --at 6,1 --width 2
		printf b >$LCD
		expect_failure "width must be" moctl print --at 6,1 --width 3 x'
	expect_glass '???a|' --size 4x1 'moctl print --width 4 🇩🇪🇫🇷👩🏽‍🔬abc'
}

# field_shows WANTED FORMAT: a field of 12 cells that is fed printf's FORMAT.
field_shows() {
	# shellcheck disable=SC2059 # it is a format
	printf "$2" >fed
	expect_glass "$(printf '%s%*s|' "$1" $((12 - ${#1})) '')" --size 12x1 'moctl print --width 12 <fed'
}

test_field_reads_a_line_as_the_driver_does() {
	long=$(seq -s '' 40)
	field_shows 'a.txt saved' '\033]8;;file:///a.txt\007a.txt\033]8;;\033\\ saved\n'
	field_shows '42%' '\033742%%\0338\n'
	field_shows 'Tables: 9/9' 'Tables: 1/9\b\b\b9/9\n'
	field_shows 'n 9999' "n 0000$(printf '\\b\\b\\b\\b%s' {9000..9999})"
	field_shows '123456789x' "\033[m$long$(printf '\\b%.0s' {1..62})x"
	field_shows new "$long\033[2K\033[Gnew"
	field_shows new "$long\033[G\033[Knew"
	field_shows 123456789101 "\0337$long\0338"
	field_shows 'ab █████' 'ab \033[<55.5b'
	field_shows '[██  ]' '[\033[<50;100;4b]'
}

test_broken_character_costs_one_character() {
	field_shows 'Café del ?' 'Caf\303\251 del \303\n'
	field_shows '5 ?' '5 \342\202\n'
	field_shows ab 'one\na\0b\n'
	expect_glass 'äö? |' --size 4x1 'moctl print "$(printf äöü | head -c 5)"'
	expect_glass 'ab  |' --size 4x1 'printf "a\0b\n" | moctl print'
	expect_match iconv "$(glass 'printf "\377\376a\0" | moctl print --width 4 2>&1 | sed "s/^/|/"')"
}

test_field_shows_the_latest_step_of_a_meter() {
	glass 'mkfifo meter
		moctl print --width 20 <meter &
		exec 3>meter
		printf "\r10%% done" >&3
		wait_until shows "^10% done"
		printf "\r55%%" >&3
		wait_until shows "^55% +$"
		printf "\r\r\n" >&3
		exec 3>&-
		wait $!
		shows ^55%' >/dev/null
}

test_piped_text() {
	expect_glass 'hello   |' --size 8x1 'echo hello | moctl print'
	expect_glass ' kept   |' --size 8x1 '
		echo kept | { wait_until read -r -t 0; moctl print --at 1,0 2>said; moctl print; }'
	expect_match '--file -' "$(cat said)"
}

test_bar_takes_readings() {
	for pair in 104%:100% -2:0 1e3:50 12.4:12 '24,0 %:12' +0.2e2%:10; do
		expect_equal "$(glass --size 10x1 "moctl bar 0 0 ${pair#*:}")" \
			"$(glass --size 10x1 "moctl bar 0 0 90%; moctl bar 0 0 '${pair%:*}'")"
	done
	expect_glass '██  |' --size 4x1 'printf "9\n150\nn/a\n" | moctl bar --max 300 0 0 2>said'
	expect_match "not 'n/a'" "$(cat said)"
}

test_digits_take_the_signs_of_a_reading() {
	expect_equal "$(glass 'printf "\033[<2d+1,5 -2" >$LCD')" "$(glass 'moctl digits --large 0 0 "+1,5 −2"')"
	expect_equal "$(glass 'moctl digits 0 0 -2')" "$(glass 'moctl set encoding raw; moctl digits 0 0 −2')"
}

test_notice_ignores_blank_lines_at_its_end() {
	glass --size 4x3 'printf "hi\n \n \n \n" | moctl notify --for 0 &
		wait_until shows hi
		expect_equal "    | hi |    |" "$(moctl show | tr "\n" "|")"' >/dev/null
}

test_notice_holds_a_bar() {
	glass --size 10x2 'moctl notify --for 0 --bar 30 Volume &
		wait_until shows "^███ {7}$"
		shows "^  Volume  $"
		printf "Longer text \033[<1;4;4b" | moctl notify --for 0 &
		wait_until shows "^text █ {4}$"' >/dev/null
}

test_large_write() {
	printf '\r%06d' {1..50000} >large
	expect_glass '050000|' --size 6x1 --for 50 'dd if=large bs=1M status=none >$LCD'
	expect_glass '050000|' --size 6x1 --for 50 'moctl print -f large'
}

test_marquee_moves_by_characters() {
	glass --size 8x2 '
		printf "[    ]\nab" >$LCD
		moctl print --at 1,0 --width 4 --scroll --interval 0.02 äöüß€ &
		until [ "$(sort -u seen | wc -l)" -ge 8 ]; do
			moctl show | grep "^\[ *[^] ]" >>seen || true
			[ $SECONDS -lt 60 ]
		done 2>/dev/null
		printf cd >$LCD
		shows ^abcd' >/dev/null
	expect_equal "$(printf '[%s]  \n' äöüß öüß€ 'üß€ ' 'ß€  ' '€   ' '   ä' '  äö' ' äöü' | sort)" \
		"$(sort -u seen)"
}

test_notify() {
	expect_glass 'under   |neath   |' --size 8x2 '
		printf "under\n" >$LCD
		moctl notify --for 0 Door is open &
		wait_until shows "^  open  $"
		printf neath >$LCD
		expect_equal "Door is " "$(moctl show | head -n 1)"
		kill -KILL $!
		wait $! 2>/dev/null || true
		moctl notify --for 0.01 gone
		expect_failure "takes seconds" moctl notify --for 1s x'
	glass --size 8x1 'moctl notify --for 0 -e "one\\nsecond" & wait_until shows second' >/dev/null
}

test_keys() {
	glass --keys up,ENTER,esc 'moctl keys --count 3 >keys' >/dev/null
	glass --model lk202-25 --keys a,Y 'moctl keys | head -n 2 >>keys' >/dev/null
	expect_equal 'up enter esc A Y' "$(xargs <keys)"
}

test_live_view_takes_keys_from_the_terminal() {
	needs python3
	python3 - <<-'END'
		import os, pty, sys
		child, terminal = pty.fork()
		if not child:
		    os.execvp("moctl", ["moctl", "preview", "--for", "60", "--", "sh", "-c",
		              'printf Q >$LCD; moctl keys --count 1 | sed s/^/got-/'])
		seen = b""
		while b" Q " not in seen:
		    seen += os.read(terminal, 4096)
		while b"got-down" not in seen:
		    os.write(terminal, b"\033[B")
		    seen += os.read(terminal, 4096)
		while b"\033[r" not in seen:
		    seen += os.read(terminal, 4096)
		assert os.waitpid(child, 0)[1] == 0
	END
}

test_panels() {
	needs python3
	for panel in panel.sh panel.py; do
		glass --keys down,right,enter '
			$TOP/examples/'$panel' &
			wait_until shows "^   Fan set to 60%"
			wait_until shows "^Fan    60% █████[^ ]   $"
			wait_until shows "^[^P].*21°C"
			[ "$(moctl show | sed -n 2,3p | grep -c "^  [^a-z]*[^ ][^a-z]*$")" = 2 ]' >/dev/null &
		runs+=($!)
	done
	for run in "${runs[@]}"; do
		wait "$run"
	done
}

test_other_examples() {
	cc -I"$TOP/include/uapi" -o lcd-progress "$TOP/examples/lcd-progress.c"
	expect_glass 'Copy   50%|█████     |' --size 10x2 'echo 50 | ./lcd-progress Copy'
	glass '$TOP/examples/sysmon.sh & wait_until shows "^mem .*%"' >/dev/null
}

run_tests "$@"
