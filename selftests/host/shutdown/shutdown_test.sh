#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A guest powers off with text still pending. The emulator runs out here, where
# it outlasts the guest.

here=$(realpath "$(dirname "$0")")
# shellcheck source=selftests/host/moemu/lib.sh
. "$here/../moemu/lib.sh"

# At this rate the screen takes well over a second, and the guest is off much sooner.
GUEST='set -e
ldattach -8n1 -s 1200 29 /dev/ttyS3
until [ -e /dev/lcd ]; do sleep 0.1; done
echo mos-al202a >/sys/class/misc/lcd/model
echo 40x4 >/sys/class/misc/lcd/size
cat /sys/class/misc/lcd/firmware_version || true
printf "%039d1\n%039d2\n%039d3\n%039d4\033[L*" 0 0 0 0 >/dev/lcd
printf "\033[L-" >/dev/lcd'

test_power_off_sends_what_is_pending() {
	local row port="-chardev socket,id=lcd,path=$PWD/wire"

	start display --model mos-al202a --size 40x4 --baud 1200 --socket "$PWD/wire"
	"$here/../../rig/run" --name shutdown \
		--qemu "$port -device isa-serial,chardev=lcd,index=3" newest "$GUEST"

	for row in 1 2 3 4; do
		shows display row.$row "$(printf %039d 0)$row"
	done
	# The flash has not left the light on, nor the query flow control.
	shows display backlight 0
	shows display flow_control 0
	shows display mid_command 0
	same "$(moemu ctl display violations)" ''
}

run_tests
