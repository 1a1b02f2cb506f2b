#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl attach takes no port from another program, and gets past what stands at /dev/lcd.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

LOG=/tmp/attach.log

# attaches ARGUMENT...: the display comes up and takes text; it is then let go.
attaches() {
	attach "$@" 4>&-
	moctl list >/tmp/list 2>&1
	moctl print --clear "up $!"
	lcd glass "up $!"
	kill $!
	wait $!
}

# is_spared PATTERN: udev's attach ends at once, without failing, and says why.
is_spared() {
	moctl attach --unasked "$LCD_PORT" 2>$LOG 4>&-
	expect_match "$1" "$(cat $LOG)"
}

plug_in() {
	lcd power-on "$1"
	lcd plug
}

test_open_port_is_left_alone() {
	plug_in ftdi
	# The port becomes this shell's terminal, whose unplugging would end the test.
	trap '' HUP
	exec 4<>"$LCD_PORT"
	stty 19200 raw <&4
	expect_failure '\(process [0-9]+\) has it open.*--force' moctl attach "$LCD_PORT"
	is_spared "process $$\) has it open"
	printf '\376Xstill mine' >&4
	lcd glass 'still mine'
	attaches --force
}

test_only_a_live_lock_file_counts() {
	plug_in pty
	mkdir -p /var/lock
	lock=/var/lock/LCK..pts_${LCD_PORT##*/}
	sleep 600 &
	printf '%10d\n' $! >"$lock"
	cp "$lock" /var/lock/LCK..ttyS9
	expect_failure "sleep \(process $!\) has locked it in $lock" moctl attach "$LCD_PORT"
	kill $!
	wait $! || true
	echo $$ >/var/lock/LCK..ttyS9
	attaches
	rm /var/lock/LCK..*
}

test_port_of_an_installed_daemon_is_not_attached_unasked() {
	plug_in pty
	printf '%s\n' '[server]' Driver=MtxOrb '[MtxOrb]' >/etc/LCDd.conf
	ln -s "$LCD_PORT" /dev/lcd
	touch /usr/sbin/LCDd
	is_spared 'left alone: LCDd .*/etc/LCDd.conf.* attach" to .*ports.conf'
	rm /dev/lcd

	printf '%s\n' 'Display A {' "Driver 'MatrixOrbital'" "Port '$LCD_PORT'" '}' "Display 'A'" \
		>/etc/lcd4linux.conf
	# LCDd's device is another one now, and lcd4linux is not installed.
	attaches --unasked
	touch /usr/sbin/lcd4linux
	is_spared 'left alone: lcd4linux'
	attaches
	rm /usr/sbin/LCDd /usr/sbin/lcd4linux /etc/LCDd.conf /etc/lcd4linux.conf
}

test_plain_file_is_moved_aside() {
	plug_in pty
	echo earlier >/dev/stray-lcd.1
	echo tick >/dev/lcd
	expect_match '/dev/lcd is a plain file' "$(moctl list 2>&1)"
	expect_failure 'plain file' moctl -d /dev/lcd print x
	attaches
	expect_equal /dev/lcd "$(cat /tmp/attached)"
	expect_match 'plain file.* now /dev/stray-lcd.2' "$(cat $LOG)"
	expect_equal 'earlier tick' "$(cat /dev/stray-lcd.1 /dev/stray-lcd.2 | xargs)"
	rm /dev/stray-lcd.*
}

test_link_is_left_alone() {
	plug_in pty
	ln -s "$LCD_PORT" /dev/lcd
	attaches
	link=$(readlink /dev/lcd)
	rm /dev/lcd
	expect_equal "$LCD_PORT /dev/lcd1" "$link $(cat /tmp/attached)"
	expect_match '/dev/lcd is a link .* left alone' "$(cat $LOG)"
	expect_match '^/dev/lcd1 +mou-al202' "$(cat /tmp/list)"
}

test_firmware_is_declared_for_a_display_that_cannot_answer() {
	lcd power-on pty model=lk204-25 options='--set mute=yes'
	lcd plug
	expect_failure "5.0" moctl attach --model lk204-25 --firmware 5 "$LCD_PORT"
	expect_equal 0 "$(emu get count.bytes)"
	attach --model lk204-25 --firmware 5.3
	expect_equal 5.3 "$(moctl get firmware_version)"
	stop $!
}

test_existing_display_is_set_up_and_keeps_its_model() {
	lcd start i2c
	profile 'model = moi-al162a' 'brightness = 66' 'row0 = "Set up"'
	moctl attach --existing --profile $PROFILE "${LCD_PORT##*/}"
	lcd glass 'Set up'
	expect_equal 66 "$(emu get brightness)"

	profile 'model = lk204-25' 'brightness = 67'
	expect_match 'for the lk204-25' "$(moctl attach --existing --profile $PROFILE "$LCD" 2>&1)"
	expect_equal 'moi-al162a 66' "$(moctl get model) $(emu get brightness)"
}

skip_all_on_short_board
run_tests "$@"
