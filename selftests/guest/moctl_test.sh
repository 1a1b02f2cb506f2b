#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Every subcommand of moctl, against the emulated glass.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

HEART='..... .#.#. ##### ##### .###. ..#.. ..... .....'
HEART_HEX=000a1f1f0e040000

hex() {
	printf %s "$1" | od -An -v -tx1 | tr -d ' \n'
}

settled() {
	lcd sync
	emu get "$1"
}

zero_counters() {
	lcd sync
	emu zero
}

# expect_unsent PATTERN COMMAND...: it fails, and no byte but a query reaches the display.
expect_unsent() {
	moctl status >/dev/null
	zero_counters
	expect_failure "$@"
	queries=$(($(settled count.op.35) + $(emu get count.op.36)))
	expect_equal $((2 * queries)) "$(emu get count.bytes)"
}

test_list_and_choosing_a_display() {
	expect_failure 'no display found.*attach' moctl status
	lcd start pty
	LCD_ID=second lcd start i2c
	expect_match '^/dev/lcd +mou-al202 +20x2' "$(unprivileged moctl list)"
	expect_match '^/dev/lcd1 +moi-al162a +16x2 +[0-9]+-0028$' "$(moctl list)"
	moctl print first
	expect_match '^\[\{"device":"/dev/lcd",[^}]*\},\{"device":"/dev/lcd1","model":"moi-al162a","size":"16x2","port":"[0-9]+-0028"\}\]$' \
		"$(moctl list --json | tr -d ' \n')"
	moctl -d 1 print a
	moctl --device lcd1 print b
	MOCTL_DEVICE=/dev/lcd1 moctl print c
	moctl -d "${LCD_PORT##*/}" print d
	lcd glass first
	moctl clear
	lcd glass ''
	lcd stop
	moctl print e
	LCD_ID=second lcd glass abcde
}

test_status_tells_known_from_assumed() {
	lcd start pty model=lcd0821 detect=1
	expect_match '^brightness +255 \(assumed\)$' "$(moctl status)"
	expect_match '^model +lcd0821 \(assumed\)$' "$(moctl status)"
	moctl set model lcd0821 brightness 9 gpo1 on
	expect_match '^brightness +9$' "$(moctl status)"
	json=$(moctl status --json | tr -d ' \n')
	expect_match '^\{("[a-z_0-9]+":("[^"]*"|[0-9]+|\[("[a-z_]+",?)*\]),)+"assumed"' "$json"
	expect_match '"size":"8x2",.*"brightness":9,.*"gpo1":1,.*"custom_baud"' "$json"
	expect_match '"assumed":\["contrast","backlight","backlight_timeout","data_lock"\]\}$' "$json"
}

test_print_and_show() {
	lcd start pty options='--rom a02'
	moctl set rom a02
	moctl print Grüße 'C:\0'
	moctl print --at 3,1 -5°C
	lcd glass 'Grüße C:\0' '   -5°C'
	expect_equal '|   -5°C             |' "$(moctl show --frame | sed -n 3p)"
	printf '\377\376o\0n\0e\0\r\0\n\0\374\0\r\0\n\0' | moctl print --clear -f -
	lcd glass one ü
	moctl print --clear -e '\xc4\xb0'
	lcd glass 'Ä°'
	moctl set encoding latin-1
	moctl print --clear é
	lcd glass é
	expect_unsent 'column must be .* 0 to 19' moctl print --clear --at 20,0 x
}

test_get_and_set() {
	lcd start pty
	moctl set Brightness 0x20 contrast=7 backlight OFF
	expect_equal '32 7 0' "$(settled brightness) $(emu get contrast lit | xargs)"
	expect_equal 32 "$(moctl get brightness)"
	expect_match '^[0-9]+\.[0-9]+$' "$(moctl get firmware_version)"
	expect_unsent 'from 0 to 255' moctl set brightness 1 contrast 256
	expect_unsent 'mou-al202 has no gpo4' moctl set brightness 1 gpo4 on
	expect_unsent 'no model .mou-al999' moctl set model mou-al999
	expect_equal 0 "$(emu get count.nv_writes)"
}

test_gpo() {
	lcd start pty
	moctl gpo 2 on
	lcd wait gpo.2 1
	expect_equal 'gpo1 off (assumed) gpo2 on gpo3 off (assumed)' "$(moctl gpo | xargs)"
	expect_unsent 'from 1 to 3' moctl gpo 4 on
	# shellcheck disable=SC2046 # the chip and the line
	gpiod hold $(gpiod find GPO1)=1 &
	lcd wait gpo.1 1
	expect_failure 'gpioinfo' moctl gpo 1 off
	kill $!
}

test_bar() {
	lcd start pty
	moctl print 0123456789
	moctl bar --cells 4 2 0 33.3%
	lcd wait shape.3.1 1f1f1f1f1f1f1f1f
	lcd wait shape.4.1 1818181818181818
	expect_match '^01..  6789' "$(emu get row.1 | sed 's/①\|②\|③\|④\|⑤\|⑥\|⑦\|⑧/./g')"
	moctl bar --direction left 19 1 1
	lcd wait shape.20.2 0101010101010101
	moctl bar --direction up 0 1 10
	lcd wait shape.1.1 0000000000001f1f
	for length in nan% inf 5%% 1.2.3 ''; do
		expect_failure 'from 0 to 100' moctl bar 0 0 "$length"
	done
}

test_digits() {
	lcd start pty model=lk204-25
	moctl digits 0 0 8:8
	moctl digits 4 0 1
	lcd sync
	expect_match '^0[0-7]2e0[0-7]20' "$(emu get codes.2)"
	expect_equal "$(emu get shape.1.1 shape.1.2)" "$(emu get shape.3.1 shape.3.2)"
	expect_different "$(emu get shape.1.1)" "$(emu get shape.5.1)"
	moctl print --clear
	moctl digits --large 5 0 88:88
	lcd sync
	expect_match '^(20){5}(0[0-7]){3}20(0[0-7]){3}20(0[0-7]){3}20(0[0-7]){3}$' "$(emu get codes.4)"
	expect_unsent '15x4 cells' moctl digits --large 6 0 88:88
	expect_unsent 'only digits' moctl digits 0 0 1a
}

test_digits_are_one_frame() {
	lcd start pty
	moctl digits --wide 0 0 12:34
	zero_counters
	before=$(emu get shape.14.1 shape.14.2 shape.15.1 shape.15.2)
	moctl digits --clear --wide 0 0 12:35
	expect_equal 0 "$(settled count.blankings)"
	expect_different "$before" "$(emu get shape.14.1 shape.14.2 shape.15.1 shape.15.2)"
}

row_is() {
	[ "$(emu get "row.$1")" = "$2" ]
}

test_marquee_goes_on_under_a_notification() {
	lcd start pty
	moctl print --at 0,1 ab
	mkfifo /tmp/titles
	moctl print --at 2,0 --width 6 --scroll </tmp/titles &
	marquee=$!
	exec 3>/tmp/titles
	rm /tmp/titles
	echo xxxxxxxxxx >&3
	wait_until row_is 1 '  xxx   '"$(printf %12s '')"
	moctl print cd
	lcd wait row.2 abcd

	moctl notify --for 0 Door open &
	lcd glass '     Door open'
	echo short >&3
	moctl print ef
	lcd sync
	lcd glass '     Door open'
	kill -KILL $!
	lcd glass '  short' abcdef
	kill $marquee
}

copy_up_to() {
	while read -r line; do
		echo "$line"
		[ "$line" != "$1" ] || break
	done
}

test_keys() {
	lcd start pty
	expect_failure 'mou-al202 has no keypad' moctl keys
	lcd stop
	lcd start pty model=lk204-7t-1u
	expect_failure 'in time' moctl keys --count 1 --for 0.01
	# The check for the grab can win it for a moment.
	until moctl keys; do :; done 2>/dev/null | copy_up_to enter >/tmp/keys &
	wait_until is_grabbed
	for request in 'press B' 'release B' 'press E' 'release E'; do
		emu "$request"
	done
	# When its reader has gone, moctl ends and so lets the keypad go.
	wait
	expect_equal 'up enter' "$(uniq /tmp/keys | xargs)"
}

test_selftest_checks_the_keypad() {
	lcd start pty model=lk202-25
	mkfifo /tmp/answers.keypad
	moctl selftest </tmp/answers.keypad >/tmp/report 2>/dev/null &
	exec 3>/tmp/answers.keypad
	printf '\n\n\n\n\n\n\n' >&3
	lcd glass Press 'a key'
	tap M
	wait $!
	expect_match "^check keypad +ok: got the key 'M'" "$(cat /tmp/report)"
	expect_failure 'check keypad +FAILED: no key' \
		sh -c "printf '\n\n\n\n\n\n\nn\n' | moctl selftest"
}

test_glyph() {
	lcd start pty
	echo "$HEART" | moctl glyph 3 -
	moctl print -e '\3'
	lcd wait shape.1.1 $HEART_HEX
	expect_match '^③ ' "$(moctl show)"
	expect_equal 0 "$(emu get count.nv_writes)"

	echo "$HEART" >/tmp/heart
	moctl glyph --bank 2 0 /tmp/heart
	moctl glyph --startup 1 /tmp/heart
	expect_match "^$HEART_HEX" "$(settled saved.bank.2)"
	expect_match "^.{16}$HEART_HEX" "$(emu get saved.bank.0)"
	expect_unsent 'banks 0 to 3' moctl glyph --bank 4 0 /tmp/heart

	moctl glyph load 2
	lcd wait glyph.0 $HEART_HEX
	expect_failure 'glyph release' moctl bar 0 1 2
	moctl glyph release 7
	moctl bar 0 1 2
	lcd wait shape.1.2 1818181818181818
}

test_startup_and_save() {
	lcd start pty
	expect_unsent 'not known' moctl save contrast
	expect_unsent 'text:2: 21 characters' moctl startup screen a 123456789012345678901
	moctl startup screen '  Please' wait
	moctl startup gpo 3 on
	moctl save brightness 40
	moctl set contrast 50
	moctl save contrast
	expect_equal '0 4' "$(settled gpo.3) $(emu get count.nv_writes)"
	lcd detach
	emu power-cycle
	lcd glass '  Please' wait
	expect_equal '1 40 50' "$(emu get gpo.3 brightness contrast | xargs)"
}

test_customer_data() {
	lcd start i2c
	moctl data 'rack 7'
	moctl data 'rack 7'
	expect_equal "$(hex 'rack 7')00000000000000000000" "$(settled saved.customer_data)"
	expect_equal 1 "$(emu get count.nv_writes)"
	expect_equal 'rack 7' "$(moctl data)"
	moctl data --hex 'fe 41'
	expect_equal '\xfeA' "$(moctl data)"
	expect_match '^fe 41 00' "$(moctl data --hex)"
	expect_failure 'has no serial number' moctl serial
}

test_serial_number() {
	lcd start pty model=mos-al202a
	expect_unsent 'only once.*--yes' moctl serial 0x1234
	expect_unsent '--yes' moctl raw 34 12 34
	moctl serial --yes 0x1234
	expect_equal 1234 "$(settled saved.serial)"
	expect_equal 0x1234 "$(moctl serial)"
	expect_failure 'keeps the number' moctl serial --yes 1
	emu forget
}

test_lock() {
	lcd start pty model=lcd0821
	moctl lock display address
	lcd wait lock 136
	expect_equal address,display "$(moctl lock)"
	expect_failure 'moctl lock none' moctl print x
	expect_equal 0 "$(emu get saved.lock)"
	moctl lock --save settings
	lcd wait saved.lock 16
	moctl lock --save none
	lcd wait saved.lock 0
}

test_display_that_powered_up_locked() {
	lcd start pty detect=1 options='--preset lock=0x40'
	expect_failure "'generic' has no data_lock.*set model.*command lock" moctl lock none
	moctl set model mou-al202
	moctl lock none
	moctl print --at 2,1 open
	lcd glass '' '  open'
}

test_baud() {
	lcd start pty model=lcd0821
	expect_unsent '--yes' moctl baud 9600
	expect_match 'attach it with --baud 9600' "$(moctl baud --yes 9600 2>&1)"
	moctl print slower
	lcd glass slower
	expect_equal '9600 9600' "$(emu get saved.baud) $(moctl baud)"
	expect_failure 'not on I2C' moctl address
}

test_address() {
	lcd start i2c
	expect_failure '0x54 in the manual.*--yes' moctl address 0x2a
	expect_failure 'halve' moctl address --yes 0xa0
	expect_failure 'no baud rate' moctl baud
	moctl address --yes 0x2a
	moctl print moved
	lcd glass moved
	expect_equal 0x2a "$(moctl address)"
	expect_equal 42 $(($(emu get saved.address)))
}

test_raw() {
	lcd start pty model=lcd0821
	moctl print text
	expect_equal 01 "$(moctl raw fe 37)"
	moctl raw --keep 58
	lcd glass ''
	moctl print s
	lcd glass texts
	emu zero
	moctl raw 0x58
	expect_match '^[1-9]' "$(settled count.op.58)"
	lcd glass texts
	expect_unsent 'does not take these 1 bytes' moctl raw 47 1
	expect_unsent 'has no command d0' moctl raw d0 1 2 3
}

test_reset() {
	lcd start pty
	moctl set contrast 99
	moctl print back
	lcd sync
	emu power-cycle
	moctl reset
	lcd glass back
	lcd wait contrast 99

	# Garbage that dims it and ends in the middle of a glyph.
	emu inject "fe5001$(hex junk)fe4e00"
	lcd glass backjunk
	moctl reset
	lcd glass back
	lcd wait contrast 99
	expect_equal 0 "$(settled count.nv_writes)"
}

test_unprivileged_user_is_told_what_to_do() {
	lcd start pty
	expect_failure 'group lcd' unprivileged moctl print x
	chmod 666 "$LCD"
	unprivileged moctl print mine
	lcd glass mine
	profile 'row0 = x' '[saved]' 'contrast = 1'
	for command in 'save contrast 1' 'set wrap on' 'lock none' 'raw 58' "attach $LCD_PORT" \
		"apply --save $PROFILE"; do
		# shellcheck disable=SC2086 # several words
		expect_unsent 'needs root' unprivileged moctl $command
	done
}

test_apply_saves_only_when_asked() {
	lcd start pty
	expect_match 'left out' "$(moctl apply /examples/panel.profile 2>&1)"
	lcd glass '① Pump room' 'Starting at 21.5°C'
	expect_equal "180 140 $HEART_HEX 0" \
		"$(emu get brightness contrast glyph.0 count.nv_writes | xargs)"

	moctl apply --save /examples/panel.profile
	expect_equal '180 60 4' "$(settled brightness) $(emu get saved.brightness count.nv_writes | xargs)"
	expect_match "^$(hex '    Please wait ')" "$(emu get saved.screen)"
	expect_equal 'pump room 2' "$(moctl data)"
}

test_apply_fills_a_screen_that_scrolls() {
	lcd start pty model=lcd0821
	profile 'wrap = on' 'scroll = on' 'row0 = 12345678' 'row1 = abcdefgh'
	moctl apply $PROFILE
	lcd glass 12345678 abcdefgh
}

test_apply_locks_last() {
	lcd start pty
	profile 'contrast = 5' 'row1 = sealed' 'rom = a02' '[saved]' 'row0 = Ä' \
		'data_lock = settings, display' "bank1.glyph0 = $HEART" 'gpo1 = on'
	moctl apply --save $PROFILE
	expect_match '^c420' "$(settled saved.screen)"
	lcd glass '' sealed
	expect_equal '144 5 1' "$(settled saved.lock) $(emu get contrast saved.gpo.1 | xargs)"
	expect_unsent 'lock none' moctl apply $PROFILE
}

test_apply_checks_everything_first() {
	lcd start pty
	for line in 'contrast = 300' 'gpo4 = on' 'row2 = x' 'row1 = 123456789012345678901'; do
		profile 'brightness = 1' 'row0 = x' "$line"
		expect_unsent 'profile:4: ' moctl apply $PROFILE
	done
	profile 'brightness = 1' '[saved]' 'contrast = 1' "bank4.glyph0 = $HEART"
	expect_unsent 'profile:5: .*banks 0 to 3' moctl apply --save $PROFILE

	profile 'size = 16x2' 'model = vk204-25'
	expect_unsent 'profile:3: .*moctl set model vk204-25' moctl apply $PROFILE
	profile 'size = 16x2' 'gpo4 = on'
	expect_unsent 'profile:3: ' moctl apply $PROFILE
	expect_equal 'mou-al202 20x2' "$(moctl get model) $(moctl get size)"

	moctl set remember on
	profile 'wrap = on' 'brightness = 1'
	expect_unsent 'profile:3: remember is on' moctl apply $PROFILE
	expect_equal 0 "$(moctl get wrap)"
}

test_apply_checks_the_wear_budget() {
	burst=/sys/module/matrix_orbital/parameters/wear_burst
	lcd start pty
	profile '[saved]' 'brightness = 1' 'contrast = 2' 'gpo1 = on'
	usual=$(cat $burst)
	echo 2 >$burst
	status=0
	(expect_unsent 'profile:5: .*only 2 more' moctl apply --save $PROFILE) || status=1
	echo "$usual" >$burst
	return $status
}

test_apply_spares_a_backpack() {
	lcd start pty model=adafruit-backpack
	zero_counters
	profile 'brightness = 10' 'row0 = spared'
	expect_match 'brightness is left alone' "$(moctl apply $PROFILE 2>&1)"
	lcd glass spared
	expect_equal 0 "$(settled count.nv_writes)"
	moctl apply --save $PROFILE
	lcd wait brightness 10
}

test_attach_drains_when_stopped() {
	lcd power-on pty model=lk404-25 baud=1200
	lcd plug
	attach --baud 1200 --model lk404-25 --size 40x2
	expect_equal '/dev/lcd 40x2' "$(cat /tmp/attached) $(moctl get size)"
	expect_failure 'attached or in use' moctl attach "$LCD_PORT"
	long=0123456789abcdefghijklmnopqrstuvwxyzABC
	printf '%s\n%s' $long $long >/dev/lcd
	kill $holder
	wait $holder
	[ ! -e /dev/lcd ] || fail "the display outlives moctl"
	lcd glass $long $long
}

test_attach_exits_at_unplug() {
	for bus in ftdi acm; do
		lcd power-on $bus
		lcd plug
		attach --profile /examples/panel.profile
		lcd glass '① Pump room' 'Starting at 21.5°C'
		expect_equal 0 "$(settled count.nv_writes)"
		moctl -d "$LCD_PORT" print --clear $bus
		lcd glass $bus
		lcd unplug
		wait_until has_ended $holder
		wait $holder
		expect_match unplugged "$(cat /tmp/attach.log)"
		lcd stop
	done
}

test_attach_with_mistakes() {
	lcd power-on pty
	lcd plug
	expect_failure 'not a serial port' moctl attach /dev/null
	profile 'contrast = loud'
	attach --profile $PROFILE
	expect_match 'profile:2: ' "$(cat /tmp/attach.log)"
	moctl print anyway
	lcd glass anyway
	kill $holder
	wait $holder

	LCD_ID=second lcd power-on pty
	LCD_ID=second lcd plug
	expect_failure 'no model .nonesuch' moctl attach --model nonesuch "$LCD_PORT"
	expect_equal '' "$(moctl list 2>/dev/null)"
}

test_attach_loads_the_module_and_finds_its_number() {
	rmmod matrix_orbital_tty
	mkdir -p /etc/modprobe.d
	echo 'options matrix_orbital_tty ldisc=28' >/etc/modprobe.d/moctl.conf
	lcd power-on pty
	lcd plug
	attach
	rm /etc/modprobe.d/moctl.conf
	expect_match 'matrix_orbital +28' "$(cat /proc/tty/ldiscs)"
	moctl print 28
	lcd glass 28
	kill $holder
	wait $holder
	driver unload
	driver load
}

# answer REPLY KEY VALUE: as the person at the display, once the emulator shows that.
answer() {
	lcd wait "$2" "$3"
	echo "$1" >&3
}

test_selftest_shows_what_it_asks_about() {
	lcd start pty
	moctl set wrap on scroll on
	moctl print --at 1,1 before
	rm -f /tmp/answers
	mkfifo /tmp/answers
	moctl selftest </tmp/answers >/tmp/report 2>/dev/null &
	exec 3>/tmp/answers
	answer y row.1 Hello
	lcd glass '1------------------>' 2
	echo Yes >&3
	answer y shape.3.1 1818181818181818
	wait_until sh -c "moemu ctl $LCD_CONTROL get row.1 | grep -q '^1° 2'"
	echo 1 >&3
	answer y lit 0
	answer y brightness 32
	answer y contrast 64
	wait $!
	expect_equal 8 "$(grep -c '^check .* ok' /tmp/report)"
	expect_match 'module type 0x53' "$(cat /tmp/report)"
	expect_match 'set rom a00' "$(cat /tmp/report)"
	expect_match '^model +mou-al202' "$(cat /tmp/report)"
	lcd glass '' ' before'
	expect_equal '1 255 128 0 0 0' \
		"$(emu get lit brightness contrast count.nv_writes count.op.56 count.op.57 | xargs)"
}

test_selftest_reports_failures_and_skips() {
	lcd start pty
	moctl set remember on
	expect_failure 'check text +FAILED: .*baud' sh -c 'echo n | moctl selftest'
	report=$(moctl selftest </dev/null 2>/dev/null)
	expect_match 'check size +skipped: not answered' "$report"
	expect_match 'check contrast +skipped: the change would be saved' "$report"
	expect_equal 0 "$(settled count.nv_writes)"
}

test_selftest_writes_no_memory_on_any_kind_of_model() {
	for model in mos-al202a lcd0821 vk204-25 adafruit-backpack; do
		lcd start pty model=$model
		zero_counters
		yes '' | moctl selftest >/tmp/report 2>&1 || fail "$(cat /tmp/report)"
		expect_equal "$model 0" "$model $(settled count.nv_writes)"
		lcd stop
	done
}

skip_all_on_short_board
run_tests "$@"
