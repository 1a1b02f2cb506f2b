#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What moctl can do with the keypad models, and what it advises when their firmware cannot.
# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

test_keypad_model_is_provisioned() {
	lcd start pty model=lk204-7t-1u
	moctl startup screen 'Storage server' 'Starting'
	moctl data UNIT-0007
	expect_match UNIT-0007 "$(moctl data)"
	moctl lock --save settings
	emu power-cycle
	lcd glass 'Storage server' Starting
	lcd wait lock 16
}

test_refusals_name_the_remedy() {
	lcd start pty model=lk204-25 options='--set firmware=0x42'
	expect_failure 'before firmware 5.0.*has 4.2' moctl startup screen Hello
	expect_failure 'before firmware 5.0.*has 4.2' moctl raw c0 1
	expect_exit 0 'has firmware 4.2, and that counts' moctl set firmware_version 5.0
	moctl set model mou-al202
	expect_failure 'permanent serial number' moctl data UNIT-0007

	lcd stop
	lcd start pty model=lk202-25
	expect_failure 'model lk204-25 with size 20x2' moctl lock settings

	lcd stop
	lcd start pty model=lk204-24-usb
	expect_failure 'drive fans' moctl set model lk204-25-usb
}

test_locked_display_is_freed_as_advised() {
	lcd start i2c model=lk204-7t-1u options='--preset lock=0x40'
	expect_failure 'moctl set firmware_version 5.0' moctl lock none
	expect_failure 'not a firmware version' moctl set firmware_version 5
	moctl set firmware_version 5.0 data_lock none
	lcd wait lock 0
}

run_tests "$@"
