# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Configuration for LCDd and lcd4linux, which were written for real displays.

# lcdd_server DRIVER-DIRECTORY PORT KEY=VALUE...
lcdd_server() {
	printf '%s\n' '[server]' "DriverPath=$1/" Bind=127.0.0.1 "Port=$2" "${@:3}"
}

# lcdd_driver SECTION DEVICE SIZE KEY=VALUE...
lcdd_driver() {
	printf '%s\n' "[$1]" File=MtxOrb.so "Device=$2" "Size=$3" Speed=19200 \
		KeyMap_A=Escape KeyMap_B=Up KeyMap_E=Enter KeyMap_H=Down "${@:4}"
}

# lcd4linux_block HEADING LINE...
lcd4linux_block() {
	printf '%s\n' "$1 {" "${@:2}" '}'
}

# lcd4linux_display PORT LINE...
lcd4linux_display() {
	lcd4linux_block 'Display lcd' "Driver 'MatrixOrbital'" "Port '$1'" 'Speed 19200' "${@:2}"
}

# lcd4linux_text TEXT LINE...
lcd4linux_text() {
	lcd4linux_block 'Widget Text' "class 'Text'" "expression '$1'" 'width 20' "${@:2}"
}

lcd4linux_bar() {
	lcd4linux_block 'Widget Bar' "class 'Bar'" 'min 0' 'max 100' "direction 'E'" "$@"
}

# lcd4linux_layout LINE...: the text is in the top row. This ends the file.
# shellcheck disable=SC2120 # the text may be all
lcd4linux_layout() {
	lcd4linux_block 'Layout all' "Row1.Col1 'Text'" "$@"
	printf '%s\n' "Display 'lcd'" "Layout 'all'"
}
