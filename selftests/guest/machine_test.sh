#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What a real machine does to the driver: unbinds, bad bytes, and files in /dev.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

CHIP=matrix-orbital-lcd
I2C_DRIVER=/sys/bus/i2c/drivers/matrix-orbital-i2c
SPARE_UART=0000:00:09.0
TRACING=/sys/kernel/tracing

line_names() {
	gpiod info $CHIP | cut -s -d '"' -f 2 | xargs
}

holds_a_line() {
	find "/proc/$1/fd" -type l -exec readlink {} \; 2>/dev/null | grep -q gpio-line
}

# libgpiod 2's gpioset ends by itself when its chip goes.
end_holder() {
	kill $! 2>/dev/null || true
	wait
}

# This comes first, because the next leaves dead chips whose names were the test module's.
test_dead_chip_outlasts_the_module() {
	case $(uname -r) in
	5.1[89].* | 6.[0-8].*) skip "this gpiolib oopses on any driver's dead chip" ;;
	esac
	lcd start pty
	gpiod hold $CHIP 1=1 &
	wait_until holds_a_line $!
	lcd stop
	end_holder
	driver unload
	modprobe named-gpio
	expect_match named-gpio "$(gpiodetect)"
	rmmod named-gpio
	driver load
}

# rebind_with_line_held NAMES PARAMETER...: NAMES is a pattern for the lines' names.
rebind_with_line_held() {
	names=$1
	shift
	nodes=$(ls /sys/kernel/software_nodes)
	modprobe described adapter="${adapter##*-}" "$@"
	client=$(basename "$(dirname "$(echo $I2C_DRIVER/*/misc)")")
	gpiod hold $CHIP 1=1 &
	wait_until holds_a_line $!
	lcd wait gpo.2 1

	echo "$client" >$I2C_DRIVER/unbind
	echo "$client" >$I2C_DRIVER/bind
	end_holder
	expect_match "$names" "$(line_names)"
	gpiod set $CHIP 1=0
	lcd wait gpo.2 0
	rmmod described
	expect_equal "$nodes" "$(ls /sys/kernel/software_nodes)"
}

test_rebind_with_a_line_held_under_every_node() {
	lcd power-on i2c
	wait_until grep -qs i2c-link /sys/bus/i2c/devices/i2c-*/name
	adapter=$(dirname "$(grep -l i2c-link /sys/bus/i2c/devices/i2c-*/name)")
	for software in 0 1; do
		rebind_with_line_held '^GPO1 GPO2 GPO3$' software=$software
		rebind_with_line_held '^one two three$' software=$software names=1
		rebind_with_line_held '^one two three$' software=$software names=1 controller=1
	done
	rebind_with_line_held '^GPO1 GPO2 GPO3$' controller=1
	# Before Linux 6.9 the names need a secondary node, and a device has room for one.
	rebind_with_line_held '^(GPO1 GPO2 GPO3)?$' controller=1 software=1
	# No dead chip may hold on to a module.
	driver reload
}

attach_spare_uart() {
	tty=$(find /sys/bus/pci/devices/$SPARE_UART/ -name 'ttyS*' | head -n 1)
	moctl attach --model lcd0821 "/dev/${tty##*/}" >/tmp/attached 2>&1 &
	wait_until grep -q ^/dev/lcd /tmp/attached
}

test_unbind_a_uart_under_the_line_discipline() {
	attach_spare_uart
	echo $SPARE_UART >/sys/bus/pci/drivers/serial/unbind
	wait || true
	wait_until test ! -e /dev/lcd
	[ ! -e /sys/class/misc/lcd ] || fail "the display is still in sysfs"
	echo $SPARE_UART >/sys/bus/pci/drivers/serial/bind
	rm /tmp/attached
}

test_rate_that_a_16550_only_claims() {
	attach_spare_uart
	expect_failure 76800 moctl baud --yes 76800
	expect_equal 19200 "$(moctl baud)"
	moctl baud --yes 57600
	expect_equal 57600 "$(moctl baud)"
	kill $!
	wait || true
	rm /tmp/attached
}

# expect_bad_byte_dropped MAJOR MINOR
expect_bad_byte_dropped() {
	: >$TRACING/trace
	echo 1 >$TRACING/events/matrix_orbital/matrix_orbital_reply/enable
	modprobe framing-error major="$1" minor="$2"
	rmmod framing-error
	emu noise 42
	wait_until grep -q 'bytes=.*42$' $TRACING/trace
	echo 0 >$TRACING/events/matrix_orbital/matrix_orbital_reply/enable
	expect_equal 42 "$(sed -n 's/.*bytes=//p' $TRACING/trace | xargs)"
}

test_framing_error_on_usb() {
	lcd start ftdi
	expect_bad_byte_dropped 188 0
}

test_framing_error_on_a_serdev() {
	lcd start serdev2
	if [ -n "$RIG_BOARD" ]; then
		expect_bad_byte_dropped 4 65
	else
		expect_bad_byte_dropped 4 66
	fi
}

comes_up_as_lcd1() {
	dmesg -c >/dev/null
	lcd start "$1"
	expect_equal /dev/lcd1 "$LCD"
	echo Hello >"$LCD"
	lcd glass Hello
	lcd stop
	expect_match '/dev/lcd is not a device' "$(dmesg)"
}

test_file_in_the_way() {
	echo tick >/dev/lcd
	for bus in serdev i2c pty; do
		comes_up_as_lcd1 $bus
	done
	expect_equal tick "$(cat /dev/lcd)"
	rm /dev/lcd
}

test_link_in_the_way() {
	ln -s null /dev/lcd
	comes_up_as_lcd1 i2c
	expect_equal null "$(readlink /dev/lcd)"
	rm /dev/lcd
}

run_tests "$@"
