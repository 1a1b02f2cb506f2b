#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Attach a display on a system that has BusyBox's mdev in place of udev and systemd.
# mdev runs this for each new port and display, by mdev.conf, and names it in MDEV.
# It follows ports.conf, by the port's name and USB id. Messages go to syslog.

PATH=$PATH:/usr/local/bin:/usr/bin:/usr/sbin:/bin:/sbin
port=/dev/${MDEV:?this script is for mdev to run}

# Prints nothing for a port that is not on USB.
usb_id() {
	device=$(readlink -f "/sys/class/tty/$MDEV")
	while [ -n "$device" ] && [ ! -e "$device/idVendor" ]; do
		device=${device%/*}
	done
	[ -z "$device" ] || echo "$(cat "$device/idVendor"):$(cat "$device/idProduct")"
}

# follow_line NAME...: do for $port what ports.conf says about those names.
follow_line() {
	verdict=$(moctl match --udev "$@")
	error=$(verdict_of ERROR)
	if [ -n "$error" ]; then
		echo "$port is not attached: $error"
	elif [ "$(verdict_of ATTACH)" = 1 ]; then
		[ -z "$(verdict_of BRIDGE)" ] || echo "$port: bridge= needs systemd; use inittab"
		set -f
		# shellcheck disable=SC2046 # a list of options
		moctl attach $existing "$port" $(verdict_of OPTIONS)
	fi
}

attach() {
	existing=''
	case $MDEV in
	lcd*)
		# A display on I2C or in the device tree needs only its options.
		bus=$(readlink "/sys/class/misc/$MDEV/device/subsystem")
		[ "${bus##*/}" = i2c ] || [ "${bus##*/}" = serial ] || return 0
		existing=--existing
		follow_line "$(basename "$(readlink "/sys/class/misc/$MDEV/device")")"
		;;
	*)
		id=$(usb_id)
		follow_line "$port" ${id:+"$id"}
		;;
	esac
}

verdict_of() {
	printf '%s\n' "$verdict" | sed -n "s/^MOLCD_$1=//p"
}

# mdev waits for this script, and moctl stays until the display is unplugged. In a
# session of its own, it is also safe from a hang-up of the console.
if [ "$1" = --stay ]; then
	attach 2>&1 | logger -t moctl
else
	setsid "$0" --stay </dev/null >/dev/null 2>&1 &
fi
