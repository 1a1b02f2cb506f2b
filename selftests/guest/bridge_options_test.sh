#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl bridge: encodings, colours, fades and its path. selftests/host/bridge has its interpreter.
# shellcheck disable=SC2059 # the commands are printf's octal escapes

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh
# shellcheck source=selftests/lib/bridge.sh
. /selftests/lib/bridge.sh

# fade COMMAND: through more steps than the wear budget has writes, and then to 77.
fade() {
	local step steps=''

	for step in {0,1,2,3}{0,1,2,3,4,5,6,7}{0,1,2,3,4,5,6,7} 115; do
		steps+=${1//@/\\$step}
	done
	printf "$steps" >&3
}

# A stall of a second counts as a value that has settled, so there is no exact number.
expect_few_saves() {
	[ "$(emu get count.nv_writes)" -lt 40 ] || fail "$(emu get count.nv_writes) saves"
}

test_path_may_be_in_a_new_directory() {
	lcd start pty
	PORT=/dev/serial/by-id/front
	umask 077
	start_bridge --group nogroup
	unprivileged sh -c "printf ready >$PORT"
	lcd glass ready
	expect_failure 'cannot create /dev/null/a' moctl bridge /dev/null/a/port
	expect_failure 'names a directory' moctl bridge /tmp/new/
	stop "$BRIDGE"
	rmdir /dev/serial/by-id
}

test_letters_get_the_glyphs_that_the_client_has_done_with() {
	lcd start pty
	printf '\fЖ' >"$LCD"
	lcd sync
	wanted=$(emu get shape.1.1)
	expect_failure 'must be one of .*koi8-r' moctl bridge --encoding ebcdic "$PORT"
	start_bridge --encoding KOI8-R
	for slot in 0 1 2 3 4 5 6 7; do
		printf "\376N\00$slot\037\037\037\037\037\037\037\037\00$slot"
	done >"$PORT"
	lcd glass '①②③④⑤⑥⑦⑧'
	printf '\376X\000\366' >"$PORT"
	lcd wait shape.2.1 "$wanted"
	expect_shape 1 1f1f1f1f1f1f1f1f
	stop "$BRIDGE"

	# The driver's own encoding is for its other writers.
	echo a00 >"$LCD_SYSFS/rom"
	echo latin-1 >"$LCD_SYSFS/encoding"
	start_bridge --encoding utf-8
	printf '\376X21°C, grün' >"$PORT"
	lcd glass '21°C, grün'
}

test_dropped_colour_is_reported_once() {
	lcd start pty model=lk204-7t-1u
	start_bridge
	printf '\376X\376\202\377@@\376\320@@@Alarm' >"$PORT"
	lcd glass Alarm
	stop "$BRIDGE"
	expect_equal 1 "$(grep -c 'no backlight colour' $LOG)"
}

test_backpack_saves_only_the_end_of_a_fade() {
	lcd start pty model=adafruit-backpack
	start_bridge
	printf '\376\320\377\000\000\376XAlarm' >"$PORT"
	lcd glass Alarm
	expect_match 'colour, so that needs --save' "$(cat $LOG)"
	stop "$BRIDGE"

	start_bridge --save
	exec 3<>"$PORT"
	fade '\376P@\376\231@\376\320@\001\002'
	printf '\376F\376XDone' >&3
	lcd glass Done
	for setting in contrast brightness red; do
		lcd wait saved.$setting 77
	done
	# Each of those saves lights a backpack.
	lcd sync
	lcd wait lit 0
	expect_few_saves
	expect_equal '' "$(cat $LOG)"
}

test_fade_shows_at_once_and_is_saved_at_its_end() {
	lcd start pty
	start_bridge --save
	exec 3<>"$PORT"
	fade '\376\230@'
	# The save that waits must not undo this.
	printf '\376\231\011\376XOne' >&3
	lcd glass One
	lcd wait saved.brightness 77
	lcd wait brightness 9
	[ "$(emu get count.op.99)" -gt 200 ] || fail "the fade was not shown"

	# With Remember on around each step. What still waits at the end is saved then.
	fade '\376\223\001\376P@\376\223\000'
	printf '\376XTwo' >&3
	lcd glass Two
	stop "$BRIDGE"
	expect_equal '77 77 9' "$(emu get saved.contrast saved.brightness brightness | xargs)"
	expect_few_saves
}

test_model_without_a_command_for_it_saves_by_remember() {
	lcd start pty model=pk202-25
	start_bridge --save
	printf '\376\223\001\376\231\001\376\231\002\376\223\000' >"$PORT"
	lcd wait saved.brightness 2
	stop "$BRIDGE"
	expect_equal 0 "$(cat "$LCD_SYSFS/remember")"
}

skip_all_on_short_board
run_tests "$@"
