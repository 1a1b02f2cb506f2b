#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Attaching without systemd or udev. BusyBox's init and mdev run as on a small
# system. The init is the first process of a namespace.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

CONF=/etc/matrix-orbital/ports.conf
SYSLOG=/tmp/messages
VENDOR_ID=0x1b3d0153

# boot [INITTAB-LINE]: with the manual's lines, and with no module of the driver loaded.
boot() {
	driver unload
	grep -q ^lcd: /etc/group || printf '%s\n' dialout:x:20: lcd:x:99: >>/etc/group
	# The last line keeps mdev away from the nodes that other tests use.
	cat /examples/mdev.conf - >/etc/mdev.conf <<-'END'
		zero 0:0 666 @touch /tmp/caught-up
		.* 0:0 660 !
	END
	cp /examples/mdev-attach.sh /usr/local/bin
	rm -f $SYSLOG /tmp/booted
	cat >/etc/inittab <<-END
		::sysinit:/bin/busybox syslogd -O $SYSLOG
		::sysinit:/bin/busybox mdev -d
		::once:/bin/busybox touch /tmp/booted
		$1
	END
	unshare --pid --mount --fork --mount-proc env CONSOLE=/dev/null busybox init &
	namespaces=$!
	trap 'status=$?; shut_down; (exit $status); stop_displays' EXIT
	wait_until test -e /tmp/booted
}

its_init() {
	xargs <"/proc/$namespaces/task/$namespaces/children"
}

shut_down() {
	set +e
	kill -KILL "$(its_init)"
	wait "$namespaces" 2>/dev/null
	rm -f $CONF /etc/mdev.conf
	driver load
}

configure() {
	mkdir -p ${CONF%/*}
	echo "$1" >$CONF
}

logged() {
	wait_until grep -qsE "moctl: .*$1" $SYSLOG
}

# draws TEXT: once mdev has given the node to the group.
draws() {
	wait_until node_is_for_the_group
	printf '\f%s' "$1" >/dev/lcd
	lcd glass "$1"
}

node_is_for_the_group() {
	[ "$(stat -c '%F %G %a' /dev/lcd 2>&1)" = 'character special file lcd 660' ]
}

unplug() {
	lcd unplug
	wait_until test ! -e /dev/lcd
}

test_vendor_display_at_boot_and_after_a_replug() {
	lcd power-on acm usb_id=$VENDOR_ID
	lcd plug
	boot
	draws 'At boot'
	unplug
	logged 'was unplugged'
	lcd plug
	draws 'Again'
}

test_one_line_opts_a_plain_ftdi_port_in() {
	configure '0403:6001 attach model=mou-al202 profile=/examples/panel.profile'
	boot
	lcd power-on ftdi model=mou-al202
	lcd plug
	lcd wait brightness 180
	logged /dev/lcd
	expect_equal mou-al202 "$(cat /sys/class/misc/lcd/model)"
	draws FTDI
	unplug
}

test_i2c_display_gets_its_profile() {
	profile 'brightness = 66'
	configure "*-0028 attach profile=$PROFILE"
	boot
	modprobe matrix-orbital-i2c
	lcd start i2c
	lcd wait brightness 66
	draws I2C
}

hook_has_ended() {
	! grep -qs 'mdev-attac[h]' /proc/[0-9]*/cmdline
}

# expect_left_alone OPTION...: the hook runs before mdev turns to the next event.
expect_left_alone() {
	lcd power-on acm "$@"
	lcd plug
	rm /tmp/caught-up
	echo add >/sys/class/mem/zero/uevent
	wait_until test -e /tmp/caught-up
	wait_until hook_has_ended
	expect_equal 0 "$(emu get count.bytes)"
	lcd stop
}

test_other_ports_are_left_alone() {
	boot
	expect_left_alone usb_id=0x239a0001
	configure '1b3d:0153 ignore'
	expect_left_alone usb_id=$VENDOR_ID
	configure '1b3d:0153 ignroe'
	expect_left_alone usb_id=$VENDOR_ID
	logged 'is not attached: .*ports.conf:1: '
}

# The FTDI cable stands in for a built-in port; mdev leaves it alone.
test_init_holds_a_port() {
	lcd power-on ftdi model=lk204-25-usb
	lcd plug
	boot "::respawn:/usr/local/bin/moctl attach --model lk204-25-usb $LCD_PORT"
	draws 'From inittab'
	holder=$(pidof moctl)
	kill -KILL "$holder"
	wait_until attached_anew
	draws 'Respawned'
	unplug
}

attached_anew() {
	[ ! -e "/proc/$holder" ] && grep -qsx lk204-25-usb /sys/class/misc/lcd/model
}

if [ ! -e /proc/self/ns/pid ]; then
	echo "1..0 # SKIP this kernel has no namespaces for a second init"
	exit 0
fi
# ftdi_sio knows the vendor's ids too, and the first driver loaded wins.
[ "$1" = --run ] || { rmmod ftdi_sio && modprobe ftdi_sio; }
run_tests "$@"
