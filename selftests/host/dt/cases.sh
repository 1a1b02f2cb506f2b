# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Display nodes that the binding must accept, and ones that it must reject.
#   accepts NAME BUS MODEL [PROPERTIES]
#   rejects NAME REASON BUS MODEL [PROPERTIES]
# REASON is an extended regular expression for dt-validate's complaint.

GPIO='gpio-controller; #gpio-cells = <2>;'
KEYMAP='linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>;'

hog() {
	echo "relay-hog { gpio-hog; gpios = <0 0>; $1; };"
}

line_names() {
	echo "$GPIO gpio-line-names = $(seq -s , -f '"line%g"' "$1");"
}

property_cases() {
	local rom=matrix-orbital,character-rom name

	for name in a00 a02 st7066-0b; do
		accepts "ROM $name" serial lcd0821 "$rom = \"$name\";"
	done
	rejects 'unknown ROM' "'a01' is not one of" serial lcd0821 "$rom = \"a01\";"
	accepts 'firmware version' i2c lk204-25 'matrix-orbital,firmware-version = "7.3";'
	rejects 'firmware version without a dot' "'73' does not match" \
		i2c lk204-25 'matrix-orbital,firmware-version = "73";'
	rejects 'unknown model' 'failed to match any schema' serial glk24064-25
	rejects 'size, which the model implies' "'display-width-chars'.* not match" \
		serial lcd0821 'display-width-chars = <8>;'

	accepts 'non-standard rate' serial lcd0821 'current-speed = <31250>;'
	rejects 'rate too low' 'minimum of 977' serial lcd0821 'current-speed = <300>;'
	rejects 'rate too high' 'maximum of 153800' serial lcd0821 'current-speed = <230400>;'
	rejects 'rate with no jumper' '38400 is not one of' \
		serial mos-al202a 'current-speed = <38400>;'
	rejects 'rate on I2C' 'current-speed: False' i2c lcd0821 'current-speed = <19200>;'
}

gpio_cases() {
	accepts 'output hog' i2c moi-al162a "$GPIO $(hog output-low)"
	rejects 'input hog' 'input: False' i2c moi-al162a "$GPIO $(hog input)"
	rejects 'child that is no hog' "'gpio-hog' is a required" \
		i2c moi-al162a "$GPIO relay-hog { };"
	rejects 'one GPIO cell' '2 was expected' \
		i2c moi-al162a 'gpio-controller; #gpio-cells = <1>;'
	rejects 'controller without cells' "'#gpio-cells' is a dependency" \
		i2c moi-al162a 'gpio-controller;'
	rejects 'names without controller' "'gpio-controller' is a dependency" \
		i2c moi-al162a 'gpio-line-names = "relay";'
}

keypad_cases() {
	accepts 'last key' serial lk204-25 'linux,keymap = <MATRIX_KEY(4, 4, KEY_MAX)>;'
	rejects 'key in row 5' 'linux,keymap.*conditional failed' \
		serial lk204-25 'linux,keymap = <MATRIX_KEY(0, 0, KEY_A) MATRIX_KEY(5, 0, KEY_B)>;'
	rejects 'key in column 5' 'linux,keymap.*conditional failed' \
		serial lk204-25 'linux,keymap = <MATRIX_KEY(1, 5, KEY_A)>;'
	rejects 'matrix size, which is fixed' "'keypad,num-rows'.* not match" \
		serial lk204-25 "$KEYMAP keypad,num-rows = <4>;"
	accepts 'longest debounce' serial lk204-25 'debounce-delay-ms = <1671>;'
	rejects 'debounce too long' 'maximum of 1671' serial lk204-25 'debounce-delay-ms = <1672>;'
	rejects 'debounce without keypad' 'debounce-delay-ms: False' \
		i2c lcd0821 'debounce-delay-ms = <20>;'
	rejects 'polling without keypad' 'poll-interval: False' i2c lcd0821 'poll-interval = <50>;'
	rejects 'polling on serial' "'reg' is a dependency" serial lk204-25 'poll-interval = <50>;'
	rejects 'polling without pause' 'minimum of 1' i2c lk204-25 'poll-interval = <0>;'
	accepts 'keypad and GPOs' serial lk204-25 "$GPIO $KEYMAP"
	rejects 'keypad and GPOs on shared pins' 'should not be valid' \
		serial lk162-12 "$GPIO $KEYMAP"
}

# The binding must allow a model just what its row of the model table gives it.
model_cases() {
	local model=$1 ports=$2 gpos=$3 keys=$4 bus=serial

	if [ "$ports" = I ]; then
		bus=i2c
		rejects "$model on serial" "'reg' is a required" serial "$model"
	elif [[ $ports == *I* ]]; then
		accepts "$model on I2C" i2c "$model"
	else
		rejects "$model on I2C" 'reg: False' i2c "$model"
	fi

	if [ "$gpos" = 0 ]; then
		rejects "$model with GPOs" 'gpio-controller: False' $bus "$model" "$GPIO"
	else
		accepts "$model with $gpos GPOs" $bus "$model" "$(line_names "$gpos")"
		rejects "$model with a GPO too many" 'gpio-line-names.*too long' \
			$bus "$model" "$(line_names $((gpos + 1)))"
	fi

	if [ "$keys" = 0 ]; then
		rejects "$model with keys" 'linux,keymap: False' $bus "$model" "$KEYMAP"
	else
		accepts "$model with keys" $bus "$model" "$KEYMAP"
	fi
}
