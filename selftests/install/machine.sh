# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# shellcheck disable=SC2034 # install_test.sh uses the variables
# The machine of install_test.sh: its display, its users and the other programs on it.
# A USB gadget plays a display of any id; QEMU's FTDI cable has another.

# shellcheck source=selftests/lib/lcd.sh
. /payload/lcd.sh
# shellcheck source=selftests/lib/peers.sh
. /payload/peers.sh

GADGET=/sys/kernel/config/usb_gadget/display
CONF=/etc/matrix-orbital/ports.conf
PORT_LINK=/dev/serial/by-id/usb-Vendor_Display_0042-if00
LINK=/dev/matrix-orbital/by-id/usb-Vendor_Display_0042-if00
VENDOR_ID=1b3d:0153
LCD_CONTROL=/run/gadget.control
BOOT_UNIT=/etc/systemd/system/display.service
PLACES=/dev/matrix-orbital/by-place
# What a display of plug_at_boot showed when the machine last shut down.
LAST_GLASS=/var/tmp/last-glass

# This guest is far slower than the others, and asking often would only slow it more.
WAIT_SECONDS=300
WAIT_STEP=0.5

make_gadget() {
	[ ! -e $GADGET ] || return 0
	# ftdi_sio knows the vendor's ids too, and the first driver loaded wins.
	modprobe -a cdc-acm dummy_hcd usb_f_acm
	modprobe ftdi_sio
	mountpoint -q /sys/kernel/config || mount -t configfs none /sys/kernel/config
	mkdir $GADGET $GADGET/strings/0x409 $GADGET/configs/c.1 $GADGET/functions/acm.0
	echo Vendor >$GADGET/strings/0x409/manufacturer
	echo Display >$GADGET/strings/0x409/product
	echo 0042 >$GADGET/strings/0x409/serialnumber
	ln -s $GADGET/functions/acm.0 $GADGET/configs/c.1
}

start_emulator() {
	moemu --daemon --control $LCD_CONTROL --model "$1" --device /dev/ttyGS0 >/dev/null 2>&1
}

# connect VENDOR:PRODUCT
connect() {
	echo "0x${1%:*}" >$GADGET/idVendor
	echo "0x${1#*:}" >$GADGET/idProduct
	echo dummy_udc.0 >$GADGET/UDC
}

no_unit_runs() {
	[ -z "$(systemctl list-units --no-legend --state=active,activating,deactivating \
		'matrix-orbital@*')" ]
}

unplug() {
	[ -z "$(cat $GADGET/UDC)" ] || echo >$GADGET/UDC
	wait_until test ! -L $PORT_LINK
	wait_until no_unit_runs
	udevadm settle
}

# plug VENDOR:PRODUCT: returns once udev has dealt with the port.
plug() {
	unplug
	connect "$1"
	wait_until test -e $PORT_LINK
	udevadm settle
}

power_off() {
	make_gadget
	unplug
	if [ -e $LCD_CONTROL ]; then
		emu quit
		wait_until test ! -e $LCD_CONTROL
	fi
}

# power_on MODEL: a new display that is not plugged in, and an empty ports.conf.
power_on() {
	power_off
	start_emulator "$1"
	: >$CONF
	systemctl reset-failed
}

# plug_at_boot MODEL VENDOR:PRODUCT: its port is there before any service starts.
plug_at_boot() {
	cat >$BOOT_UNIT <<-END
		[Unit]
		DefaultDependencies=no
		RequiresMountsFor=/payload /sys/kernel/config
		Before=sysinit.target
		[Service]
		Type=oneshot
		RemainAfterExit=yes
		ExecStart=/bin/bash -ec '. /payload/machine.sh; make_gadget; start_emulator $1; \\
			connect $2; wait_until test -e /dev/ttyACM0'
		ExecStop=/bin/sh -c 'moemu ctl $LCD_CONTROL text >$LAST_GLASS; sync'
		[Install]
		WantedBy=sysinit.target
	END
	systemctl -q enable display
}

# shut_down_by VERB: the next reboot stops the units in order, and is not forced.
shut_down_by() {
	mkdir -p /run/systemd/system/payload.service.d
	printf '%s\n' '[Unit]' SuccessAction=none FailureAction=none \
		>/run/systemd/system/payload.service.d/orderly.conf
	systemctl daemon-reload
	rm -f $LAST_GLASS
	echo "$1" >/run/rig/shutdown
}

main_process() {
	systemctl show --value -p MainPID "$1"
}

port() {
	basename "$(readlink $PORT_LINK)"
}

wait_for_display() {
	wait_until test -e $LINK
	moctl -d $LINK status >/dev/null
	udevadm settle
}

property() {
	udevadm info -q property --value --property="$2" "/dev/$1"
}

expect_unclaimed() {
	expect_equal '' "$(property "$1" SYSTEMD_WANTS)"
	no_unit_runs || fail "$1 was attached"
}

# glass ROW TEXT
glass() {
	emu until 60000 "row.$1" "$2" >/dev/null
}

glass_has() {
	emu text | grep -q "$1"
}

# in_group GROUP COMMAND...: run it as nobody, with only that group.
in_group() {
	setpriv --reuid=nobody --regid="$1" --clear-groups "${@:2}"
}

# member COMMAND...: run it as a member of the group lcd.
member() {
	setpriv --reuid=operator1 --regid=users --init-groups "$@"
}

# journal_has IDENTIFIER PATTERN: since this boot.
journal_has() {
	journalctl -b -t "$1" | grep -qE "$2"
}

# configure_lcdd DEVICE FILE
configure_lcdd() {
	[[ ! -e $2 || -e $2.before ]] || mv "$2" "$2.before"
	{
		lcdd_server /usr/lib/x86_64-linux-gnu/lcdproc 13666 Driver=MtxOrb User=nobody \
			Heartbeat=off ServerScreen=blank
		lcdd_driver MtxOrb "$1" 20x2 Type=lkd
	} >"$2"
}

lcdd_listens() {
	(: <>/dev/tcp/127.0.0.1/13666) 2>/dev/null
}

# lcdd_draws TEXT [CHECK...]: a client of LCDd gets TEXT onto the glass, and then CHECK holds.
lcdd_draws() {
	wait_until lcdd_listens
	{
		printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground' \
			'widget_add s w string' "widget_set s w 1 1 {$1}" >&3
		glass 1 "$1"
		"${@:2}"
	} 3<>/dev/tcp/127.0.0.1/13666
}

unplug_at_boot() {
	[ ! -e $BOOT_UNIT ] || systemctl -q disable display
	rm -f $BOOT_UNIT
}

# Undo configure_lcdd and plug_at_boot.
retire_lcdd() {
	systemctl -q disable --now lcdproc
	[ ! -e /etc/LCDd.conf.before ] || mv /etc/LCDd.conf{.before,}
	unplug_at_boot
}

# configure_lcd4linux DEVICE TEXT
configure_lcd4linux() {
	mv /etc/lcd4linux.conf{,.before}
	{
		lcd4linux_display "$1" "Model 'LK202-25'"
		lcd4linux_text "$2"
		lcd4linux_layout
	} >/etc/lcd4linux.conf
	chmod 600 /etc/lcd4linux.conf
}
