#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What only a real display shows of moctl's dialogs. The host tests play the rest in a preview.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

# appears ROW...: the driver drops keys until the whole frame has left.
appears() {
	lcd glass "$@"
	lcd sync
}

# ends_with STATUS: the command that was last started in the background.
ends_with() {
	status=0
	wait $! || status=$?
	expect_equal "$1" $status
}

has_run_three_times() {
	[ "$(wc -l </tmp/runs)" -ge 3 ]
}

test_editor_has_a_cursor_of_its_own() {
	lcd start pty model=lk204-7t-1u
	echo under >"$LCD"
	moctl input --default 41 Level >/tmp/answer &
	appears Level '' '' ' 41'
	lcd wait underline 1
	tap B
	appears Level '' '' ' 42'
	tap E
	ends_with 0
	expect_equal 42 "$(cat /tmp/answer)"
	lcd glass under
	lcd wait underline 0
}

test_matrix_keypad_and_unplug() {
	lcd start pty model=lk202-25
	moctl menu one two 2>/tmp/said &
	appears '>one' ' two'
	tap L
	appears ' one' '>two'
	lcd unplug
	ends_with 2
	expect_match 'has gone' "$(cat /tmp/said)"
}

test_pages_need_no_keypad_and_outlast_a_lock() {
	lcd start pty model=mou-al202
	echo under >"$LCD"
	echo old >/tmp/value
	moctl pages --refresh 0.1 --timeout 0 'cat /tmp/value; echo >>/tmp/runs' &
	lcd glass old
	moctl lock display
	echo new >/tmp/next
	mv /tmp/next /tmp/value
	: >/tmp/runs
	wait_until has_run_three_times
	moctl lock none
	lcd glass new
	kill $!
	ends_with 143
	lcd glass under
	emu forget
}

skip_all_on_short_board
run_tests "$@"
