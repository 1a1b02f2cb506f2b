#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What moctl says when the display is locked, silent or gone, or its own files fail.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

PROFILE=/tmp/faults.profile

profile() {
	printf '%s\n' 'version = 1' "$@" >$PROFILE
}

# expect_status STATUS PATTERN COMMAND...
expect_status() {
	wanted=$1 pattern=$2 status=0
	shift 2
	said=$("$@" 2>&1) || status=$?
	expect_equal "$wanted: $said" "$status: $said"
	expect_match "$pattern" "$said"
}

shows() {
	grep -qE -- "$1" "$LCD_SYSFS/text"
}

test_save_that_is_ignored() {
	lcd start pty model=mou-al202 options='--preset lock=0x10'
	expect_status 1 'ignores saves.*lock none' moctl data UNIT-0003
	profile '[saved]' 'contrast = 9' 'customer_data = UNIT-0003'
	expect_status 1 'profile:4: .*ignores saves' moctl apply --save $PROFILE
	moctl lock none
	moctl apply --save $PROFILE
	expect_equal 'UNIT-0003 9' "$(moctl data) $(emu get saved.contrast)"
}

# stays NAME COMMAND...: in the background, with an input that stays open and quiet.
stays() {
	name=$1
	shift
	{ "$@" <>/tmp/quiet >/dev/null 2>"/tmp/$name.said" || echo $? >"/tmp/$name.status"; } &
}

test_unplug_ends_every_command_that_stays() {
	lcd start pty model=lk204-25
	mkfifo /tmp/quiet
	stays selftest moctl selftest
	wait_until shows Hello
	stays keys moctl keys
	stays feed moctl print --width 5
	stays marquee moctl print --at 0,2 --scroll --interval 9999 'A title'
	wait_until shows 'A title'
	stays notify moctl notify --for 9999 Alarm
	wait_until shows Alarm
	lcd unplug
	wait
	for name in selftest keys feed marquee notify; do
		expect_equal "$name 1" "$name $(cat /tmp/$name.status)"
		expect_match 'has gone' "$(cat /tmp/$name.said)"
	done
}

test_marquee_follows_the_size_and_outlasts_a_lock() {
	lcd start pty model=mou-al202
	moctl set wrap on
	moctl print --at 0,0 --scroll --interval 0.05 abcdefghijklmnopqrstuvwxyz &
	wait_until shows '^[c-z]'
	moctl set size 16x2
	moctl print --at 0,1 --width 16 mine
	moctl lock display
	# Long enough for the marquee to be refused.
	sleep 0.5
	moctl lock none
	before=$(head -n 1 "$LCD_SYSFS/text")
	wait_until sh -c "! grep -qx '$before' $LCD_SYSFS/text"
	expect_match '^mine +$' "$(cat "$LCD_SYSFS/text")"
	kill $!
	moctl set size 20x2
	emu forget
}

test_notice_keeps_its_time() {
	lcd start pty model=lk204-25
	seq 600 | sed 's/.*/&&&&&&/' >/tmp/lines
	expect_status 0 'no time for [0-9]+ of the 150 pages' moctl notify --for 0.2 --file /tmp/lines
}

is_grabbed() {
	moctl keys --for 0.01 2>&1 | grep -q grabbed
}

tap() {
	emu press A
	emu release A
}

test_keys_stops_when_its_output_fails() {
	lcd start pty model=lk204-25
	{ until moctl keys 2>&1 >/dev/full | grep 'cannot write' >/tmp/said; do :; done; } &
	wait_until is_grabbed
	tap
	wait $!
}

test_keys_tells_of_lost_keys() {
	lcd start pty model=lk204-25
	moctl keys >/tmp/keys 2>/tmp/said &
	wait_until sh -c "moemu ctl $LCD_CONTROL press A; moemu ctl $LCD_CONTROL release A; test -s /tmp/keys"
	kill -STOP $!
	for _ in $(seq 30); do tap; done
	kill -CONT $!
	wait_until grep -q 'keys were lost' /tmp/said
	kill $!
}

test_closed_standard_files() {
	lcd start pty model=lk204-25
	moctl print clean
	if moctl set brightness 999 >&- 2>&-; then fail "999 was taken"; fi
	lcd glass clean
	bridge=$(moctl bridge --daemon /tmp/ttyLCD <&-)
	printf '\376Xbridged' >/tmp/ttyLCD
	lcd glass bridged
	kill "$bridge"
}

# attach ARGUMENT...: in the background, until it is ready.
attach() {
	rm -f /tmp/attached
	moctl attach "$LCD_PORT" "$@" >/tmp/attached 2>/tmp/said &
	wait_until test -s /tmp/attached
}

test_refused_model_of_a_profile_leaves_detection() {
	lcd power-on pty model=lk204-25
	lcd plug
	profile 'model = moi-al162a'
	attach --profile $PROFILE
	expect_match 'only for I2C' "$(cat /tmp/said)"
	expect_match 'moctl apply' "$(cat /tmp/said)"
	expect_equal lk204-25 "$(moctl get model)"
	kill $!
	wait $!
}

skip_all_on_short_board
run_tests "$@"
