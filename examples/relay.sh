#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: relay.sh GPO SECONDS [DISPLAY]
# Power a relay on a display's GPO (from 1) for some seconds, with libgpiod's tools.

set -e

die() {
	echo "relay.sh: $*" >&2
	exit 1
}

[ $# = 2 ] || [ $# = 3 ] || die 'usage: relay.sh GPO SECONDS [DISPLAY]'
gpo=$1 seconds=$2 display=${3:-lcd}
display=${display#/dev/}
case $gpo in [1-9]) ;; *) die "GPO is a number from 1 to 9, not '$gpo'" ;; esac
case $seconds in '' | . | *[!0-9.]* | *.*.*) die "SECONDS is a number such as 2.5, not '$seconds'" ;; esac
line=$((gpo - 1))

# Anyone may look at sysfs, so what fails after that is a matter of permission.
sysfs=/sys/class/misc/$display
[ -e "$sysfs/gpo1" ] || die "the driver offers no GPOs on $display; see 'moctl list'"
[ -e "$sysfs/gpo$gpo" ] || die "the driver offers no GPO $gpo on $display; see 'moctl gpo'"
command -v gpioset >/dev/null || die 'gpioset is missing; install the package gpiod'
chip=$(gpiodetect 2>/dev/null | awk -v label="[matrix-orbital-$display]" '$2 == label { print $1 }')
if [ -z "$chip" ]; then
	for node in /dev/gpiochip*; do
		[ ! -e "$node" ] || [ -w "$node" ] || die "no permission to open $node; use sudo"
	done
	die "$display has no gpiochip in this kernel; use 'moctl gpo'"
fi

# A GPO keeps its state when its line is released, so gpioset need not stay.
switch() {
	if gpioset --version | grep -q ' v1\.'; then
		gpioset "$chip" "$line=$1"
	else
		gpioset --toggle 0 --chip "$chip" "$line=$1"
	fi
}

# However this ends, the relay must not stay on.
trap 'switch 0; kill $! 2>/dev/null || true' EXIT
trap 'exit 1' INT TERM HUP
switch 1
sleep "$seconds" &
wait
