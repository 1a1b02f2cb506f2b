#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The scenarios of moctl preview, and where its keys go.
# shellcheck disable=SC2016 # the scripts in single quotes are expanded inside the preview

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

export LC_ALL=C.UTF-8

# play [OPTION]... SCRIPT: plays the scenario that is on the standard input.
play() {
	cat >steps
	moctl preview --scenario steps "${@:1:$#-1}" -- sh -c "${!#}" </dev/null
}

# fails_with PATTERN STEP...: beside a command that shows "Hello" and ends with status 3.
fails_with() {
	printf '%s\n' "${@:2}" >steps
	expect_exit 125 "$1" moctl preview --scenario steps -- sh -c 'echo Hello >$LCD; exit 3'
}

# is_refused PATTERN STEP: before the command starts.
is_refused() {
	printf '# a comment\n\n%s\n' "$2" >steps
	expect_exit 1 "steps:3: .*$1" moctl preview --scenario steps -- touch started
	[ ! -e started ] || fail "the command was started"
}

test_conditions_and_snapshots() {
	play --size 8x2 'printf "21°C\n a\033[Lb\033[LC" >$LCD; moctl keys --count 1 >keys
			 moctl gpo 2 on; printf "\fbye" >$LCD; exit 4' >printed <<-'END'
		wait cursor 2 1
		expect text 1°C
		expect not text 1°F
		expect row 1 " a"
		expect not row 1 a
		expect not row 0 21
		expect not row 0 " a"
		expect match ^21.C +$
		expect not match ^C
		expect not cursor 2 0
		expect gpo2 off
		expect not exit
		snapshot first
		key enter
		wait exit 4
		expect gpo2 on
		snapshot
		run printf '\fend' >$LCD
		expect text end
	END
	expect_equal enter "$(cat keys)"
	expect_equal '+--------+|21°C    || a      |+--------+' "$(tr -d '\n' <first)"
	expect_equal '|bye     ||end     |' "$(grep '^|[a-z]' printed | tr -d '\n')"
}

test_status_is_the_commands_unless_a_step_has_checked_it() {
	echo 'wait exit' >steps
	expect_exit 3 . moctl preview --scenario steps -- sh -c 'exit 3'
	play 'echo up >$LCD; exec sleep 600' <<<'wait text up' >/dev/null
}

test_failure_names_the_line_and_shows_the_glass() {
	fails_with '^moctl: steps:4: wait text Bye: .* after 0.01 s; .* status 3$' \
		'wait exit' '' 'timeout 0.01' 'wait text Bye' 'run touch later'
	[ ! -e later ] || fail "the scenario went on"
	moctl preview --scenario steps -- moctl print Hello 2>said >/dev/null || expect_equal 125 $?
	expect_match '^\|Hello +\|$' "$(cat said)"
	fails_with 'steps:2: expect not text Hello' 'wait exit' 'expect not text Hello'
	fails_with 'steps:1: wait exit 0: .* status 3' 'wait exit 0'
	fails_with 'steps:1: expect brightness 1: .* it is 255' 'expect brightness 1'
	fails_with 'steps:1: expect cursor 0 0: .* it is hidden' 'expect cursor 0 0'
	fails_with 'steps:2: key up: no program has read' 'timeout 0.01' 'key up'
	fails_with 'steps:1: run exit 9: .* status 9' 'run exit 9'
	fails_with 'steps:2: run sleep 600: .* still runs' 'timeout 0.01' 'run sleep 600'
	fails_with 'steps:1: .* cannot make' 'snapshot absent/file'
	fails_with 'steps:1: .* cannot write' 'snapshot /dev/full'
	echo 'sleep 600' >steps
	expect_exit 125 'steps:1: .* stopped here' moctl preview --for 0.01 --scenario steps -- true
}

test_faulty_scenario_is_refused() {
	is_refused 'must be one of key, ' 'press up'
	is_refused "keys are up, .* not 'A'" 'key up A'
	is_refused 'name the key' key
	is_refused 'only one' 'hold up down'
	is_refused 'no key is held' 'repeat 2'
	is_refused "condition is .* not 'Hello'" 'wait Hello'
	is_refused 'needs something' 'wait not text ""'
	is_refused 'from 0 to 3' 'expect row 4 x'
	is_refused 'not a regular expression' 'wait match ('
	is_refused 'no gpo7' 'wait gpo7 on'
	is_refused 'takes seconds' 'sleep 1s'
	expect_exit 1 'no steps' moctl preview --scenario /dev/null -- true
	echo 'key A' >steps
	expect_exit 1 'with a keypad' moctl preview --model lcd0821 --scenario steps -- true
}

test_scenario_from_another_system() {
	printf '\357\273\277wait text é\r\n  expect row 0 é \r\n' |
		moctl preview --scenario - -- moctl print é >/dev/null
}

test_what_a_scenario_has_started_is_stopped() {
	mkfifo alive
	play true >/dev/null <<<'run exec 3>alive; sleep 600 &' &
	timeout 60 cat alive
	wait $!
}

test_display_outlasts_the_command_that_is_stopped() {
	play 'trap "moctl clear; echo \$? >cleared; exit" TERM; sleep 600 & echo up >$LCD; wait' \
		<<<'wait text up' >/dev/null
	[ -s cleared ] || skip "the machine was too slow for the time that a command has to stop"
	expect_equal 0 "$(cat cleared)"
}

test_json_has_the_backlight_and_the_outputs() {
	needs python3
	play --json 'moctl gpo 2 on; moctl set contrast 9; printf "\033[L-" >$LCD' >last <<-'END'
		wait exit 0
		snapshot first
		run moctl set backlight on
	END
	expect_equal 'False 255 9 [0, 1, 0, 0, 0, 0] True' "$(python3 -c 'import json
first, last = json.load(open("first")), json.load(open("last"))
print(first["backlight"], first["brightness"], first["contrast"], list(map(int, first["gpos"])),
      last["backlight"])')"
}

test_held_key_repeats() {
	play --model lk202-25 'moctl keys --count 5 >keys' >/dev/null <<-'END'
		hold B
		repeat 3
		release
		key-now Y
		wait exit 0
	END
	expect_equal 'B B B B Y' "$(xargs <keys)"
}

test_keys_are_left_to_the_next_program() {
	local script='moctl menu a b c; moctl keys --count 1; moctl confirm Sure? && moctl menu d e'

	moctl preview --keys down,enter,left,right,enter,down,enter -- sh -c "{ $script; } >listed" \
		</dev/null >/dev/null
	expect_equal 'b left e' "$(xargs <listed)"
	play --model lk202-25 "{ $script; } >played" >/dev/null <<-'END'
		key L G Y H G L G
		wait exit 0
	END
	expect_equal 'b Y e' "$(xargs <played)"
}

test_key_goes_only_to_what_is_on_show() {
	play 'moctl keys >keys & moctl menu a b c d >choice; wait' >/dev/null <<-'END'
		wait text >a
		hold down
		repeat 1
		wait text >c
		run moctl notify --for 0 Alert & echo $! >notice
		wait text Alert
		repeat 2
		key left
		hold menu
		run kill $(cat notice)
		wait text >c
		repeat 2
		key up enter
		wait not text >
		key right
		run until grep -q right keys; do sleep 0.01; done
	END
	expect_equal 'b left menu right' "$(cat choice keys | xargs)"
}

test_key_that_nobody_gets_is_lost() {
	play 'moctl menu a b >choice' >/dev/null <<-'END'
		wait text >a
		run moctl notify --for 0 Alert & echo $! >notice
		wait text Alert
		key-now down enter
		run kill $(cat notice)
		wait text >a
		key enter
		wait exit 0
	END
	expect_equal a "$(cat choice)"
}

test_repeats_do_not_follow_a_dialog_that_has_ended() {
	play 'moctl menu a b; moctl keys --count 1 >keys' >/dev/null <<-'END'
		hold enter
		wait not text >a
		repeat 3
		key up
		wait exit 0
	END
	expect_equal up "$(cat keys)"
}

test_idle_display_is_dark_until_a_key_or_an_overlay() {
	play --json 'moctl keys >keys & moctl set idle_timeout 1
		     until [ -e dark ]; do sleep 0.01; done
		     exec 3>$LCD; printf "\033[<1oAlert" >&3; wait' >/dev/null <<-'END'
		wait backlight off
		run test "$(moctl get backlight)" = 1
		snapshot dark
		wait text Alert
		expect backlight on
		wait backlight off
		hold up
		expect backlight on
		repeat 2
		run moctl set idle_timeout 0
		key down
		run until [ -s keys ]; do sleep 0.01; done
	END
	expect_equal down "$(cat keys)"
	expect_match '"backlight": false' "$(cat dark)"
}

test_key_acts_while_the_backlight_is_switched_off() {
	play 'moctl set idle_timeout 1; moctl set backlight off; moctl keys --count 1' <<-'END' >printed
		wait backlight off
		sleep 1
		key up
		wait exit 0
		expect backlight off
	END
	expect_match '^up$' "$(cat printed)"
}

run_tests "$@"
