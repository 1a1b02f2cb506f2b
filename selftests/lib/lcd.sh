# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The harness for shell tests in a guest: the checks of checks.sh, and the fixture of lcd.h.
#
#	#!/bin/bash
#	# shellcheck source=selftests/lib/lcd.sh
#	. /selftests/lib/lcd.sh
#
#	test_hello() {
#		lcd start pty model=lcd0821 options='--rom a02'
#		echo Hello >"$LCD"
#		lcd glass Hello
#		expect_equal 8x2 "$(cat "$LCD_SYSFS/size")"
#	}
#
#	run_tests "$@"
#
# Each test runs in a process group of its own. Its displays are then stopped,
# which fails it on a violation.

# The releases' tests name BusyBox's shell, which cannot tell that a command has failed
# inside $(...).
[ -n "${BASH_VERSION-}" ] || exec bash "$0" "$@"

# shellcheck source=selftests/lib/checks.sh
. "${BASH_SOURCE[0]%/*}/checks.sh"

RECORDS=/run/rig
PROFILE=/tmp/moctl.profile

# Bash's own makes a write of each line, and the driver takes each write as one frame.
# shellcheck disable=SC2059 # the format is the caller's
printf() {
	local printed=''

	builtin printf -v printed "$@"
	if [[ $printed == *$'\n'?* ]]; then
		env printf "$@"
	else
		builtin printf "$@"
	fi
}

# lcd ACTION [ARGUMENT]...: act on the display $LCD_ID; set that to have several.
#   start|power-on BUS [model=|size=|options=|detect=1|baud=|address=|usb_id=]...
#       BUS is pty, serdev, serdev2, i2c, smbus, acm, ftdi, dt-panel or dt-keypad
#   plug | attach ['COMMAND $TTY'] | detach | unplug | stop | sync
#   glass ROW...      wait for the rows
#   wait KEY VALUE    wait for a value of the emulator
#   variables         only set the variables
# Those that change the display set LCD (its node), LCD_SYSFS, LCD_PORT,
# LCD_CONTROL and LCD_HOLDER.
lcd() {
	if [ "$1" != variables ]; then
		lcd-fixture "${LCD_ID:-main}" "$@" || return
	fi
	case $1 in
	stop | sync | glass | wait) ;;
	*) eval "$(lcd-fixture "${LCD_ID:-main}" variables)" ;;
	esac
}

# emu REQUEST...: any control request, such as "get count.bytes".
emu() {
	moemu ctl "$LCD_CONTROL" "$@"
}

# tap KEY: of the emulated keypad.
tap() {
	emu press "$1"
	emu release "$1"
}

# The first row, with an @ for each glyph.
first_row() {
	lcd sync
	emu get row.1 | sed -E 's/①|②|③|④|⑤|⑥|⑦|⑧/@/g; s/ *$//'
}

# expect_shape COLUMN PIXELS: in the first row, with columns counted from 1.
expect_shape() {
	expect_equal "$2" "$(emu get "shape.$1.1")"
}

# profile LINE...: write $PROFILE.
profile() {
	printf '%s\n' 'version = 1' "$@" >$PROFILE
}

# attach ARGUMENT...: "moctl attach" in the background, as $holder, until it is ready.
# shellcheck disable=SC2034 # for the tests
attach() {
	rm -f /tmp/attached
	moctl attach "$LCD_PORT" "$@" >/tmp/attached 2>/tmp/attach.log &
	holder=$!
	wait_until test -s /tmp/attached
}

is_grabbed() {
	moctl keys --for 0.01 2>&1 | grep -q grabbed
}

# For a program that tests the tools more than the driver. Those are slow on the board.
skip_all_on_short_board() {
	if [ -n "$RIG_BOARD" ] && [ "$RIG_SHORT" = 1 ]; then
		echo "1..0 # SKIP SHORT=1 leaves the tools to the other kernels"
		exit 0
	fi
}

# unprivileged COMMAND...
unprivileged() {
	setpriv --reuid=nobody --regid=nogroup --clear-groups "$@"
}

stop_displays() {
	stop_status=$?
	for display in /run/rig/*.display; do
		[ -e "$display" ] || continue
		lcd-fixture "$(basename "$display" .display)" stop || stop_status=1
		rm "$display"
	done
	exit $stop_status
}

run_test() {
	rm -f /run/rig/*.display
	setsid timeout -s KILL "${TEST_TIMEOUT:-600}" bash "$0" --run "$1"
}

# The guests boot with print-fatal-signals=1.
list_crashes() {
	dmesg -c | grep -B 1 -E 'PID: [0-9]+ Comm: (moctl|moemu|lcd-)'
}

run_tests() {
	if [ "$1" = --run ]; then
		trap 'end_test; stop_displays' EXIT
		watch_commands
		"test_$2"
	else
		report_tests "$@"
	fi
}
