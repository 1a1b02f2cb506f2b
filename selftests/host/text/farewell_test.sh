#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A guest with messages=1 halts, reboots or powers off. The emulator runs out
# here, where it outlasts the guest.

here=$(realpath "$(dirname "$0")")
# shellcheck source=selftests/host/moemu/lib.sh
. "$here/../moemu/lib.sh"

kernel=$("$here/../../rig/stock-kernels" newest) || exit
GUEST='driver reload messages=1 && ldattach -8n1 -s 19200 29 /dev/ttyS3 &&
until [ -e /dev/lcd ]; do sleep 0.1; done && printf "busy\nbusy\033[L-\033[LC" >/dev/lcd'

# farewell APPLET LAST-WORDS ROW ROW: the guest's init ends with APPLET.
farewell() {
	local console=${BUILD:-$here/../../../build}/$kernel/farewell/console.log
	local port="-chardev socket,id=lcd,path=$PWD/wire -device isa-serial,chardev=lcd,index=3"

	printf '#!/bin/sh\nexec busybox %s -f\n' "$1" >poweroff
	chmod +x poweroff
	rm -f "$console"
	start display --socket "$PWD/wire"
	# A halted machine does not end by itself.
	"$here/../../rig/run" --name farewell --add poweroff:/usr/local/bin --qemu "$port" \
		"$kernel" "$GUEST" &
	own $!
	until grep -aqs "reboot: $2" "$console" || ! kill -0 $! 2>/dev/null; do
		sleep 0.2
	done

	grep -a -e 'rig: exit' -e 'reboot: ' "$console"
	grep -aq "reboot: $2" "$console"
	shows display row.1 "$3"
	shows display row.2 "$4"
	shows display lit 1
	shows display underline 0
	same "$(moemu ctl display violations)" ''
}

test_halt() {
	farewell halt 'System halted' 'System Halted.' ''
}

test_reboot() {
	farewell reboot 'Restarting system' Reloading System...
}

test_power_off() {
	farewell poweroff 'Power down' 'Power off.' ''
}

run_tests
