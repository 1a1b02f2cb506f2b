#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Debian's LCDd and lcd4linux each drive two displays: one through the bridge and
# the driver, and one directly. The two must look the same.
# shellcheck disable=SC2119 # most bridges need no option

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh
# shellcheck source=selftests/lib/bridge.sh
. /selftests/lib/bridge.sh
# shellcheck source=selftests/lib/peers.sh
. /selftests/lib/peers.sh

LCDD_PORT=13666
# The numbers of clock_nanosleep() and restart_syscall() on amd64.
ASLEEP='^(230|219) '

# start_lcdd KEY=VALUE...: as nobody, in the group that Debian gives serial ports.
start_lcdd() {
	{
		lcdd_server /usr/lib/lcdproc $LCDD_PORT Driver=Bridged Driver=Direct ServerScreen=no \
			GoodBye=Bye '[menu]' MenuKey=Escape EnterKey=Enter UpKey=Up DownKey=Down
		lcdd_driver Bridged "$PORT" 20x4 "$@"
		lcdd_driver Direct "$DIRECT_PORT" 20x4 Type=lkd
	} >/tmp/LCDd.conf
	chgrp dialout "$DIRECT_PORT"
	chmod 660 "$DIRECT_PORT"
	setpriv --reuid=nobody --regid=nogroup --groups=dialout \
		LCDd -f -s 0 -r 1 -c /tmp/LCDd.conf >>$LOG 2>&1 &
	LCDD=$!
	stop_at_exit "$LCDD"
	wait_until shows 'LCDproc Server'
}

start_bridge_for_dialout() {
	grep -q ^dialout: /etc/group || echo dialout:x:20: >>/etc/group
	start_bridge "$@"
}

shows() {
	emu text | grep -qE -- "$1"
}

stop_lcdd_between_frames() {
	kill -STOP "$LCDD"
	wait_until grep -q '^State:.T' "/proc/$LCDD/status"
	grep -qE "$ASLEEP" "/proc/$LCDD/syscall" && return
	kill -CONT "$LCDD"
	return 1
}

# expect_screen PATTERN: LCDd comes to show it, and then the twins agree.
expect_screen() {
	(wait_until shows "$1") || fail "$(emu picture)"
	wait_until stop_lcdd_between_frames
	expect_same_glass
	kill -CONT "$LCDD"
}

# expect_lcdproc SCREEN PATTERN
expect_lcdproc() {
	lcdproc -f -c /dev/null -s 127.0.0.1 -p $LCDD_PORT "$1" >>$LOG 2>&1 &
	client=$!
	stop_at_exit $client
	expect_screen "$2"
	stop $client
	wait_until shows 'LCDproc Server'
}

walk_the_menu() {
	tap A
	expect_screen 'LCDproc Menu'
	tap E
	expect_screen '>Heartbeat'
	tap H
	expect_screen '>Backlight'
}

test_lcdproc_screens_and_menu_on_i2c() {
	start_twins i2c lk204-25
	start_bridge_for_dialout
	start_lcdd Type=lkd
	expect_lcdproc C Usr
	expect_lcdproc M Totl
	expect_lcdproc U 'SYSTEM UPTIME'
	# A big clock has glyphs in more places than the heartbeat's.
	expect_lcdproc K '^ *(①|②|③|④|⑤|⑥|⑦|⑧)'
	walk_the_menu
	expect_equal 0 "$(emu get count.nv_writes)"
}

# With Type=lcd, LCDd switches a GPO without its number, which this model would not take.
test_lcdd_outlasts_a_replug() {
	start_twins pty lk204-25
	start_bridge_for_dialout
	start_lcdd Type=lcd Contrast=480
	lcd unplug
	emu power-cycle
	lcd attach
	expect_screen 'LCDproc Server'
	walk_the_menu
	stop "$LCDD"
	lcd glass Bye
}

# LCDd asks for the backlight and its brightness again at every tick.
test_idle_timeout_works_under_lcdd() {
	start_twins pty lk204-25
	start_bridge_for_dialout
	for adjustable in no yes; do
		start_lcdd Type=lkd hasAdjustableBacklight=$adjustable
		moctl set idle_timeout 1
		lcd wait lit 0
		emu zero
		direct zero
		wait_until has_ticked_often
		expect_equal '0 0' "$(emu get lit count.op.42 | xargs)"

		# A key lights it, and it goes dark again.
		tap B
		lcd wait count.op.42 1
		lcd wait lit 0
		moctl set idle_timeout 0
		stop "$LCDD"
		lcd glass Bye
	done
}

# LCDd hides the cursor once in each tick.
has_ticked_often() {
	[ "$(direct get count.op.4b)" -ge 4 ]
}

test_lcdd_has_its_accents() {
	start_twins pty lk204-25
	echo a00 >"$LCD_SYSFS/rom"
	start_bridge_for_dialout --encoding iso-8859-1
	start_lcdd Type=lkd
	exec 3<>/dev/tcp/127.0.0.1/$LCDD_PORT
	printf 'hello\nscreen_add s\nwidget_add s t title\nwidget_set s t {K\374che 21\260C}\n' >&3
	wait_until shows '██ Küche 21°C █'
}

# start_lcd4linux PORT: it is given the model, since it waits only 11 ms for that
# answer. Its D-Bus plug-in finds no bus.
start_lcd4linux() {
	config=/tmp/lcd4linux-${1##*/}.conf
	{
		lcd4linux_display "$1" "Model 'LK204-25'" 'Contrast 160' 'Icons 1'
		lcd4linux_text 'lcd4linux ~' "align 'R'"
		lcd4linux_bar 'expression 33' 'expression2 71' 'length 18'
		lcd4linux_block 'Widget Heart' "class 'Icon'" \
			"$(lcd4linux_block Bitmap "Row2 '.*.*.'" "Row3 '*****'" "Row4 '.***.'" "Row5 '..*..'")"
		lcd4linux_block 'Widget Relay' "class 'GPO'" 'expression 255'
		lcd4linux_layout "Row2.Col1 'Bar'" "Row4.Col20 'Heart'" "GPO3 'Relay'"
	} >"$config"
	chmod 600 "$config"
	mkdir -p /var/lock
	DBUS_SESSION_BUS_ADDRESS=unix:path=/tmp/none DBUS_SYSTEM_BUS_ADDRESS=unix:path=/tmp/none \
		lcd4linux -F -q -f "$config" >>$LOG 2>&1 &
	stop_at_exit $!
}

test_lcd4linux_on_i2c() {
	start_twins i2c lk204-25
	start_bridge
	start_lcd4linux "$PORT"
	lcd wait shape.20.4 000a1f0e04000000
	lcd wait gpo.3 1
	start_lcd4linux "$DIRECT_PORT"
	expect_same_glass
	expect_match 'lcd4linux →' "$(emu get row.1)"
	stop $!
	# It switches off eight GPOs, of the model's six.
	direct until 60000 idle 1
	direct forget
}

frames() {
	awk 'NR == 1 { while ($++column != "frames"); } NR == 2 { print $column }' \
		/sys/kernel/debug/matrix_orbital/counters
}

# In the shell itself, since starting a program may take longer than the bridge's pause.
pause_3_ms() {
	read -r -t 0.003 _ <&3 || true
}

# On a busy host the writer may be held up in mid-frame, so this is tried until it holds.
arrives_as_one_frame() {
	attempt=$((attempt + 1))
	before=$(frames)
	for piece in '\376X' one '\376G\001' "\\002two $attempt"; do
		# shellcheck disable=SC2059 # printf's octal escapes
		printf "$piece" >&3
		pause_3_ms
	done
	lcd glass one "two $attempt"
	[ "$(frames)" = $((before + 1)) ] || [ $attempt = 10 ]
}

test_frame_of_many_writes_arrives_whole() {
	lcd start pty
	start_bridge
	exec 3<>"$PORT"
	attempt=0
	wait_until arrives_as_one_frame
	expect_equal $((before + 1)) "$(frames)"
}

test_client_that_never_pauses_is_drawn() {
	lcd start pty
	start_bridge
	exec 3<>"$PORT"
	while printf '\376HBusy' >&3; do
		pause_3_ms
	done &
	stop_at_exit $!
	lcd glass Busy
}

test_held_key_repeats_and_unread_keys_are_dropped() {
	lcd start pty model=lk204-25
	start_bridge
	exec 3<>"$PORT"
	emu press C
	expect_reply 434343
	wait_for_input
	exec 3<&-
	# The key is still down. Once the bridge has seen this, it has seen the close too.
	lcd unplug
	wait_until grep -q 'has gone' $LOG
	exec 3<>"$PORT"
	printf '\3767' >&3
	expect_reply 09
}

run_tests "$@"
