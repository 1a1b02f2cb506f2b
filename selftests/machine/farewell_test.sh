#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A guest halts, reboots, powers off or panics. The emulator runs out here, where it
# outlasts the guest.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=selftests/rig/common.sh
. "$TOP/selftests/rig/common.sh"

KERNEL=$("$RIG/stock-kernels" newest)
CONSOLE=$BUILD/$KERNEL/farewell/console.log

# The guests' moemu runs here as well.
guest_make amd64 programs
PATH=$BUILD/amd64/bin:$PATH

# last_words_are WORDS PROCESS: the kernel has said them, or never will.
last_words_are() {
	grep -aqs "reboot: $1" "$CONSOLE" || has_ended "$2"
}

# with_display MESSAGES BAUD COMMAND [RUN-OPTION]...: start a guest that runs COMMAND with
# the display attached. Before that, both of the firmware's displays are bound for a moment.
with_display() {
	local port="-chardev socket,id=lcd,path=$PWD/wire -device isa-serial,chardev=lcd,index=3"

	rm -f "$CONSOLE"
	"$RIG/run" --name farewell --qemu "$port" "${@:4}" "$KERNEL" "set -e
		ls /sys/bus/serial/devices | grep -e -0 | xargs -n 1 echo >/sys/bus/serial/drivers_probe
		until [ -e /dev/lcd1 ]; do sleep 0.1; done
		driver reload messages=$1
		ldattach -8n1 -s $2 29 /dev/ttyS3
		until [ -e /dev/lcd ]; do sleep 0.1; done
		$3" &
	stop_at_exit $!
}

# shut_down APPLET LAST-WORDS MESSAGES BAUD COMMAND [RUN-OPTION]: the guest's init
# ends with APPLET after COMMAND.
shut_down() {
	printf '#!/bin/sh\nexec busybox %s -f\n' "$1" >poweroff
	chmod +x poweroff
	with_display "$3" "$4" "$5" --add poweroff:/usr/local/bin "${@:6}"
	# A halted machine does not end by itself.
	[ "$1" = halt ] || wait $!
	WAIT_SECONDS=900 wait_until last_words_are "$2" $!
	grep -aq 'rig: exit 0' "$CONSOLE"
	grep -aq "reboot: $2" "$CONSOLE"
}

# expect_left_with KEY VALUE...
expect_left_with() {
	while [ $# != 0 ]; do
		emulator_has display "$1" "$2"
		shift 2
	done
	emulator_has display flow_control 0
	emulator_has display mid_command 0
	expect_equal '' "$(moemu ctl display violations)"
}

expect_console_warnings() {
	expect_equal "$1" "$(grep -ac "is the kernel's console" "$CONSOLE")"
}

# expect_farewell APPLET LAST-WORDS ROW ROW
expect_farewell() {
	start_emulator display --socket "$PWD/wire"
	shut_down "$1" "$2" 1 19200 'printf "busy\nbusy\033[L-\033[LC" >/dev/lcd'
	expect_left_with row.1 "$3" row.2 "$4" lit 1 underline 0
	expect_console_warnings 0
}

test_halt() {
	expect_farewell halt 'System halted' 'System Halted.' ''
}

test_reboot() {
	expect_farewell reboot 'Restarting system' Reloading System...
}

test_power_off() {
	expect_farewell poweroff 'Power down' 'Power off.' ''
}

# At this rate the screen takes well over a second, and the guest is off much sooner.
# The flash must not leave the light on, nor the query flow control. The same boot serves
# to see the warning about a display on the console's UART.
test_without_messages_what_is_pending_is_sent() {
	local zeros

	start_emulator display --model mos-al202a --size 40x4 --baud 1200 --socket "$PWD/wire"
	shut_down poweroff 'Power down' 0 1200 'cd /sys/class/misc/lcd
		echo mos-al202a >model
		echo 40x4 >size
		cat firmware_version || true
		printf "%039d1\n%039d2\n%039d3\n%039d4\033[L*" 0 0 0 0 >/dev/lcd
		printf "\033[L-" >/dev/lcd' --console-on-display
	zeros=$(printf %039d 0)
	expect_left_with row.1 "$zeros"1 row.2 "$zeros"2 row.3 "$zeros"3 row.4 "$zeros"4 backlight 0
	expect_console_warnings 1
}

# The guest lives until the timer has been renewed, which takes 20 s. The two minutes
# that follow are real too.
test_panic_leaves_the_display_dark() {
	local writes

	start_emulator display --model lk204-25 --socket "$PWD/wire"
	with_display 0 19200 'moctl set model lk204-25 remember on
		moctl print All OK
		moctl watchdog &
		moctl keys --count 1
		echo c >/proc/sysrq-trigger' 2>/dev/null
	WAIT_SECONDS=900 emulator_has display backlight_minutes 2
	writes=$(moemu ctl display get count.nv_writes)
	WAIT_SECONDS=120 emulator_has display count.op.42 2
	moemu ctl display press A
	WAIT_SECONDS=120 wait_until grep -aq 'Kernel panic' "$CONSOLE"
	emulator_has display lit 1
	WAIT_SECONDS=120 emulator_has display lit 0
	expect_left_with row.1 'All OK' count.nv_writes "$writes"
}

run_tests "$@"
