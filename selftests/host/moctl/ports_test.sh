#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ports.conf's firmware= and encoding=, and its lines for displays on I2C.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# refuses PATTERN LINE
refuses() {
	echo "$2" >conf
	expect_failure "conf:1: .*$1" moctl match --config conf
}

test_firmware_goes_to_attach() {
	echo 'ttyS1 attach model=lk204-25 Firmware=5.0' >conf
	expect_match '^MOLCD_OPTIONS=--model=lk204-25 --firmware=5.0$' \
		"$(moctl match --config conf ttyS1)"
	for version in 5 5. 50 5,0 5.0.1 v5.0; do
		refuses '5\.0' "ttyS1 attach firmware=$version"
	done
}

test_encoding_goes_to_the_bridge() {
	printf '%s\r\n' 'ttyS1 attach encoding=KOI8-R bridge=/dev/a' 'ttyS2 attach bridge=/dev/b' >conf
	expect_equal --encoding=KOI8-R "$(moctl match --config conf --bridges /dev/a)"
	expect_equal '' "$(moctl match --config conf --bridges /dev/b)"
	expect_match '^MOLCD_OPTIONS=$' "$(moctl match --config conf ttyS1)"
	refuses koi8-r 'ttyS1 attach bridge=/dev/a encoding=ebcdic'
	refuses 'needs bridge=' 'ttyS1 attach encoding=utf-8'
}

test_line_for_i2c_may_name_a_model_that_has_only_i2c() {
	printf '%s\n' 'version = 1' 'model = moi-al162a' >profile
	for port in 1-0028 '*-0028' 'dt-soc-i2c@*'; do
		echo "$port attach model=moi-al162a profile=$PWD/profile" >conf
		moctl match --config conf
		expect_match '^MOLCD_OPTIONS=--model=moi-al162a ' \
			"$(moctl match --config conf --udev 1-0028 dt-soc-i2c@7e804000-0028)"
	done
	refuses "no model 'lk999'" '1-0028 attach model=lk999'
	refuses 'only for I2C' 'serial0-0 attach model=moi-al162a'
}

test_reload_says_that_it_needs_an_installed_moctl() {
	expect_exit 1 'not installed' moctl reload
}

run_tests "$@"
