#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl watchdog. selftests/machine/farewell_test.sh has it outlast its timer, and a panic.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

timer_is() {
	[ "$(emu get backlight_minutes)" = "$1" ]
}

test_timer_is_never_saved_and_ends_with_the_command() {
	local writes

	lcd start pty model=lk204-25
	moctl set brightness 9 remember on
	writes=$(emu get count.nv_writes)
	moctl watchdog &
	wait_until timer_is 2
	kill $!
	wait $!
	wait_until timer_is 0
	moctl watchdog --once
	wait_until timer_is 2
	expect_equal "$writes 1" "$(emu get count.nv_writes lit | xargs)"
}

test_dark_backlight_stays_dark() {
	lcd start pty model=lk204-25
	moctl set backlight off
	moctl watchdog --once
	moctl print still dark
	expect_equal 0 "$(emu get lit)"
}

test_models_without_a_safe_timer_are_refused() {
	for model in mou-al202 adafruit-backpack; do
		lcd start pty model=$model
		expect_exit 1 "$model is not known to have a timer" moctl watchdog
		moctl set model generic
		expect_exit 1 'generic is not known to have a timer' moctl watchdog --once
		expect_equal 0 "$(emu get count.op.42)"
		lcd stop
	done
}

test_unplug_ends_it() {
	local watchdog status=0

	lcd start pty model=lk204-25
	moctl watchdog 2>/tmp/errors &
	watchdog=$!
	wait_until timer_is 2
	lcd unplug
	wait $watchdog || status=$?
	expect_equal 1 $status
	expect_match 'gone|unplugged' "$(cat /tmp/errors)"
}

skip_all_on_short_board
run_tests "$@"
