#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A Debian machine's life with the packages, in order, from install to purge,
# and then with `make install`. The machine is rebooted before each case whose
# name begins with "after_reboot". SHORT=1 skips those that are marked "long form".

# shellcheck source=selftests/install/machine.sh
. /payload/machine.sh

DOCS=/usr/share/doc/matrix-orbital-tools
PROFILE=$DOCS/examples/panel.profile
BRIDGE=/dev/ttyLCD
BRIDGE_UNIT=matrix-orbital-bridge@dev-ttyLCD.service
PANEL_UNIT=matrix-orbital-panel@lcd.service
PANEL_CONF=/etc/matrix-orbital/panel.conf
# On the first page of examples/appliance.sh, and in its menu.
APPLIANCE_PAGE=Network
APPLIANCE_MENU='Set address'
# Where DKMS looks for modules that need no compiling. Only SHORT=1 brings some.
PREBUILT=/usr/share/matrix-orbital-dkms
# It outlasts a reboot, unlike /tmp.
FILES_BEFORE=/var/tmp/files.before

# list_files [FIND-TEST...]: all but logs, dpkg's records and backups of /etc/group.
list_files() {
	find / -xdev \( -path /var/log -o -path /var/cache -o -path /var/lib/dpkg -o \
		-path /var/lib/apt -o -path /tmp -o -path /var/tmp \) -prune -o \
		! -name '*-' "$@" -print | sort
	cat /etc/group "/lib/modules/$(uname -r)/modules.dep"
}

# rounds WORD...: all of them, or with SHORT=1 only the first.
rounds() {
	[ ! -e /payload/short ] || set -- "$1"
	echo "$@"
}

test_packages_install() {
	depmod
	list_files >$FILES_BEFORE
	mkdir $PREBUILT
	find /payload -maxdepth 1 -name '*.dkms.tar.gz' -exec cp {} $PREBUILT \;
	dpkg -i /payload/*.deb >/tmp/dpkg.log 2>&1 ||
		fail "$(cat /tmp/dpkg.log /var/lib/dkms/matrix-orbital/*/build/make.log)"
	rm -r $PREBUILT
	expect_match "^matrix-orbital/.*$(uname -r).*: installed" "$(dkms status)"
	for module in '' -tty -serdev -i2c; do
		expect_match /updates/dkms/ "$(modinfo -n "matrix-orbital$module")"
	done
	infocmp matrix-orbital >/dev/null
	usermod -aG lcd operator1
}

test_vendor_display_attaches_when_plugged_in() {
	power_on mou-al202
	plug $VENDOR_ID
	wait_for_display
	expect_equal /dev/lcd "$(readlink -f $LINK)"
	expect_equal active "$(systemctl is-active matrix-orbital@ttyACM0)"
	expect_equal 1 "$(property ttyACM0 ID_MM_DEVICE_IGNORE)"
	expect_match '^[0-9]+\.[0-9]+$' "$(moctl get firmware_version)"
}

test_group_member_draws_and_others_do_not() {
	member sh -c 'echo Hello >/dev/lcd'
	glass 1 Hello
	expect_failure 'denied' unprivileged sh -c 'echo Hello >/dev/lcd'
	expect_failure 'group lcd' unprivileged moctl print Hello
}

test_group_member_has_only_harmless_settings() {
	moctl set model mou-al202
	udevadm settle
	member moctl set brightness 77 wrap on
	expect_equal 77 "$(emu get brightness)"
	member sh -c 'echo 99 >/sys/class/leds/lcd::backlight/brightness'
	emu until 60000 brightness 99
	for setting in gpo1=on remember=on data_lock=display model=generic size=8x2; do
		expect_failure 'needs root' member moctl set $setting
	done
	expect_failure 'needs root' member moctl save brightness 1
	expect_failure 'denied' member sh -c ': >/dev/ttyACM0'
}

test_replugged_display_has_its_names_and_profile() {
	echo "usb-Vendor_Display_0042-* attach profile=$PROFILE" >$CONF
	for _ in $(rounds 1 2 3); do
		unplug
		[ ! -e /dev/lcd ] || fail "/dev/lcd outlives its display"
		emu power-cycle
		plug $VENDOR_ID
		wait_for_display
		glass 2 'Starting at 21.5°C'
		expect_equal 180 "$(emu get brightness)"
		expect_equal /dev/lcd "$(readlink -f $LINK)"
		expect_equal /dev/lcd "$(readlink -f /dev/matrix-orbital/by-path/*)"
		expect_equal /dev/lcd "$(readlink -f $PLACES/*usb*)"
	done
	member moctl print --clear Again
	glass 1 Again
	expect_equal 0 "$(emu get count.nv_writes)"
	expect_equal '' "$(systemctl list-units --no-legend --failed 'matrix-orbital@*')"
}

test_killed_holder_is_restarted() {
	holder=$(main_process matrix-orbital@ttyACM0)
	kill -KILL "$holder"
	glass 2 'Starting at 21.5°C'
}

test_plain_file_in_the_way_is_moved_aside() {
	power_on mou-al202
	echo stray >/dev/lcd
	plug $VENDOR_ID
	wait_for_display
	member sh -c 'echo Hello >/dev/lcd'
	glass 1 Hello
	expect_equal stray "$(cat /dev/stray-lcd*)"
	rm /dev/stray-lcd*
}

# Whoever can write to it can make up key presses.
expect_only_input_writes_the_keypad() {
	expect_failure 'denied' member sh -c ': >/dev/lcd-keypad'
	in_group input sh -c ': <>/dev/lcd-keypad'
}

test_group_member_reads_the_keypad() {
	power_on lk204-7t-1u-usb
	plug 1b3d:012c
	wait_until test -e /dev/lcd-keypad
	udevadm settle
	expect_equal 'Matrix Orbital keypad' \
		"$(cat "/sys/class/input/$(basename "$(readlink /dev/lcd-keypad)")/device/name")"
	expect_failure 'denied' unprivileged sh -c ': </dev/lcd-keypad'
	expect_only_input_writes_the_keypad
	# As an earlier version's rule left it, until the next event.
	setfacl -m group::rw /dev/lcd-keypad
	udevadm trigger --settle /dev/lcd-keypad
	expect_only_input_writes_the_keypad

	member timeout 300 moctl keys >/tmp/keys &
	wait_until pressing_shows B /tmp/keys
	expect_match '[Uu][Pp]' "$(cat /tmp/keys)"
	unplug
	wait
	[ ! -L /dev/lcd-keypad ] || fail "the link outlives its keypad"
}

# pressing_shows KEY FILE: a press that comes before its reader is lost, so this is repeated.
pressing_shows() {
	tap "$1"
	[ -s "$2" ]
}

# add_documented_rules PATTERN PAGE: a rules file of the page's lines that match.
add_documented_rules() {
	sed -n 's/^[[:space:]]*//; :more; /\\$/ { N; s/\\\n[[:space:]]*//; b more }; p' "$DOCS/$2" |
		grep -E "$1" >/run/udev/rules.d/71-lcd.rules
	udevadm control --reload
}

remove_documented_rules() {
	rm /run/udev/rules.d/71-lcd.rules
	udevadm control --reload
}

test_documented_rule_hides_the_text() {
	local text=/sys/class/misc/lcd/text

	power_on mou-al202
	plug $VENDOR_ID
	wait_for_display
	unprivileged cat $text >/dev/null

	add_documented_rules '^ACTION==.*TEST=="text"' install.rst
	plug $VENDOR_ID
	wait_for_display
	echo Secret >/dev/lcd
	expect_failure denied unprivileged cat $text
	expect_match Secret "$(member cat $text)"
	# A change of model makes the attributes anew.
	moctl set model lk202-25-usb
	udevadm settle
	expect_failure denied unprivileged cat $text
	remove_documented_rules
}

test_documented_rule_opens_the_outputs() {
	power_on lk202-25-usb
	plug 1b3d:0155
	wait_for_display
	expect_failure denied member sh -c ': <>/dev/gpiochip0'

	add_documented_rules '^SUBSYSTEM=="gpio"' install.rst
	plug 1b3d:0155
	wait_for_display
	member gpioset gpiochip0 1=1
	emu until 60000 gpo.2 1
	expect_failure denied unprivileged sh -c ': <>/dev/gpiochip0'

	# The manual of an earlier release had no ":=".
	sed -i 's/:=/=/g' /run/udev/rules.d/71-lcd.rules
	udevadm control --reload
	udevadm trigger --settle /dev/gpiochip0
	member sh -c ': <>/dev/gpiochip0'
	remove_documented_rules
}

# These do what Raspberry Pi OS and brightnessctl do, under the same names.
add_rival_rules() {
	groupadd --system gpio
	printf 'SUBSYSTEM=="%s", GROUP="%s", MODE="0660"\n' input input gpio gpio \
		>/run/udev/rules.d/99-com.rules
	printf 'ACTION=="add", SUBSYSTEM=="leds", RUN+="/bin/%s /sys%%p/brightness"\n' \
		'chgrp input' 'chmod g+w' >/run/udev/rules.d/90-brightnessctl.rules
	udevadm control --reload
}

remove_rival_rules() {
	rm /run/udev/rules.d/{99-com,90-brightnessctl}.rules
	groupdel gpio
	udevadm control --reload
}

test_rules_of_other_packages_do_not_undo_ours() {
	power_on lk204-7t-1u-usb
	add_rival_rules
	plug 1b3d:012c
	wait_for_display
	member sh -c ': </dev/lcd-keypad'
	expect_only_input_writes_the_keypad
	member sh -c 'echo 99 >/sys/class/leds/lcd::backlight/brightness'
	emu until 60000 brightness 99
	expect_equal 'gpio 600' "$(stat -c '%G %a' /dev/gpiochip0)"
	expect_failure denied in_group gpio sh -c ': <>/dev/gpiochip0'

	add_documented_rules '^SUBSYSTEM=="gpio"' install.rst
	udevadm trigger --settle /dev/gpiochip0
	member sh -c ': <>/dev/gpiochip0'
	expect_failure denied in_group gpio sh -c ': <>/dev/gpiochip0'
	remove_documented_rules
	remove_rival_rules
}

enable_panel() {
	: >$CONF
	printf '%s\n' "PANEL=$DOCS/examples/appliance.sh" 'HALT_TEXT="Safe to\nunplug"' \
		'REBOOT_TEXT="Back in a café"' >$PANEL_CONF
	systemctl -q enable $PANEL_UNIT
}

disable_panel() {
	systemctl -q disable --now $PANEL_UNIT
	rm $PANEL_CONF
}

panel_has_stopped() {
	[[ $(systemctl is-active $PANEL_UNIT) =~ ^(inactive|failed)$ ]]
}

expect_panel() {
	wait_until glass_has "$APPLIANCE_PAGE"
	expect_equal active "$(systemctl is-active dev-lcd.device)"
}

test_panel_runs_whenever_its_display_is_there() {
	power_on lk204-7t-1u-usb
	enable_panel
	plug 1b3d:012c
	expect_panel
	expect_different 0 "$(stat -c %u "/proc/$(main_process $PANEL_UNIT)")"
	wait_until pressing_opens_the_menu

	unplug
	wait_until panel_has_stopped
	[ ! -e /dev/lcd ] || fail "the panel has left a file at /dev/lcd"
	emu power-cycle
	plug 1b3d:012c
	expect_panel
	disable_panel
}

pressing_opens_the_menu() {
	glass_has "$APPLIANCE_MENU" || { tap A && false; }
}

# It draws once, and is slow to stop, so its display is back before it has.
test_panel_of_a_link_follows_the_profile_and_a_quick_replug() { # long form
	local unit

	power_on mou-al202
	unit=$(systemd-escape --template=matrix-orbital-panel@.service "${LINK#/dev/}")
	echo "$VENDOR_ID attach profile=$PROFILE" >$CONF
	cat >/run/panel.sh <<-'END'
		trap 'sleep 15; exit' TERM
		moctl print --at 0,1 "Panel $(moctl get brightness) $$"
		while :; do sleep 1; done
	END
	echo 'PANEL=sh /run/panel.sh' >$PANEL_CONF
	systemctl -q enable "$unit"
	plug $VENDOR_ID
	wait_until panel_signed "$unit"

	first=$(main_process "$unit")
	systemctl restart matrix-orbital@ttyACM0
	wait_until has_ended "$first"
	wait_until panel_signed "$unit"
	systemctl -q disable --now "$unit"
	rm $PANEL_CONF
}

panel_signed() {
	glass_has "Panel 180 $(main_process "$1")"
}

test_panel_is_enabled_before_a_reboot() { # long form
	power_off
	enable_panel
	plug_at_boot lk204-7t-1u-usb 1b3d:012c
	systemctl start display
	expect_panel
	shut_down_by reboot
}

test_after_reboot_panel_has_said_so_and_is_back() { # long form
	expect_match 'Back in a caf' "$(cat $LAST_GLASS)"
	expect_panel
	shut_down_by poweroff
}

test_after_reboot_panel_has_said_its_last_words_at_a_halt() { # long form
	expect_match 'Safe to' "$(cat $LAST_GLASS)"
	expect_match '^.?unplug' "$(cat $LAST_GLASS)"
	disable_panel
	unplug_at_boot
}

# send_to_bridge PATH TEXT
send_to_bridge() {
	wait_until test -e "$1"
	printf '\376X%b' "$2" >"$1"
}

test_reload_applies_a_changed_line_and_no_other() {
	local bridge=/run/front-panel/tty-1 holder

	power_on mou-al202
	plug $VENDOR_ID
	wait_for_display
	holder=$(main_process matrix-orbital@ttyACM0)
	echo "$VENDOR_ID attach size=wide" >$CONF
	expect_failure 'ports.conf:1: ' moctl reload
	expect_failure 'root' member moctl reload
	expect_equal "$holder" "$(main_process matrix-orbital@ttyACM0)"

	echo "$VENDOR_ID attach profile=$PROFILE bridge=$bridge encoding=iso-8859-5" >$CONF
	moctl reload
	expect_equal 180 "$(emu get brightness)"
	send_to_bridge $bridge '\266'
	wait_until grep -q Ж /sys/class/misc/lcd/text

	holder=$(main_process matrix-orbital@ttyACM0)
	echo "$VENDOR_ID attach profile=$PROFILE" >$CONF
	moctl reload
	expect_equal "$holder" "$(main_process matrix-orbital@ttyACM0)"
	[ ! -L $bridge ] || fail "the bridge still runs"
}

test_reload_restarts_a_changed_bridge_and_lets_a_port_go() { # long form
	local bridge

	power_on mou-al202
	echo "$VENDOR_ID attach bridge=$BRIDGE" >$CONF
	plug $VENDOR_ID
	wait_until systemctl -q is-active $BRIDGE_UNIT
	bridge=$(main_process $BRIDGE_UNIT)
	echo "$VENDOR_ID attach size=16x2 bridge=$BRIDGE" >$CONF
	moctl reload
	expect_equal 16x2 "$(moctl get size)"
	expect_equal "$bridge" "$(main_process $BRIDGE_UNIT)"

	echo "$VENDOR_ID attach size=16x2 bridge=$BRIDGE encoding=koi8-r" >$CONF
	expect_match 'restart its client' "$(moctl reload 2>&1)"
	send_to_bridge $BRIDGE '\366'
	wait_until grep -q Ж /sys/class/misc/lcd/text

	echo "$VENDOR_ID ignore" >$CONF
	moctl reload
	expect_unclaimed ttyACM0
	[ ! -e /dev/lcd ] || fail "it is still attached"
}

# line_for PORT MODEL: a profile and a bridge, whose path has a hyphen.
line_for() {
	printf '%s\n' 'version = 1' "model = $2" 'brightness = 66' >/run/bus.profile
	echo "$1 attach profile=/run/bus.profile bridge=/dev/tty-$2" >$CONF
	moctl match
}

# expect_profile_and_bridge MODEL
expect_profile_and_bridge() {
	emu until 300000 brightness 66 >/dev/null
	send_to_bridge "/dev/tty-$1" Bridged
	glass 1 Bridged
	# Many versions of systemd drop a backslash there.
	expect_equal '' "$(property lcd SYSTEMD_WANTS | grep -F "\\")"
	expect_equal 0 "$(emu get violations)"
}

# start_i2c_display MODEL
start_i2c_display() {
	power_off
	[ -e /dev/i2c-link ] || insmod /payload/i2c-link.ko
	moemu --daemon --control $LCD_CONTROL --model "$1" --i2c /dev/i2c-link >/dev/null 2>&1
	wait_until find_i2c_adapter
}

find_i2c_adapter() {
	adapter=$(grep -ls i2c-link /sys/bus/i2c/devices/i2c-*/name) && adapter=${adapter%/name} &&
		[ -e "$adapter/new_device" ]
}

# retire_display MODULE
retire_display() {
	systemctl stop 'matrix-orbital-bridge@*'
	rmmod "$1"
	power_off
	: >$CONF
}

test_i2c_display_has_its_profile_and_bridge() {
	start_i2c_display moi-al162a
	line_for '*-0028' moi-al162a
	echo moi-al162a 0x28 >"$adapter/new_device"
	expect_profile_and_bridge moi-al162a
	expect_equal /dev/lcd "$(readlink -f $PLACES/i2c-*-0028)"
	expect_equal /dev/lcd "$(readlink -f "/dev/matrix-orbital/by-path/${adapter##*-}-0028")"
	expect_equal 600 "$(stat -c %a /dev/gpiochip0)"
	retire_display matrix_orbital_i2c
}

test_reload_sets_an_i2c_display_up_again_only_if_its_line_has_changed() { # long form
	start_i2c_display moi-al162a
	echo '*-0028 attach size=wide' >$CONF
	echo moi-al162a 0x28 >"$adapter/new_device"
	wait_until journal_has moctl '/dev/lcd is not set up: .*ports.conf:1: '

	line_for "${adapter##*-}-0028" moi-al162a
	moctl reload
	expect_equal 66 "$(emu get brightness)"
	# A new size is an event for udev too.
	moctl set brightness 67 size 8x2
	moctl reload
	expect_equal 67 "$(emu get brightness)"
	retire_display matrix_orbital_i2c
}

test_described_display_has_its_profile_and_bridge() {
	power_off
	moemu --daemon --control $LCD_CONTROL --model mos-al202a \
		--device /dev/virtio-ports/serdev >/dev/null 2>&1
	line_for acpi-_SB_.LCD0 mos-al202a
	modprobe matrix_orbital_serdev
	expect_profile_and_bridge mos-al202a
	expect_equal /dev/lcd "$(readlink -f $PLACES/acpi-_SB_.LCD0)"
	expect_equal /dev/lcd "$(readlink -f /dev/matrix-orbital/by-path/serial*)"
	retire_display matrix_orbital_serdev
}

test_vendor_ids_are_claimed() {
	power_on mou-al202
	for id in $(rounds 0403:fa01 0403:fa04 1b3d:011c 1b3d:0176); do
		plug "$id"
		wait_for_display
		moctl print --clear "$id"
		glass 1 "$id"
	done
}

test_other_ids_are_left_alone() {
	power_on mou-al202
	# The first three are graphic displays among the ids of the character displays.
	for id in $(rounds 1b3d:01f1 1b3d:0125 1b3d:016c 0403:6001 0403:fa07 239a:0001 1b3d:000a \
		1b3d:000c 1b3d:0200 1b3d:4701 1b3d:9300 1b3d:931f); do
		plug "$id"
		expect_unclaimed ttyACM0
		expect_equal '' "$(property ttyACM0 ID_MM_DEVICE_IGNORE)"
	done
	expect_unclaimed ttyUSB0
	expect_equal 0 "$(emu get count.bytes)"
}

test_one_line_leaves_a_display_to_lcdd() {
	echo "$VENDOR_ID ignore" >$CONF
	plug $VENDOR_ID
	expect_unclaimed ttyACM0
	expect_equal 1 "$(property ttyACM0 ID_MM_DEVICE_IGNORE)"
	printf '\376XMine' >/dev/ttyACM0
	glass 1 Mine
}

display_got_bytes() {
	[ "$(emu get count.bytes)" != 0 ]
}

test_mistake_in_the_configuration_claims_nothing() {
	printf '# LCDd\n%s ignroe\n' $VENDOR_ID >$CONF
	plug $VENDOR_ID
	wait_until systemctl -q is-failed matrix-orbital@ttyACM0
	wait_until journal_has moctl 'ports.conf:2: '
	[ ! -e /dev/lcd ] || fail "it was attached"
	expect_equal 0 "$(emu get violations)"
	unplug
}

test_modem_manager_keeps_off() {
	power_on mou-al202
	systemd-run -q -u modems -p Type=dbus -p BusName=org.freedesktop.ModemManager1 \
		ModemManager --log-level=DEBUG --log-journal
	plug $VENDOR_ID
	wait_for_display
	wait_until journal_has ModemManager 'ttyACM0.*device is blocklisted'

	# It is at work: under a modem's id, the same device is probed.
	unplug
	emu zero
	plug 1bc7:ffff
	wait_until display_got_bytes
	unplug
	systemctl stop modems
}

# expect_left_alone PATTERN: the port's unit has ended well, having said this.
expect_left_alone() {
	wait_until journal_has moctl "/dev/$(port) $1"
	wait_until no_unit_runs
	expect_equal '' "$(systemctl list-units --no-legend --failed 'matrix-orbital@*')"
	[ ! -e /sys/class/misc/lcd ] || fail "it was attached"
}

# Its configuration is where moctl does not look, so only the open port tells.
test_port_that_lcdd_has_open_is_left_alone() {
	power_on lk202-25-usb
	echo '1b3d:0155 ignore' >$CONF
	plug 1b3d:0155
	configure_lcdd $PORT_LINK /run/other.conf
	systemd-run -q -u other-lcdd LCDd -f -c /run/other.conf
	lcdd_draws 'Before'

	: >$CONF
	udevadm trigger --settle $PORT_LINK
	expect_left_alone '.*in use.*LCDd \(process [0-9]+\) has it open.*--force'
	lcdd_draws 'After'
	systemctl stop other-lcdd
}

test_port_that_lcd4linux_is_set_up_for_is_left_alone() {
	power_on lk202-25-usb
	configure_lcd4linux $PORT_LINK 'From lcd4linux'
	plug 1b3d:0155
	expect_left_alone 'is left alone: lcd4linux .*/etc/lcd4linux.conf.*ports.conf'
	systemctl start lcd4linux
	glass 1 'From lcd4linux'
	systemctl stop lcd4linux

	# What the journal advises does work.
	echo "$(port) attach" >$CONF
	plug 1b3d:0155
	wait_for_display
	mv /etc/lcd4linux.conf{.before,}
}

test_lcdd_keeps_its_display_across_a_replug() {
	power_on lk202-25-usb
	configure_lcdd $PORT_LINK /etc/LCDd.conf
	plug 1b3d:0155
	expect_left_alone 'is left alone: LCDd .*/etc/LCDd.conf.*ports.conf'
	systemctl -q enable --now lcdproc
	lcdd_draws 'First plug'

	# LCDd clings to the old port, so the display comes back under another name.
	plug 1b3d:0155
	expect_equal ttyACM1 "$(port)"
	expect_left_alone 'is left alone: LCDd '
	systemctl restart lcdproc
	lcdd_draws 'Second plug'
	plug_at_boot lk202-25-usb 1b3d:0155
}

test_after_reboot_lcdd_still_has_its_display() {
	lcdd_draws 'After a reboot'
	expect_left_alone '(is left alone: LCDd|.*in use.*LCDd) '
}

# The migration of the manual: one line in ports.conf, and one in LCDd.conf.
test_lcdd_moves_to_a_bridge() {
	systemctl stop lcdproc
	power_on lk202-25-usb
	echo "1b3d:0155 attach bridge=$BRIDGE" >$CONF
	configure_lcdd $BRIDGE /etc/LCDd.conf
	plug 1b3d:0155
	wait_until systemctl -q is-active $BRIDGE_UNIT
	expect_equal 'dialout 660' "$(stat -L -c '%G %a' $BRIDGE)"
	systemctl -q enable --now lcdproc
	lcdd_draws_through_the_driver 'Bridged'
	plug_at_boot lk202-25-usb 1b3d:0155
}

lcdd_draws_through_the_driver() {
	lcdd_draws "$1" grep -q "$1" /sys/class/misc/lcd/text
}

test_after_reboot_lcdd_draws_through_the_bridge() {
	local lcdd

	lcdd_draws_through_the_driver 'After a reboot'
	lcdd=$(main_process lcdproc)
	unplug
	emu power-cycle
	plug 1b3d:0155
	lcdd_draws_through_the_driver 'After a replug'
	expect_equal "$lcdd" "$(main_process lcdproc)"
	systemctl -q disable display
}

test_after_reboot_lcdd_starts_before_its_display() {
	wait_until lcdd_listens
	make_gadget
	start_emulator lk202-25-usb
	plug 1b3d:0155
	lcdd_draws_through_the_driver 'Plugged in late'
}

# The unit's sandbox must let these through.
test_bridge_carries_outputs_and_keys() {
	systemctl stop lcdproc
	printf '\376W\2' >$BRIDGE
	emu until 60000 gpo.2 1
	stty -F $BRIDGE raw -echo
	timeout 300 head -c 1 $BRIDGE >/tmp/key &
	wait_until pressing_shows B /tmp/key
	expect_equal B "$(cat /tmp/key)"
}

test_one_line_opts_a_plain_ftdi_port_in() {
	retire_lcdd
	power_on mou-al202
	LCD_CONTROL=/run/ftdi.control
	moemu --daemon --control $LCD_CONTROL --model lk204-25-usb \
		--device /dev/virtio-ports/ftdi >/dev/null 2>&1
	printf 'usb-*PLAIN1-* Attach model=lk204-25-usb\r\n' >$CONF
	udevadm trigger --settle /dev/ttyUSB0
	wait_until grep -qsx lk204-25-usb /sys/class/misc/lcd/model
	udevadm settle
	member moctl -d /dev/matrix-orbital/by-id/usb-*PLAIN1-if00 print --at 0,3 FTDI
	glass 4 FTDI
	expect_equal 1 "$(property ttyUSB0 ID_MM_DEVICE_IGNORE)"
	expect_equal 0 "$(emu get violations)"
}

test_one_line_opts_a_built_in_port_in() {
	LCD_CONTROL=/run/uart.control
	link=/dev/matrix-orbital/by-path/ttyS2
	moemu --daemon --control $LCD_CONTROL --model mos-al202a --baud 9600 \
		--device /dev/virtio-ports/uart >/dev/null 2>&1
	expect_equal '' "$(property ttyS2 SYSTEMD_WANTS)"
	echo 'ttyS2 attach model=mos-al202a baud=9600' >>$CONF
	udevadm trigger --settle /dev/ttyS2
	wait_until test -e $link
	member moctl -d $link print UART
	glass 1 UART
	expect_equal 9600 "$(moctl -d ttyS2 baud)"
}

test_purge_leaves_nothing() {
	dpkg --purge matrix-orbital-tools matrix-orbital-dkms >/tmp/dpkg.log 2>&1 ||
		fail "$(cat /tmp/dpkg.log)"
	no_unit_runs || fail "the unit still runs"
	[ ! -L $BRIDGE ] || fail "the bridge still runs"
	udevadm settle
	expect_equal '' "$(find /dev -name 'lcd*' -o -name 'matrix-orbital*')"
	expect_equal '' "$(dkms status)"
	# DKMS makes a signing key of its own at its first build.
	list_files | grep -v '^/var/lib/dkms/mok\.' | diff $FILES_BEFORE -
}

# With one name for /lib and /usr/lib, dpkg might take a moved file for one to remove.
test_upgrade_from_a_release_leaves_one_of_each_file() { # long form
	[ -d /payload/released ] || skip "this checkout lacks the release's history"
	dpkg -i --force-confnew /payload/released/*.deb >/dev/null 2>&1
	expect_match ^/lib/udev/ "$(dpkg -L matrix-orbital-tools)"
	power_on mou-al202
	plug $VENDOR_ID
	wait_for_display
	holder=$(main_process matrix-orbital@ttyACM0)

	dpkg -i --force-confnew /payload/matrix-orbital-tools_*.deb >/dev/null 2>&1
	expect_equal '' "$(dpkg --verify matrix-orbital-tools)"
	expect_equal "$(dpkg -L matrix-orbital-tools | grep -E '/lib/(udev|systemd)/.*matrix' | sort)" \
		"$(find /usr/lib/{udev,systemd} /etc/{udev,systemd} -name '*matrix-orbital*' | sort)"
	wait_until systemctl -q is-active dev-lcd.device
	moctl reload
	expect_equal "$holder" "$(main_process matrix-orbital@ttyACM0)"

	systemctl -q enable $PANEL_UNIT
	dpkg --purge matrix-orbital-tools >/dev/null 2>&1
	expect_equal '' "$(find /usr/lib/{udev,systemd} /etc -name '*matrix-orbital*')"
}

# With the flags that the tree was built with, so that nothing is compiled again.
make_in_tree() {
	make --no-print-directory -C "$(cat /payload/tree.path)" -o modules CFLAGS=-O0 "$@" \
		>/tmp/make.log 2>&1 ||
		fail "$(cat /tmp/make.log)"
}

test_make_install_and_uninstall() {
	rmmod matrix_orbital_tty matrix_orbital
	tar -xPf /payload/tree.tar
	list_files -type f >$FILES_BEFORE
	make_in_tree install
	expect_equal '' "$(cat /tmp/make.log)"
	infocmp matrix-orbital >/dev/null
	usermod -aG lcd operator1
	plug $VENDOR_ID
	wait_for_display
	member /usr/local/bin/moctl print --clear 'From source'
	glass 1 'From source'

	make_in_tree uninstall
	[ ! -e /dev/lcd ] || fail "the display is still attached"
	groupdel lcd
	list_files -type f | diff $FILES_BEFORE -
}

run_tests "$@"
