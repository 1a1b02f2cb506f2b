#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What selftests/rig/board.dtsi describes is what the booted board has.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

ALARM=/sys/class/leds/alarm

supply_is() {
	supply=$(grep -lx "$1" /sys/class/regulator/*/name)
	[ "$(cat "${supply%/name}/state")" = "$2" ]
}

expect_node() {
	expect_equal "/sys/firmware/devicetree/base/$1" "$(readlink -f "$LCD_PORT/of_node")"
}

# Before Linux 6.9 the chip is under the display's device.
panel_lines() {
	gpiod info "$(basename "$(find "$LCD_PORT/" -name 'gpiochip*')")"
}

node() {
	echo "/dev/$(basename "$LCD_PORT"/misc/lcd*)"
}

has_node() {
	[ -c "$(node)" ]
}

# expect_autoload BUS MODULE: as udev would do it.
expect_autoload() {
	lcd power-on "$1"
	lcd plug
	driver unload
	[ ! -e "/sys/module/$2" ] || fail "$2 is loaded already"
	echo 1 >/sys/bus/serial/drivers_autoprobe
	alias=$(sed -n 's/^MODALIAS=//p' "$LCD_PORT/uevent")
	expect_match '^of:.*matrix-orbital,' "$alias"
	modprobe "$alias"
	# Both serdev displays probe, in the background and in any order.
	wait_until has_node
	echo 0 >/sys/bus/serial/drivers_autoprobe
	expect_equal "$2" "$(basename "$(readlink "$LCD_PORT/driver/module")")"
	echo Hello >"$(node)"
	lcd glass Hello
	driver reload
}

test_serdev_probes_from_the_tree() {
	lcd start serdev
	expect_node pl011@9000000/display
	expect_equal mos-al202a "$(cat "$LCD_SYSFS/model")"
	echo Hello >"$LCD"
	lcd glass Hello
}

test_i2c_probes_from_the_tree() {
	lcd power-on dt-panel
	wait_until test -c /dev/lcd
	lcd attach
	expect_node i2c-panel/display@28
	expect_equal moi-al162a "$(cat "$LCD_SYSFS/model")"
	echo Hello >"$LCD"
	lcd glass Hello
}

test_serdev_module_loads_by_modalias() {
	expect_autoload serdev matrix_orbital_serdev
}

test_i2c_module_loads_by_modalias() {
	expect_autoload dt-panel matrix_orbital_i2c
}

test_gpio_leds_drives_a_gpo() {
	lcd start dt-panel
	# The fixture unbinds it whenever the panel goes.
	echo leds >/sys/bus/platform/drivers_probe
	wait_until test -d $ALARM
	echo 1 >$ALARM/brightness
	lcd wait gpo.1 1
	expect_failure busy sh -c "echo 0 >$LCD_SYSFS/gpo1"
	echo 0 >$ALARM/brightness
	lcd wait gpo.1 0

	echo heartbeat >$ALARM/trigger
	lcd wait gpo.1 1
	lcd wait gpo.1 0
	expect_equal 0 "$(emu get count.nv_writes)"
}

test_hog_drives_a_gpo() {
	lcd start dt-panel
	lcd wait gpo.2 1
	expect_equal 0 "$(emu get gpo.3)"
	expect_match '"fan-on" +output|output .*"fan-on"' "$(panel_lines)"
	expect_failure busy sh -c "echo 0 >$LCD_SYSFS/gpo2"
}

test_line_names() {
	lcd start dt-panel
	expect_equal 'alarm fan spare' "$(panel_lines | cut -s -d '"' -f 2 | xargs)"
	# shellcheck disable=SC2046 # the chip and the line
	gpiod set $(gpiod find spare)=1
	lcd wait gpo.3 1
}

# expect_supply BUS REGULATOR
expect_supply() {
	wait_until supply_is "$2" disabled
	lcd start "$1"
	supply_is "$2" enabled || fail "$2 is off under a bound display"
	lcd detach
	supply_is "$2" disabled || fail "$2 is still on"
}

test_serdev_supply() {
	expect_supply serdev serial-5v
}

test_i2c_supply() {
	expect_supply dt-panel panel-5v
}

test_rom_property() {
	lcd start dt-panel options='--rom a02'
	expect_equal a02 "$(cat "$LCD_SYSFS/rom")"
	printf 'Ä°' >"$LCD"
	lcd glass 'Ä°'
	expect_match '^c4b020' "$(emu get codes.1)"
}

test_keymap_property() {
	lcd start dt-keypad
	keypad=/dev/input/$(basename "$(find "$LCD_PORT/" -name 'event*' -type d)")
	evtest "$keypad" >/tmp/events &
	wait_until grep -q Testing /tmp/events
	for key in A:KEY_F1 H:KEY_ENTER; do
		tap "${key%:*}"
		wait_until grep -q "(${key#*:}), value 1" /tmp/events
	done
	kill $!
}

test_keypad_timing_properties() {
	lcd start dt-keypad
	echo Hello >"$LCD"
	lcd wait debounce 20
	expect_equal 40 "$(cat "$LCD_SYSFS"/input*/poll)"
}

missing_display_is_explained() {
	dmesg | grep -e '-0050: ' | grep '8-bit' | grep -q 0x28
}

test_missing_i2c_display_points_at_the_address() {
	dmesg -c >/dev/null
	lcd start dt-panel
	wait_until missing_display_is_explained
	wait_until test ! -e "${LCD_PORT%0028}0050/driver"
	expect_equal lcd "$(cd /sys/class/misc && echo lcd*)"
}

run_tests "$@"
