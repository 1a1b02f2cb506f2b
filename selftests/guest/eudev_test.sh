#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The script that attaches a display for eudev, given what the rules would give it.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

SYSLOG=/tmp/eudev-messages

# hook NODE PORT [ARGUMENT]: as udev does, this waits until the script's output is closed.
hook() {
	local properties

	rm -f $SYSLOG /dev/log
	busybox syslogd -n -O $SYSLOG &
	stop_at_exit $!
	wait_until test -S /dev/log
	mapfile -t properties < <(moctl match --config /tmp/eudev.conf --udev "$2")
	expect_equal '' "$(env -i DEVNAME="$1" "${properties[@]}" \
		/selftests/guest/matrix-orbital-attach "${@:3}" 2>&1)"
}

logged() {
	wait_until grep -qsE "moctl: .*$1" $SYSLOG
}

test_a_port_is_attached_with_its_options() {
	rmmod matrix-orbital-tty
	lcd power-on acm model=mou-al202
	lcd plug
	profile 'brightness = 77'
	echo "ttyACM* attach model=mou-al202 profile=$PROFILE" >/tmp/eudev.conf
	hook "$LCD_PORT" "$LCD_PORT"
	lcd wait brightness 77
	logged /dev/lcd
	echo Hello >/dev/lcd
	lcd glass Hello
	lcd unplug
	logged 'was unplugged'
}

test_a_display_on_i2c_gets_its_profile() {
	lcd start i2c model=moi-al162a
	profile 'brightness = 78'
	echo "*-0028 attach profile=$PROFILE" >/tmp/eudev.conf
	hook "$LCD" "$(basename "$(readlink "$LCD_SYSFS/device")")" --existing
	lcd wait brightness 78
}

test_a_faulty_line_attaches_nothing() {
	lcd power-on acm
	lcd plug
	echo 'ttyACM* ignroe' >/tmp/eudev.conf
	hook "$LCD_PORT" "$LCD_PORT"
	logged 'is not attached: .*eudev.conf:1: '
	expect_equal 0 "$(emu get count.bytes)"
}

skip_all_on_short_board
run_tests "$@"
