#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The names in /dev/matrix-orbital/by-place, on copies of what sysfs has for hardware
# that no guest can have, and the manual's way to find the kernel's headers.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

USB=pci-0000:00:14.0-usb-0:2:1.0

# device SUBSYSTEM DIRECTORY
device() {
	mkdir -p "$2"
	ln -s "/sys/bus/$1" "$2/subsystem"
}

# adapter DIRECTORY NAME
adapter() {
	device i2c "$1"
	echo "$2" >"$1/name"
}

# node DIRECTORY PATH: its node in the device tree.
node() {
	mkdir -p "devicetree/base$2"
	ln -s "$PWD/devicetree/base$2" "$1/of_node"
}

# place SUBSYSTEM PORT ID_PATH [VARIABLE]: of a display on that port.
place() {
	[ -L "$2/subsystem" ] || device "$1" "$2"
	mkdir -p "$2/lcd"
	ln -sfn .. "$2/lcd/device"
	ID_PATH=$3 sh "$TOP/packaging/helpers/place.in" "$PWD/$2/lcd" |
		sed -n "s/^MOLCD_${4:-PLACE}=//p"
}

test_two_displays_on_a_usb_adapter_differ_whatever_its_number() {
	for bus in 3 11; do
		adapter i2c-$bus "CP2112 SMBus Bridge on hidraw$bus"
		expect_equal $USB-i2c-0028 "$(place i2c i2c-$bus/$bus-0028 $USB)"
		expect_equal $USB-i2c-0029 "$(place i2c i2c-$bus/$bus-0029 $USB)"
		expect_equal -i2c-0029 "$(place i2c i2c-$bus/$bus-0029 $USB BRANCH)"
		expect_equal $bus-0029 "$(place i2c i2c-$bus/$bus-0029 $USB PORT)"
	done
}

test_buses_of_one_chip_differ() {
	adapter i2c-0 'SMBus PIIX4 adapter port 0 at 0b00'
	adapter i2c-1 'SMBus PIIX4 adapter port 2 at 0b00'
	expect_equal pci-1-i2c-SMBus_PIIX4_adapter_port_0_at_0b00-0028 "$(place i2c i2c-0/0-0028 pci-1)"
	expect_equal pci-1-i2c-SMBus_PIIX4_adapter_port_2_at_0b00-0028 "$(place i2c i2c-1/1-0028 pci-1)"
}

test_channels_of_a_multiplexer_differ() {
	adapter i2c-4 'MCP2221 usb-i2c bridge'
	device i2c i2c-4/4-0070
	for channel in 0 1; do
		bus=$((7 + channel))
		adapter i2c-4/i2c-$bus "i2c-4-mux (chan_id $channel)"
		ln -s ../4-0070 i2c-4/i2c-$bus/mux_device
		expect_equal $USB-i2c-0070-channel$channel-0028 \
			"$(place i2c i2c-4/i2c-$bus/$bus-0028 $USB)"
	done
}

test_device_tree_names_its_buses() {
	adapter i2c-22 ffffffff00000002.i2c
	node i2c-22 /i2c@2
	expect_equal dt-i2c@2-0028 "$(place i2c i2c-22/22-0028 platform-2.i2c)"

	device serial serial1/serial1-0
	node serial1/serial1-0 /soc/serial@7e201000/display
	expect_equal dt-soc-serial@7e201000-display "$(place serial serial1/serial1-0 '')"
}

test_ports_of_one_usb_interface_differ() {
	mkdir -p ttyUSB4/device
	echo 1 >ttyUSB4/device/port_number
	expect_equal $USB-port1 "$(place tty ttyUSB4 $USB)"
	expect_equal $USB "$(place tty ttyACM3 $USB)"
	expect_equal ttyS1 "$(place tty ttyS1 '')"
	expect_equal '' "$(place tty ttyS1 '' PORT)"
}

test_install_lines_name_the_headers_that_follow_updates() {
	local page release flavour

	# shellcheck disable=SC2317 # the page's line calls it
	uname() {
		echo "${release%=*}"
	}
	for page in "$TOP"/Documentation/{install,raspberrypi}.rst; do
		for release in 6.1.0-41-amd64=amd64 6.12.57+deb13-cloud-arm64=cloud-arm64 \
			6.8.0-45-generic=generic 6.8.0-1010-raspi=raspi 6.1.0-rpi4-rpi-v7l=rpi-v7l \
			6.12.47+rpt-rpi-2712=rpi-2712; do
			flavour=''
			eval "$(grep '^ *flavour=' "$page")"
			expect_equal "${release#*=}" "$flavour"
		done
	done
}

run_tests "$@"
