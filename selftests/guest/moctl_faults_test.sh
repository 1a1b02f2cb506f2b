#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What moctl says when the display is locked, silent or gone, or its own files fail.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

shows() {
	emu text | grep -qE -- "$1"
}

test_save_that_is_ignored() {
	lcd start pty model=mou-al202 options='--preset lock=0x10'
	expect_exit 1 'ignores saves.*lock none' moctl data UNIT-0003
	profile '[saved]' 'contrast = 9' 'customer_data = UNIT-0003'
	expect_exit 1 'profile:4: .*ignores saves' moctl apply --save $PROFILE
	moctl lock none
	moctl apply --save $PROFILE
	expect_equal 'UNIT-0003 9' "$(moctl data) $(emu get saved.contrast)"
}

test_save_on_a_silent_usb_model() {
	lcd start pty model=mou-al202 options='--set mute=yes'
	profile '[saved]' 'contrast = 9'
	for command in 'data X' "apply --save $PROFILE" 'startup screen x'; do
		# shellcheck disable=SC2086 # several words
		expect_exit 1 'nothing was saved.*baud rate' moctl $command
	done
}

test_save_without_a_return_line() {
	lcd start pty model=lcd0821 options='--set mute=yes'
	moctl set model generic
	expect_exit 0 '^$' moctl set model lcd0821
	echo '0x1 0x2 0x3 0x4 0x5 0x6 0x7' >/tmp/glyph
	for command in 'data X' 'save contrast 9' 'startup gpo 1 on' 'glyph --bank 1 0 /tmp/glyph' \
		'lock --save address' 'lock --save none' 'baud --yes 9600'; do
		# shellcheck disable=SC2086 # several words
		expect_exit 0 'not confirmed.*return line' moctl $command
	done
	expect_equal '9 9600' "$(emu get saved.contrast saved.baud | xargs)"
}

test_save_that_needs_no_warning() {
	for model in lcd0821 adafruit-backpack; do
		lcd start pty model=$model
		expect_exit 0 '^$' moctl save contrast 9
		lcd stop
	done
}

test_check_follows_a_serial_display() {
	expect_exit 4 '^failing: no display' moctl check
	lcd start pty model=lk204-25 options='--set mute=yes'
	expect_exit 3 '^cannot be asked: .*never answered' moctl check
	expect_match '^link +unknown$' "$(moctl status)"
	emu set mute no
	expect_exit 0 '^well$' moctl check
	emu set mute yes
	expect_match '"link": "mute"' "$(moctl status --json)"
	expect_match '^unanswered_queries +[1-9]' "$(moctl status)"
	expect_exit 4 '^failing: .*does not answer' moctl check
	expect_exit 1 'group lcd' unprivileged moctl check
	expect_equal 0 "$(emu get count.nv_writes)"
	lcd unplug
	expect_exit 4 '^failing' moctl -d "$LCD" check
}

test_check_knows_which_models_answer() {
	lcd start pty model=adafruit-backpack
	expect_exit 3 'answers no question' moctl check
	lcd stop
	lcd start pty model=mou-al202 options='--set mute=yes'
	expect_exit 4 'does not answer' moctl check
	emu set mute no
	moctl lock commands
	expect_exit 3 'locked' moctl check
}

test_dead_bus() {
	lcd start i2c
	expect_match '^link +ok$' "$(moctl status)"
	emu dead 1
	status=$(moctl status)
	expect_match '^link +down$' "$status"
	expect_match '^bus_errors +[1-9]' "$status"
	expect_exit 4 '^failing' moctl check
	emu dead 0
	wait_until moctl check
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
	expect_exit 0 'no time for [0-9]+ of the 150 pages' moctl notify --for 0.2 --file /tmp/lines
}

test_keys_stops_when_its_output_fails() {
	lcd start pty model=lk204-25
	{ until moctl keys 2>&1 >/dev/full | grep 'cannot write' >/tmp/said; do :; done; } &
	wait_until is_grabbed
	tap A
	wait $!
}

test_keys_tells_of_lost_keys() {
	lcd start pty model=lk204-25
	moctl keys >/tmp/keys 2>/tmp/said &
	wait_until sh -c "moemu ctl $LCD_CONTROL press A; moemu ctl $LCD_CONTROL release A; test -s /tmp/keys"
	kill -STOP $!
	for _ in $(seq 30); do tap A; done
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

# On a pty this model's type is taken for an MOS, which is sent FE 3A.
test_declared_model_comes_before_detection() {
	profile 'model = lk162b-7t-usb'
	for option in --model=lk162b-7t-usb --profile=$PROFILE; do
		lcd power-on pty model=lk162b-7t-usb
		lcd plug
		attach "$option"
		moctl print declared
		lcd glass declared
		expect_equal 0 "$(emu get count.op.3a)"
		kill $!
		wait $!
		lcd stop
	done
}

test_refused_model_of_a_profile_leaves_detection() {
	lcd power-on pty model=lk204-25
	lcd plug
	profile 'model = moi-al162a'
	attach --profile $PROFILE
	expect_match 'only for I2C' "$(cat /tmp/attach.log)"
	expect_match 'moctl apply' "$(cat /tmp/attach.log)"
	expect_equal lk204-25 "$(moctl get model)"
	kill $!
	wait $!
}

skip_all_on_short_board
run_tests "$@"
