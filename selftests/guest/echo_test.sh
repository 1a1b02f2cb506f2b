#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# /dev/lcd as it is used from a shell.
# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

# check_rom ROM ROW: ROW is what shows once the driver has been told the ROM.
check_rom() {
	lcd start pty size=40x2 options="--rom $1"
	# shellcheck disable=SC2028 # the backslash is meant as it stands
	echo '21.5°C Müller €5 C:\tmp ~' >"$LCD"
	expect_equal '21.5@C M@ller @5 C:@tmp @' "$(first_row)"
	expect_shape 5 0609090600000000
	expect_shape 9 0a00111111130d00
	expect_shape 20 0010080402010000
	expect_shape 25 0000081502000000

	echo "$1" >"$LCD_SYSFS/rom"
	expect_equal "$2" "$(first_row)"
	expect_shape 15 07081e081c080700
	expect_match '^21.5°C Müller €5 C:\\tmp ~ *$' "$(cat "$LCD_SYSFS/text")"
	lcd stop
}

test_any_rom() {
	check_rom a00 '21.5°C Müller @5 C:@tmp @'
	check_rom a02 '21.5°C Müller @5 C:\tmp ~'
	check_rom st7066-0b '21.5°C Müller @5 C:\tmp ~'
}

test_sparklines_bars_and_rom_codes() {
	lcd start i2c
	echo '▁▃▅█ ███▌' >"$LCD"
	expect_equal '@@@@ @@@@' "$(first_row)"
	expect_shape 1 000000000000001f
	expect_shape 2 00000000001f1f1f
	expect_shape 3 0000001f1f1f1f1f
	expect_shape 4 1f1f1f1f1f1f1f1f
	expect_shape 8 1f1f1f1f1f1f1f1f
	expect_shape 9 1c1c1c1c1c1c1c1c

	printf '\f\033[LG7000a1f1f0e040000;\7àáâãäåèé' >"$LCD"
	expect_equal '@@@@@@@@e' "$(first_row)"
	expect_shape 1 000a1f1f0e040000

	exec 3>"$LCD"
	printf '\f21\337' >&3
	lcd glass '21°'
}

test_tail_is_a_small_terminal() {
	lcd start pty size=16x4
	echo 1 >"$LCD_SYSFS/wrap"
	echo 1 >"$LCD_SYSFS/scroll"
	printf '\357\273\277one\r\ntwo\r\n' >/tmp/log
	tail -f /tmp/log >"$LCD" &
	follower=$!
	lcd glass one two
	printf '[\033[0;32m OK \033[0m] a line that wraps\n' >>/tmp/log
	lcd glass one two '[ OK ] a line th' 'at wraps'
	echo last >>/tmp/log
	lcd glass two '[ OK ] a line th' 'at wraps' last
	kill $follower

	mkdir -p /tmp/coloured/directory
	expect_match "$(printf '\033')" "$(ls --color=always /tmp/coloured)"
	clear >"$LCD"
	ls --color=always /tmp/coloured >"$LCD"
	lcd glass directory
}

# The first three are what ncurses sends for watch(1) when a number changes its length.
test_curses_edits_and_lines() {
	lcd start pty model=lk204-25
	printf '\fdisk 11 of 99\033[1;6H9\033[1P' >"$LCD"
	lcd glass 'disk 9 of 99'
	printf '\033[1;6H\033[1@10' >"$LCD"
	lcd glass 'disk 10 of 99'
	printf '\fmem =\033[9b|' >"$LCD"
	lcd glass 'mem ==========|'
	printf '\f\033)0\016lqqk\017G' >"$LCD"
	lcd glass '+--+G'
	printf '\n\033(0mqqj\033(BH' >"$LCD"
	lcd glass '+--+G' '+--+H'
}

test_run_until_the_display_goes() {
	lcd start pty model=lk204-25
	moctl run -- sh -c 'stty size; printf "abc\b\bX\tY"; exec sleep 600' </dev/null 2>/tmp/errors &
	runner=$!
	lcd glass '4 20' 'aXc     Y'
	lcd detach
	status=0
	wait $runner || status=$?
	expect_equal 1 $status
	expect_match 'has gone' "$(cat /tmp/errors)"
}

test_boot_and_unload_messages() {
	lcd start pty
	lcd detach
	expect_equal 0 "$(emu get count.text)"
	lcd stop

	driver reload messages=1
	for bus in pty serdev; do
		lcd start $bus detect=1
		lcd glass "$(printf %.20s "Linux-$(uname -r)")"
		printf Hi >"$LCD"
		lcd glass Hi
		[ $bus = pty ] || continue
		# The end of a line discipline is no unload, and leaves a goodbye alone.
		lcd detach
		lcd sync
		lcd glass Hi
		lcd stop
	done
	driver unload
	lcd glass 'LCD driver unloaded.'
	driver load
}

run_tests "$@"
