# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The fixture of lcd.h for tests in busybox's shell.
#
#	#!/bin/sh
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
# Each test_NAME function runs in a process group of its own under "set -e", and
# its displays are then stopped, which fails it on a violation. Under "set -e"
# neither "! command" nor "a && b" can fail a test: use expect_failure, and a
# line for each command. "-t NAME" runs one test.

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

fail() {
	echo "$*" >&2
	exit 1
}

skip() {
	echo "$*" >/run/rig/skipped
	exit 0
}

# For a program that tests the tools more than the driver. Those are slow on the board.
skip_all_on_short_board() {
	if [ -n "$RIG_BOARD" ] && [ "$RIG_SHORT" = 1 ]; then
		echo "1..0 # SKIP SHORT=1 leaves the tools to the other kernels"
		exit 0
	fi
}

# expect_equal WANTED SEEN
expect_equal() {
	[ "$1" = "$2" ] || fail "wanted '$1', saw '$2'"
}

# expect_match PATTERN TEXT: a line of TEXT matches the extended regular expression.
expect_match() {
	printf '%s\n' "$2" | grep -qE -- "$1" || fail "wanted /$1/, saw '$2'"
}

# expect_failure PATTERN COMMAND...: it fails, and says something that matches.
expect_failure() {
	failure_pattern=$1
	shift
	if failure_output=$("$@" 2>&1); then
		fail "'$*' did not fail"
	fi
	expect_match "$failure_pattern" "$failure_output"
}

# wait_until COMMAND...
wait_until() {
	wait_deadline=$(($(date +%s) + 60))
	until "$@"; do
		[ "$(date +%s)" -lt $wait_deadline ] || fail "gave up waiting for: $*"
		sleep 0.05
	done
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

# report_test NUMBER NAME
report_test() {
	rm -f /run/rig/skipped /run/rig/*.display
	setsid timeout -s KILL "${TEST_TIMEOUT:-600}" "$0" --run "$2" >/run/rig/test.log 2>&1
	test_status=$?
	awk '{ print (/^# / ? "" : "# ") $0 }' /run/rig/test.log
	if [ $test_status != 0 ]; then
		echo "not ok $1 $2"
	elif [ -e /run/rig/skipped ]; then
		echo "ok $1 $2 # SKIP $(cat /run/rig/skipped)"
	else
		echo "ok $1 $2"
	fi
	return $test_status
}

run_tests() {
	if [ "$1" = --run ]; then
		trap stop_displays EXIT
		# shellcheck disable=SC3047 # busybox has it
		trap 'echo "a command failed at line $LINENO"' ERR
		# shellcheck disable=SC3041 # and this
		set -eE
		"test_$2"
		return
	fi

	tests=$(sed -n 's/^test_\([a-z0-9_]*\)().*/\1/p' "$0")
	[ "$1" != -t ] || tests=$(echo "$tests" | grep -x -- "$2")
	echo "KTAP version 1"
	echo "1..$(echo "$tests" | wc -w)"
	number=0 status=0
	for name in $tests; do
		number=$((number + 1))
		report_test $number "$name" || status=1
	done
	return $status
}
