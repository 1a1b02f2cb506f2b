#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl bridge, with scripts as its clients. selftests/bridge has LCDd and lcd4linux.
# shellcheck disable=SC2059 # the commands are printf's octal escapes

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh
# shellcheck source=selftests/lib/bridge.sh
. /selftests/lib/bridge.sh

HEART='\000\012\037\037\016\004\000\000'

send() {
	printf "$1" >"$PORT"
}

# send_both BYTES: the twins must then look the same.
send_both() {
	printf "$1" >"$DIRECT_PORT"
	send "$1"
	expect_same_glass
}

# press KEY...: as a display on a serial port sends each, with its release.
press() {
	for key; do
		emu noise "$(printf '%x%x' "'$key" $(($(printf %d "'$key") + 32)))"
	done
}

test_glass_is_as_without_the_driver() {
	start_twins i2c lk204-25
	echo a00 >"$LCD_SYSFS/rom"
	start_bridge
	# Wrapping, scrolling, control characters, and codes that mean something else to /dev/lcd.
	send_both '\376Xgone\none\nthe second wraps at 20\n\\~\033[2J\337\303\251\377x\b'
	expect_equal 'one                 ' "$(emu get row.1)"
	echo latin-1 >"$LCD_SYSFS/encoding"
	send_both "\376X\376N\003$HEART\003\351\376P\310\376\231\100\376W\002\376F\376G\005\002\376J"
	lcd wait cursor '5 2'
	send_both '\376K\376X\376h\376|\001\001\000\027\376|\024\002\001\010\376B\000\376V\002'
	send_both '\376X\376v\376=\001\015\376=\002\037'
	send_both '\376X\376n\376#\001\004\376#\005\002'
}

test_screen_is_shared_until_the_client_draws() {
	lcd start pty
	printf 'Before' >"$LCD"
	start_bridge
	send '\376W\001'
	lcd wait gpo.1 1
	lcd glass Before
	send 'Client'
	lcd glass Client
	# The other writer's cursor has stayed, and the same text is drawn again if asked for.
	printf '!' >"$LCD"
	lcd glass 'Client!'
	echo 0 >"$LCD_SYSFS/gpo1"
	send '\376XClient\376W\001'
	lcd glass Client
	lcd wait gpo.1 1
}

test_strays_are_forgiven() {
	lcd start pty model=lk202-24-usb
	start_bridge
	exec 3<>"$PORT"
	emu zero
	# A GPO without its number, one that is not there, two fan commands, and digits that it lacks.
	printf '\376W\376V\010\376\300\001\200\376\301\001ok\376B\377\376m\376o\001\024\001' >&3
	lcd glass 'ok                 ②' '                   ②'
	expect_equal '1 1 0' "$(emu get gpo.1 lit backlight_minutes | xargs)"
	# Both edges of a pulse arrive, and a setting that is repeated does not.
	printf '\376W\002\376V\002\376W\001\376W\001\376X.' >&3
	lcd glass .
	expect_equal '2 1' "$(emu get count.op.57 count.op.56 | xargs)"
	expect_equal '' "$(cat $LOG)"
}

test_queries_give_the_displays_answers() {
	lcd start i2c options='--set firmware=0x57'
	start_bridge
	moctl data 'Sixteen bytes ok'
	exec 3<>"$PORT"
	printf '\376\240\000\3767\3766\3765' >&3
	expect_reply "5057$(printf 'Sixteen bytes ok' | xxd -p)"
}

test_keys_reach_the_client() {
	lcd start pty model=lk204-7t-1u
	start_bridge
	exec 3<>"$PORT"
	press B 7 7 E
	expect_reply 42373745
	# With releases. Each query's answer shows that the mode before it has been set.
	printf '\376~\001\3767' >&3
	expect_reply 2b
	press H
	expect_reply 4868
	printf '\376O\376&' >&3
	expect_reply 00
	# Nobody else gets them, and so neither does the console.
	first=$BRIDGE
	PORT=/tmp/second
	start_bridge
	expect_match 'another program has grabbed' "$(cat $LOG)"

	# The second bridge keeps trying, without saying so again.
	exec 3<>"$PORT"
	echo 20x2 >"$LCD_SYSFS/size"
	printf 'Resized' >&3
	lcd glass Resized
	stop "$first"
	wait_until pressing_arrives B
	expect_reply 42
	expect_failure 'has grabbed' moctl keys --for 0.1
	expect_equal 1 "$(grep -c grabbed $LOG)"
}

pressing_arrives() {
	press "$1"
	read -r -t 0 <&3
}

# A display that has lost its power sends no release, until the driver has set it up again.
test_key_whose_release_was_lost_does_not_repeat() {
	lcd start pty model=lk204-25
	start_bridge
	exec 3<>"$PORT"
	lcd wait key_release 1
	emu power-cycle
	emu press B
	emu release B
	lcd wait key_release 1
	printf '\3767' >&3
	expect_reply 4209
}

test_nothing_is_saved_unless_asked() {
	saves="\376\221\020\376\230\040\376\301\001\002$HEART\376\303\001\001\3764Sixteen bytes ok"
	lcd start pty
	echo 1 >"$LCD_SYSFS/remember"
	start_bridge
	lcd sync
	emu zero
	send "$saves\376\223\001\376W\002\376\312\365\240\010\376X\376\300\001\002"
	lcd wait shape.1.1 000a1f1f0e040000
	expect_equal '16 32 1 0' "$(emu get contrast brightness gpo.2 count.nv_writes | xargs)"
	stop "$BRIDGE"

	echo 0 >"$LCD_SYSFS/remember"
	start_bridge --save
	send "$saves\376\312\365\240\010\376Xsaved"
	lcd glass saved
	expect_equal '16 32 1 0 5' \
		"$(emu get saved.contrast saved.brightness saved.gpo.1 lock count.nv_writes | xargs)"
	stop "$BRIDGE"

	# A new bridge does not know the bank, and has the display load it.
	start_bridge
	send '\376X\376\300\001\002'
	lcd glass '③'
	lcd wait shape.1.1 000a1f1f0e040000
}

test_display_may_come_late_and_be_replugged() {
	expect_failure 'no display' moctl bridge "$PORT"
	start_bridge --wait
	exec 3<>"$PORT"
	printf "\376X\376N\000$HEART\376P\310\376W\001\376G\001\004Early\000" >&3
	lcd start pty model=lk204-25
	lcd glass '' '' '' 'Early①'

	lcd unplug
	wait_until grep -q 'has gone' $LOG
	emu power-cycle
	printf '\376G\001\001Unplugged' >&3
	lcd attach
	lcd glass Unplugged '' '' 'Early①'
	expect_equal '000a1f1f0e040000 200 1' "$(emu get shape.6.4 contrast gpo.1 | xargs)"
	press A
	expect_reply 41

	# What is still in the pty when the bridge is stopped is drawn.
	kill -STOP "$BRIDGE"
	printf '\376XBye' >&3
	stop "$BRIDGE"
	lcd glass Bye
}

test_outage_of_the_bus_loses_nothing() {
	lcd start i2c
	start_bridge
	emu dead 1
	send '\376P\310\376XAfter'
	wait_until grep -q 'contrast: ' $LOG
	emu dead 0
	lcd glass After
	lcd wait contrast 200
}

# replug: the display is new and blank until the bridge has sent its settings, and then $1.
replug() {
	lcd unplug
	emu power-cycle
	lcd attach
	lcd glass "$1"
}

expect_settings() {
	expect_equal "$1" "$(emu get gpo.1 gpo.2 gpo.3 contrast | xargs)"
}

# resize SIZE TEXT: the bridge has followed once it has drawn TEXT again.
resize() {
	printf '\f' >"$LCD"
	lcd glass ''
	echo "$1" >"$LCD_SYSFS/size"
	lcd glass "$2"
}

test_nothing_is_restored_for_a_client_that_has_gone() {
	lcd start pty model=lk204-25
	start_bridge
	send '\376W\001\376W\002\376P\310Gone'
	lcd glass Gone
	moctl gpo 1 off
	resize 20x2 Gone
	expect_settings '0 1 0 200'
	replug Gone
	expect_settings '0 0 0 128'

	# Nor if another client keeps the port open.
	exec 3<>"$PORT"
	send '\376W\001\376XOne'
	lcd glass One
	printf '\376W\003\376XTwo' >&3
	lcd glass Two
	replug Two
	expect_settings '0 0 1 128'
}

test_nothing_is_restored_over_a_later_request() {
	lcd start pty model=lk204-25
	start_bridge
	exec 3<>"$PORT"
	printf '\376W\001\376W\002\376W\003\376P\310Here' >&3
	lcd glass Here
	moctl gpo 1 off
	resize 20x2 Here
	expect_settings '0 1 1 200'

	# Through the GPIO chip, which shows only in the value. The bridge looks four times a second.
	gpiod set matrix-orbital-lcd 1=0
	sleep 1
	# A request just before the unplug counts, and the client's mere repeat does not.
	printf '\376W\001' >&3
	kill -STOP "$BRIDGE"
	moctl set contrast 50
	lcd unplug
	kill -CONT "$BRIDGE"
	emu power-cycle
	lcd attach
	lcd glass Here
	expect_settings '0 0 1 128'
}

test_outage_switches_on_only_what_is_still_wanted() {
	lcd start i2c model=lk204-25
	start_bridge
	send '\376W\001'
	lcd wait gpo.1 1
	emu dead 1
	send '\376V\001\376W\002\376P\310\376XGone'
	wait_until grep -q 'gpo1: ' $LOG
	emu dead 0
	lcd glass Gone
	lcd wait gpo.1 0
	expect_settings '0 0 0 200'

	# The later request changes no value, since the client's has not arrived.
	exec 3<>"$PORT"
	emu dead 1
	printf '\376W\002\376W\003\376XHere\3767' >&3
	expect_reply 09
	moctl gpo 3 off 2>/dev/null || true
	emu dead 0
	lcd wait gpo.2 1
	lcd glass Here
	expect_settings '0 1 0 200'
}

# Unbounded, the queries alone would keep the bridge for far longer than stop() waits.
test_it_stops_under_a_flood() {
	lcd start pty
	for commands in '\3765' '\376W\001\376V\001'; do
		start_bridge
		emu zero
		yes "$(printf "$commands")" >"$PORT" 2>/dev/null &
		wait_until has_had_commands
		stop "$BRIDGE"
		[ ! -L "$PORT" ] || fail "the bridge did not end in order"
	done
}

has_had_commands() {
	[ "$(emu get count.op.35 count.op.57 | xargs)" != '0 0' ]
}

test_only_its_own_stale_link_is_replaced() {
	lcd start pty
	expect_failure 'no bridge left it' moctl bridge "$LCD"
	[ -c "$LCD" ] || fail "$LCD was replaced"
	ln -s /dev/pts/99 "$PORT"
	expect_failure 'no bridge left it' moctl bridge "$PORT"
	expect_equal /dev/pts/99 "$(readlink "$PORT")"
	rm "$PORT"

	start_bridge
	expect_failure 'another bridge' moctl bridge "$PORT"
	expect_failure denied unprivileged sh -c "echo >$PORT"
	kill -KILL "$BRIDGE"
	wait_until has_ended "$BRIDGE"
	start_bridge --group nogroup
	unprivileged sh -c "printf Nobody >$PORT"
	lcd glass Nobody
	stop "$BRIDGE"
	expect_equal '' "$(find /tmp -name 'ttyLCD*')"
}

test_it_may_have_lcdds_default_port() {
	PORT=/dev/lcd
	start_bridge --wait
	lcd start pty
	expect_equal /dev/lcd1 "$LCD"
	send Default
	lcd glass Default
}

test_it_runs_without_root() {
	lcd start pty
	chmod a+w "$LCD"
	expect_failure 'needs root' unprivileged moctl bridge --save "$PORT"
	BRIDGE=$(unprivileged moctl bridge --daemon "$PORT" 2>$LOG)
	stop_at_exit "$BRIDGE"
	unprivileged sh -c "printf '\376W\001\376V\001\376W\001Nobody' >$PORT"
	lcd glass Nobody
	expect_equal 'moctl: gpo1 needs root; use sudo' "$(cat $LOG)"
}

skip_all_on_short_board
run_tests "$@"
