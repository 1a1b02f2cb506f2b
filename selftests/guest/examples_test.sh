#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The programs of examples/ do what they say. moctl_test.sh applies the profile.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

row_matches() {
	emu get "row.$1" | grep -qE "$2"
}

test_sysmon() {
	lcd start i2c
	/examples/sysmon.sh "$LCD" &
	wait_until row_matches 1 '^[0-9]{2}:[0-9]{2} load [0-9]+\.[0-9]{2}'
	wait_until row_matches 2 '^mem +[0-9]{1,2}% [^ ]+$'
	kill $!
	expect_equal 0 "$(emu get count.nv_writes)"
}

test_progress() {
	lcd start pty
	printf '%s\n' 100 nonsense 12 | lcd-progress Copying "$LCD"
	lcd wait row.1 'Copying          12%'
	lcd wait shape.3.2 1818181818181818
	lcd sync
	expect_equal '1f1f1f1f1f1f1f1f 0000000000000000' "$(emu get shape.2.2 shape.4.2 | xargs)"
	expect_failure 'lcd9: No such file' lcd-progress Copying /dev/lcd9
}

test_relay() {
	lcd start pty
	/examples/relay.sh 2 0
	lcd sync
	expect_equal '1 1 0' "$(emu get count.op.57 count.op.56 gpo.2 | xargs)"
	expect_failure 'no GPOs' /examples/relay.sh 1 0 lcd9
}

test_relay_explains_its_refusals() {
	lcd start pty
	expect_failure usage /examples/relay.sh 1
	expect_failure 'GPO is a number' /examples/relay.sh 0 1
	expect_failure 'SECONDS is a number' /examples/relay.sh 1 soon
	expect_failure 'no GPO 4' /examples/relay.sh 4 1
	expect_failure 'no permission' unprivileged /examples/relay.sh 1 1
	expect_equal 0 "$(emu get count.op.57)"
}

has_keypad_open() {
	stat -c %N /proc/[0-9]*/fd/* 2>/dev/null | grep -q /dev/input/event
}

test_panel() {
	lcd start pty model=lk204-7t-1u
	setsid /examples/panel.sh &
	panel=$!
	wait_until row_matches 4 '^Pump   50% [^ ]+ {4}$'
	wait_until has_keypad_open
	tap H
	wait_until row_matches 4 '^Fan    50%'
	# The pop-up is brief, so the emulator watches for it. Polling could miss it.
	lcd wait row.2 '   Fan set to 50%' &
	tap E
	wait $!
	wait_until row_matches 4 '^Fan    50%'
	kill -- -$panel
}

test_relay_goes_off_when_stopped() {
	lcd start pty
	/examples/relay.sh 3 600 &
	lcd wait gpo.3 1
	kill $!
	lcd wait gpo.3 0
}

skip_all_on_short_board
run_tests "$@"
