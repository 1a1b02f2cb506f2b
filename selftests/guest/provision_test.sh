#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Setting up a batch of displays: serial numbers, apply --verify, and the causes that --json gives.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

# held KEY: a block of the emulator's memory, as text.
held() {
	lcd sync
	printf %b "$(emu get "saved.$1" | sed -E 's/(00)*$//; s/../\\x&/g')"
}

# expect_cause WORD COMMAND...
expect_cause() {
	expect_exit 1 "^\{.*\"ok\": false, \"cause\": \"$1\", \"message\": \".+\" \}\$" "${@:2}" --json
}

# unit NAME MODEL [OPTIONS]: its model is detected, as on a bench.
unit() {
	LCD_ID=$1 lcd start pty model="$2" detect=1 options="${3-}"
}

# use NAME
use() {
	LCD_ID=$1
	lcd variables
}

test_the_loop_of_the_manual() {
	unit first lk204-7t-1u
	unit locked lk204-7t-1u '--preset lock=0x10'
	unit other lk204-25
	unit last lk204-7t-1u
	profile 'model = lk204-7t-1u' 'row0 = Ready' '[saved]' 'contrast = 9' 'row0 = Acme' \
		'data_lock = settings'
	printf '%s\r\n' '# display, serial' 'lcd,P-001' 'lcd1,P-002' 'lcd2 P-003' '' 'ttyUSB9, P-004' \
		'lcd3,P-006,spare' ',P-007' >/tmp/units
	printf 'lcd3,P-005' >>/tmp/units
	rm -f /tmp/log

	status=0
	/examples/provision.sh $PROFILE /tmp/log </tmp/units >/tmp/verdicts || status=$?
	expect_equal 1 $status
	expect_equal 'lcd P-001 ok
lcd1 P-002 locked
lcd2 P-003 wrong_model
ttyUSB9 P-004 no_display
lcd3 P-006 bad_line
 P-007 bad_line
lcd3 P-005 ok' "$(cat /tmp/verdicts)"
	expect_equal 7 "$(grep -c '^{ "serial": "P-00[1-5]", .* }$' /tmp/log)"

	for good in first:P-001 last:P-005; do
		use "${good%:*}"
		emu power-cycle
		expect_equal "${good#*:}" "$(held customer_data)"
		expect_equal '9 16' "$(emu get contrast lock | xargs)"
		lcd glass Acme
	done
	use other
	expect_equal 0 "$(emu get count.nv_writes)"
	use locked
	expect_equal '' "$(held customer_data)"

	moctl -d lcd1 lock --save none
	expect_exit 0 '^lcd1 P-002 ok$' /examples/provision.sh $PROFILE /tmp/log <<<'lcd1 P-002'
	expect_equal P-002 "$(held customer_data)"
}

test_verify_sends_only_questions() {
	unit main lcd0821 '--preset customer_data=41000000000000000000000000000000'
	profile 'contrast = 7' 'gpo1 = on' 'row0 = Ready' '[saved]' 'contrast = 9' 'customer_data = A'
	chmod o+r "$LCD"
	before=$(emu get count.nv_writes row.1)
	lcd sync
	emu zero
	expect_equal 'Read back from the display:
  saved.customer_data  same: "A"
Cannot be read back, and not compared:
  contrast
  gpo1
  row0
  saved.contrast' "$(unprivileged moctl apply --verify $PROFILE)"
	expect_exit 1 'DIFFERS: "A", not "B"' moctl apply --verify --serial B $PROFILE
	lcd sync
	expect_equal $((2 * $(emu get count.op.35))) "$(emu get count.bytes)"
	expect_equal "$before" "$(emu get count.nv_writes row.1)"
}

test_verify_keeps_the_driver_and_the_display_apart() {
	lcd start i2c
	profile 'contrast = 7' 'gpo2 = on' 'glyph1 = 1 2 3 4 5 6 7 8' 'row1 = \1 Grüße' '[saved]' \
		'contrast = 9' 'customer_data = A' 'data_lock = address'
	expect_exit 0 '"nv_writes": 3, "link": "ok", "ok": true \}$' moctl apply --json --save $PROFILE
	json=$(moctl apply --verify --json $PROFILE)
	expect_match '"read_back": \[\{ "name": "saved.customer_data", [^}]*"same": true \}\], ' "$json"
	expect_match '"remembered": \[\{ "name": "contrast", "wanted": "7", "found": "7", ' "$json"
	expect_match '"unreadable": \[\{ "name": "saved.contrast", "wanted": "9" \}\], ' "$json"

	moctl set contrast 8 gpo2 off
	moctl glyph 1 - <<<'8 7 6 5 4 3 2 1'
	moctl print --at 0,1 x
	expect_exit 1 'differs from the profile in contrast, gpo2, glyph1, row1$' \
		moctl apply --verify $PROFILE
	moctl apply --verify --saved $PROFILE >/dev/null
	moctl lock none
	emu preset customer_data 42000000000000000000000000000000
	expect_exit 1 '"cause": "differs", .* in saved.data_lock, saved.customer_data"' \
		moctl apply --verify --saved --json $PROFILE
}

test_verify_needs_an_answer() {
	lcd start pty model=lcd0821 options='--set mute=yes'
	profile 'wrap = on'
	moctl apply $PROFILE
	expect_exit 0 'nothing was read back' moctl apply --verify $PROFILE
	expect_cause no_answer moctl apply --verify --serial A $PROFILE
	emu set mute no
	wait_until moctl check
	emu set mute yes
	expect_cause no_answer moctl apply --verify $PROFILE
}

test_locked_unit_that_has_its_serial_number() {
	data='--preset customer_data=41000000000000000000000000000000'
	profile '[saved]' 'contrast = 9'
	lcd start pty model=mou-al202 options="$data --preset lock=0x10"
	expect_cause locked moctl apply --save --serial A $PROFILE
	lcd stop
	lcd start pty model=mou-al202 options="$data"
	moctl apply --save --serial A $PROFILE
	expect_equal 'A 9' "$(held customer_data) $(emu get saved.contrast)"
}

test_serial_number_that_is_for_ever() {
	lcd start pty model=mos-al202a
	profile '[saved]' 'contrast = 9'
	emu zero
	expect_exit 1 'only once.*--yes' moctl apply --save --serial 0x4142 $PROFILE
	expect_cause bad_value moctl apply --save --yes --serial P-001 $PROFILE
	expect_equal 0 "$(emu get count.op.34)"
	moctl apply --save --yes --serial 0x4142 $PROFILE
	expect_equal 'AB 9' "$(held serial) $(emu get saved.contrast)"
	expect_exit 0 'saved.serial_number +same' moctl apply --verify --serial 16706 $PROFILE
	expect_cause differs moctl apply --verify --serial 1 $PROFILE
}

test_data_and_gpo_as_json() {
	lcd start i2c
	moctl data --hex '22 5c fe'
	expect_match '^\{ "data": "\\"\\\\\\\\xfe", "hex": "22 5c fe( 00){13}", ' "$(moctl data --json)"
	expect_match '^\{ "gpos": \[\{ "number": 2, "on": true, "assumed": false \}\], .*"ok": true' \
		"$(moctl gpo --json 2 on)"
	lcd wait gpo.2 1
	expect_match '"number": 3, "on": false, "assumed": true \}\]' "$(moctl gpo --json)"

	profile
	for serial in '' $'A\r' 12345678901234567; do
		expect_cause bad_value moctl apply --save --serial "$serial" $PROFILE
	done
	expect_cause bad_value moctl gpo 4
	expect_cause permission unprivileged moctl data
	moctl lock settings
	expect_cause locked moctl gpo 1 on
	emu dead 1
	expect_cause bus_error moctl data
	emu dead 0
}

test_causes_that_come_from_the_model() {
	lcd start pty model=adafruit-backpack
	expect_cause unsupported moctl data
	lcd stop
	profile 'model = lcd0821'
	unit main lcd2041
	expect_cause unknown_model moctl apply $PROFILE
	lcd stop
	unit main lcd0821 '--preset lock=0x40'
	expect_cause no_answer moctl apply $PROFILE
}

test_declared_firmware_is_only_assumed() {
	lcd start pty model=lk204-25 options='--set mute=yes'
	profile
	expect_cause unsupported moctl apply --save --serial A $PROFILE
	moctl set firmware_version 5.0
	expect_match '^firmware_version +5.0 \(assumed\)$' "$(moctl status)"
	expect_exit 0 '"link": "unknown", "ok": true' moctl apply --json --save --serial A $PROFILE
	expect_equal A "$(held customer_data)"
}

skip_all_on_short_board
run_tests "$@"
