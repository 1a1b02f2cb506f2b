#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Menus, questions, editors, notices, pages and marquees, played in a preview.
# shellcheck disable=SC2016 # the scripts in single quotes are expanded inside the preview

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

export TOP LC_ALL=C.UTF-8

# play [OPTION]... SCRIPT: plays the scenario that is on the standard input.
# The file "answer" gets what the script prints.
play() {
	cat >steps
	moctl preview --scenario steps "${@:1:$#-1}" -- sh -c "exec >answer; ${!#}" </dev/null >glass
}

# answers WANTED KEYS [OPTION]... SCRIPT
answers() {
	printf '%s\n' "key $2" 'wait exit 0' | play "${@:3}"
	expect_equal "$1" "$(cat answer)"
}

# is_refused PATTERN ARGUMENT...: moctl fails with the status of a dialog's error.
is_refused() {
	expect_exit 2 "$1" moctl preview --for 50 -- moctl "${@:2}" </dev/null
}

# sleeps FILE SECONDS: the process whose id is in FILE does not wake for so long, sooner or later.
sleeps() {
	local status before

	status=/proc/$(cat "$1")/status
	for _ in {1..20}; do
		before=$(grep ctxt_switches "$status") || return
		sleep "$2"
		[ "$before" != "$(grep ctxt_switches "$status")" ] || return 0
	done
	return 1
}

# A scenario's "run" steps use it.
SLEEPS=$(declare -f sleeps)
export SLEEPS

test_menu_scrolls_and_goes_round() {
	play --size 10x3 'moctl print under; moctl menu --title Pick one two three four' <<-'END'
		wait row 1 >one
		expect row 0 Pick
		expect row 2 " two     ↓"
		key down down
		wait row 2 ">three   ↓"
		expect row 1 " two     ↑"
		key down down
		wait row 1 >one
		key up
		wait row 2 >four
		key left
		wait row 1 ">two     ↑"
		key right enter
		wait exit 0
		expect row 0 under
		expect row 1 ""
	END
	expect_equal four "$(cat answer)"
}

test_held_key_stops_at_the_end_and_never_confirms_twice() {
	play 'moctl menu a b c d e f; moctl input --max 9 Level; moctl confirm Sure' <<-'END'
		hold down
		repeat 9
		hold enter
		wait text Level
		repeat 3
		hold up
		repeat 3
		key enter
		hold down
		repeat 1
		wait text >Yes
		key enter
		wait exit 0
	END
	expect_equal 'f 4' "$(xargs <answer)"
}

test_every_size() {
	for size in 8x2 16x2 40x2 16x4 20x4 40x4; do
		last=$((${size#*x} - 1))
		play --size $size 'moctl menu --title Menu a b c d && moctl confirm Sure &&
			moctl input --min -999 --max 999 Level && moctl input --address IP &&
			moctl input --text Name && moctl notify --until-key Done &&
			exec moctl pages "echo \$COLUMNS \$LINES"' <<-END
			key up
			wait match ^>d
			key enter
			wait row $last ">No  Yes"
			key right enter down
			wait row $last "  -1"
			key enter left up
			wait text 000.001
			key enter up
			wait cursor 0 $last
			key enter
			wait text Done
			key esc
			wait row 0 ${size/x/ }
		END
		expect_equal 'd -1 0.0.0.1 a' "$(xargs <answer)"
	done
}

test_items_are_printed_as_they_were_given() {
	printf '\357\273\277one\r\n\r\n  \r\nu\314\210\302\240 x \r\n' >items
	answers one enter 'moctl menu <items'
	answers "$(printf 'u\314\210\302\240 x ')" 'down enter' 'moctl menu <items'
	answers two 'up enter' 'printf "one\ntwo\n" | iconv -t UTF-16 | moctl menu'
	answers "$(printf '\377\033[H\n-')" enter 'moctl menu "$(printf "\377\033[H\n-")"'
	answers 50000 'up enter' 'seq 50000 | moctl menu'
}

test_menu_starts_at_its_default() {
	answers c 'down enter' 'moctl menu --default b a b c'
	answers 3 'down enter' 'moctl menu --index --default 2 x x x'
	answers a enter 'moctl menu --default gone a b 2>said'
	expect_match "'gone' is not in the menu" "$(cat said)"
}

test_exit_statuses() {
	answers '1 1 1 1 1 0 3 3 3 3' 'esc menu esc enter right esc up enter' '
		for command in menu menu input confirm confirm confirm; do
			moctl $command text; printf "$? "
		done
		for command in "menu --timeout" "input --timeout" "confirm --timeout" \
			"notify --until-key --for"; do
			moctl $command 0.01 text; statuses="$statuses $?"
		done
		echo $statuses'
	is_refused 'has no items' menu
	is_refused 'takes seconds' confirm --timeout soon text
	expect_exit 2 'moctl list' moctl -d ./absent confirm text
	expect_exit 2 'no keypad' moctl preview --model lcd0821 -- moctl menu a
	expect_exit 2 'two rows' moctl preview --size 16x1 -- moctl confirm text
	expect_exit 2 'cannot write' moctl preview --keys enter -- sh -c 'moctl menu a >/dev/full'
}

long_item_moves() {
	play --size 8x2 'exec moctl menu "start$(seq -s "" 999)" b' <<-'END'
		wait match ^>[^s]
		key down
		wait row 0 " start12"
	END
}

# The item is one cell too long, so that its rounds are soon over.
menu_comes_to_sleep() {
	play --size 8x2 'echo $$ >pid; exec moctl menu 12345678' <<-'END'
		wait match ^>
		run bash -c "$SLEEPS; sleeps pid 1.3"
		wait row 0 >1234567
	END
}

long_question_is_broken_and_its_rest_moves() {
	play --size 8x3 'moctl confirm Wipe all the disks' <<-'END'
		wait row 0 Wipe all
		wait row 1 he disks
		expect row 2 ">No  Yes"
	END
}

long_notice_turns_its_pages_until_any_key() {
	play --model lk202-25 --size 8x1 'moctl notify --until-key first second' <<-'END'
		wait text second
		key Y
		wait exit 0
	END
}

# These take seconds of waiting each, so they run side by side.
test_text_that_does_not_fit() {
	for part in long_item_moves menu_comes_to_sleep long_question_is_broken_and_its_rest_moves \
		long_notice_turns_its_pages_until_any_key; do
		mkdir $part
		(cd $part || exit; $part) &
		parts+=($!)
	done
	for part in "${parts[@]}"; do
		wait "$part"
	done
}

test_matrix_keypad() {
	matrix() {
		answers "$1" "$2" --model lk202-25 "$3"
	}
	matrix c 'Y L L L B G' 'moctl menu a b c d'
	matrix 10 'F F H B G' 'moctl input Level'
	matrix '1 1' 'A C' 'moctl menu a; printf "$? "; moctl menu a; echo $?'
	# L has lost its action to A, and A its own; G is not mentioned.
	matrix b 'L A G' 'MOCTL_KEYMAP=a=down moctl menu a b c'
	matrix a 'G Y' 'MOCTL_KEYMAP=G=down moctl menu --keymap "Y=Enter, X=enter" a b'
	answers b 'right enter' 'moctl menu --keymap right=down a b c'
	is_refused 'KEY=ACTION' menu --keymap up a
	is_refused "no key 'Z'" menu --keymap Z=up a
	is_refused "one of up, .* not 'B'" menu --keymap up=B a
	is_refused 'given twice' menu --keymap A=up,A=down a
}

test_number() {
	answers 5 'up up up enter' 'moctl input --min 1 --max 5 --default 4 Level'
	answers -3 'down down enter' 'moctl input --min -3 --max -1 --default " -2 " Level'
	answers 9 'left up up enter' 'moctl input --step 3 --max 10 --default 6 Level'
	answers 4294967295 'up enter' 'moctl input --max 4294967295 --default 4294967295 Level'
	play 'moctl input --min 1 --max 65535 --default 80 Port' <<-'END'
		wait cursor 4 3
		key left left left left left up right down
		wait row 3 " 9080"
		expect cursor 1 3
		key enter
		wait exit 0
		expect not cursor 0 0
	END
	expect_equal 9080 "$(cat answer)"
	is_refused 'default must be .* from 0 to 100' input --default 101 Level
	is_refused 'max must be .* from 5 ' input --min 5 --max 4 Level
	is_refused 'min must be' input --min 1.5 Level
	is_refused Usage input --address --max 4 Level
	expect_exit 2 'need 9 columns' moctl preview --size 8x2 -- moctl input --max 100000000 Level
}

test_address() {
	answers 255.168.1.19 'up left down enter' 'moctl input --address --default 192.168.001.010 IP'
	answers 205.0.0.0 'right up enter' 'moctl input --address --default 255.0.0.0 IP'
	play --size 8x2 'moctl input --address --default 10.20.30.40 IP' <<-'END'
		wait row 1 010.020.
		key right right right right right right
		wait row 1 020.030.
		expect cursor 4 1
	END
	for address in 1.2.3 1.2.3.4.5 1.2.3.256 1..2.3 1.2.3.4/24 0x1.2.3.4; do
		is_refused 'must be an address' input --address --default $address IP
	done
}

test_text() {
	answers 'b 0' 'right up up right right right down enter' 'moctl input --text Name'
	answers 'ü' 'menu right right menu enter' 'moctl input --text --default xüz Name'
	answers éA 'up up right right up enter' 'moctl input --chars AAé --length 2 Name'
	play --size 8x2 'moctl input --text --default abcdefghij Name' <<-'END'
		hold right
		repeat 9
		wait cursor 6 1
		expect row 1 efghij
	END
	is_refused 'longer than 2' input --length 2 --default abc Name
	is_refused 'U.0009' input --text --default $'a\tb' Name
	is_refused 'besides the space' input --chars ' ' Name
}

test_digit_keys() {
	export MOCTL_KEYMAP=P=0,Q=1,R=2,S=9
	answers 91 'Q R S Q G' --model lk202-25 'moctl input --max 125 Level'
	# Enter only corrects a number that is too small, and its repeat does not accept that.
	printf '%s\n' 'key R' 'hold G' 'repeat 1' 'key B G' 'wait exit 0' |
		play --model lk202-25 'moctl input --min 10 Level'
	expect_equal 11 "$(cat answer)"
	answers 192.10.0.0 'S Q S R P Q G' --model lk202-25 'moctl input --address IP'
	answers 120 'Q R P G' --model lk202-25 'moctl input --text Name'
}

test_urgent_notice_keeps_keys_from_what_it_covers() {
	play 'moctl confirm Power off' <<-'END'
		key right
		wait text >Yes
		run { moctl notify --urgent --until-key RAID DEGRADED; echo $? >acknowledged; } &
		wait text RAID
		run moctl menu later >chosen &
		sleep 0.3
		expect text RAID
		key enter
		run until [ -s acknowledged ]; do sleep 0.05; done
		wait text >later
		key enter
		wait text >Yes
		run moctl notify --for 0 --urgent plain & echo $! >pid
		wait text plain
		key-now enter
		run kill -KILL $(cat pid)
		wait text >Yes
		key esc
		wait exit 1
	END
	expect_equal 0 "$(cat acknowledged)"
}

test_keys_without_repeats() {
	printf '%s\n' 'hold up' 'repeat 2' 'key enter' 'wait exit 0' >held
	play 'moctl keys --count 2 --no-repeats' <held
	expect_equal 'up enter' "$(xargs <answer)"
	play 'moctl keys --count 4' <held
	expect_equal 'up up up enter' "$(xargs <answer)"
}

test_marquee_rests_at_both_ends() {
	play --size 4x1 'moctl print --scroll --interval 0.01 --rest 999 abcdef' <<-'END'
		wait row 0 abcd
		sleep 0.2
		expect row 0 abcd
	END
	# With steps that take for ever, only rests can bring the line to its end and back.
	play --size 4x1 'moctl print --scroll --interval 999 --rest 0.1 abcde' <<-'END'
		wait row 0 bcde
		wait row 0 abcd
	END
}

test_marquee_sleeps_while_its_text_fits() {
	mkfifo feed
	play --size 4x1 'echo $$ >pid; exec moctl print --scroll --interval 0.02 <>feed' <<-'END'
		run echo abcdefgh >feed
		wait match ^[c-h]
		run echo fits >feed
		wait row 0 fits
		run bash -c "$SLEEPS; sleeps pid 0.3"
	END
}

test_pages_turn_refresh_and_hold() {
	play --size 8x2 'moctl pages --interval 0.1 "echo one" "echo two"' <<-'END'
		wait row 0 two
		wait row 0 one
	END
	echo old >value
	play --size 8x2 'moctl pages --interval 0 --refresh 0.05 "cat value" "seq 5" "echo last"' <<-'END'
		wait row 0 old
		run echo new >value
		wait row 0 new
		key right
		wait row 1 2
		key up left
		wait row 0 last
		key menu esc
		wait row 0 new
	END
}

test_held_page_stays() {
	: >runs
	play --size 8x2 'moctl pages --interval 0.05 --refresh 0 "echo >>runs" "echo >>runs"' <<-'END'
		key enter
		wait text ⏸
		run until n=$(wc -l <runs) && sleep 0.4 && [ $n = $(wc -l <runs) ]; do :; done
		run wc -l <runs >before
		key enter
		run until [ $(wc -l <runs) -gt $(($(cat before) + 2)) ]; do sleep 0.05; done
	END
}

test_bad_command_costs_only_its_page() {
	printf '\033[<o\033[<1;2o\033(0\033[?25h\033]0;' >rogue
	play --size 12x2 'moctl print under; exec moctl pages --interval 0 --refresh 0 --timeout 0 \
		"exit 7" "echo inactive; false" yes "sleep 600" "echo part; sleep 600" \
		"./absent" "echo lqk; cat rogue" "cat; echo lqk fine"' <<-'END'
		wait row 1 exit 7
		key right
		wait row 1 "           !"
		expect row 0 inactive
		key right
		wait row 1 y
		key right
		wait row 0 sleep 600
		expect row 1 ...
		key right
		wait row 0 part
		key right
		wait match ^(/bin/)?sh:
		key right
		wait row 0 lqk
		key right
		wait row 0 lqk fine
		expect not cursor 8 0
	END
	play --model lcd0821 'exec moctl pages --interval 0.2 --timeout 0.01 "sleep 60" "sleep 70"' <<-'END'
		wait row 1 timeout
		wait row 0 sleep 70
	END
}

# Each process of the command notes its id. One ignores SIGTERM, and one leaves its session.
write_stubborn_command() {
	cat >stubborn <<-'END'
		(trap '' TERM; exec sleep 600) &
		echo $! >>pids
		(setsid sh -c 'echo $$ >>pids; exec sleep 600' &)
		until [ "$(wc -l <pids)" = 2 ]; do sleep 0.05; done
		echo $$ >>pids
		echo started
		[ "$1" = ends ] || wait
	END
}

expect_nothing_left() {
	expect_equal 3 "$(wc -l <pids)"
	while read -r process; do
		wait_until has_ended "$process"
	done <pids
	rm pids
}

test_pages_leave_nothing_running() {
	needs setsid
	if grep -qs '^exec qemu-' "$(command -v moctl)"; then
		skip 'qemu-user lets no process adopt orphans'
	fi
	write_stubborn_command
	for signal in TERM:143 KILL:137; do
		play 'echo $$ >pid; exec moctl pages --timeout 0 "sh stubborn"' <<-END
			wait text started
			run kill -${signal%:*} \$(cat pid)
			wait exit ${signal#*:}
			wait not text started
		END
		expect_nothing_left
	done
	play 'moctl pages --refresh 0 --timeout 0 "sh stubborn ends"' <<-'END'
		wait text started
		run for process in $(cat pids); do while [ -e /proc/$process ]; do sleep 0.05; done; done
	END
	expect_nothing_left
}

test_menu_of_pages_ends_with_them_but_may_start_a_daemon() {
	cat >menu <<-'END'
		echo $$ >menu-pid
		[ "$(moctl menu daemon hang)" = daemon ] || exec sleep 600
		sleep 600 >/dev/null 2>&1 &
		echo $! >daemon-pid
	END
	play --model lk202-25 'exec moctl pages --keymap X=menu,Y=enter --menu "sh menu" "echo page"' <<-'END'
		wait text page
		key X
		wait text >daemon
		key Y
		wait text page
		run kill $(cat daemon-pid)
		key X
		wait text >daemon
		key L Y
		wait row 1 ...
	END
	wait_until has_ended "$(cat menu-pid)"
}

test_appliance() {
	export MDSTAT=$PWD/mdstat
	play --size 16x2 'exec $TOP/examples/appliance.sh' <<-'END'
		wait row 1 192.168.1.10
		key menu
		wait text Setup
		key enter
		wait row 1 192.168.001.010
		key left up enter
		wait row 1 192.168.1.11
		key menu
		wait text Setup
		key down enter
		wait text Power off now?
		key right
		run echo '2/1 [U_]' >mdstat
		wait text RAID DEGRADED
		key enter
		wait text >Yes
		run ! grep poweroff answer
		key enter
		wait match ^(Network|Disk)
		key esc left
		wait match ^Disk [0-9]+% full
	END
	expect_equal 'would run: ip address replace 192.168.1.11/24 dev eth0 would run: poweroff' \
		"$(xargs <answer)"
}

run_tests "$@"
