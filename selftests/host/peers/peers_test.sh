#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: LCDPROC=ROOT LCD4LINUX=ROOT peers_test.sh
# Two programs that were written for real displays drive the emulator.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"
# shellcheck source=selftests/lib/peers.sh
. "$TOP/selftests/lib/peers.sh"

TRIPLET=x86_64-linux-gnu

# start_lcdd MODEL SIZE: leaves a client's connection on descriptor 3.
start_lcdd() {
	local port=$((20000 + RANDOM % 10000))

	start_emulator emu --pty lcd --model "$1" --set id_commands=serial
	{
		lcdd_server "$LCDPROC/usr/lib/$TRIPLET/lcdproc" $port Driver=MtxOrb "User=$(id -un)" \
			Heartbeat=off ServerScreen=blank 'Hello="LCDd is up"' GoodBye=Bye
		lcdd_driver MtxOrb "$PWD/lcd" "$2" Type=lkd Contrast=600
	} >LCDd.conf
	"$LCDPROC/usr/sbin/LCDd" -f -s 0 -r 2 -c LCDd.conf &
	stop_at_exit $!
	# It greets only once the port is its own.
	emulator_has emu row.1 'LCDd is up'
	exec 3<>"/dev/tcp/127.0.0.1/$port"
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground' >&3
}

# widget NAME KIND ARGUMENTS
widget() {
	printf '%s\n' "widget_add s $1 $2" "widget_set s $1 $3" >&3
}

no_violations() {
	emulator_has emu mid_command 0
	expect_equal '' "$(moemu ctl emu violations)"
}

test_lcdd_shows_text_and_a_bar() {
	start_lcdd lk202-25 20x2
	widget text string '3 1 {Hello, LCDd}'
	widget bar hbar '1 2 7'
	emulator_has emu row.1 '  Hello, LCDd'
	emulator_has emu shape.1.2 1f1f1f1f1f1f1f1f
	wait_until contains_key shape.2.2 181818181818
	emulator_has emu contrast 153
	no_violations
}

contains_key() {
	moemu ctl emu get "$1" | grep -qF -- "$2"
}

test_lcdd_fills_four_rows_and_reads_keys() {
	local row

	start_lcdd lk204-25 20x4
	echo 'client_add_key Up' >&3
	for row in 1 2 3 4; do
		widget "row$row" string "1 $row {row $row to the far end}"
	done
	for row in 1 2 3 4; do
		emulator_has emu "row.$row" "row $row to the far end"
	done
	moemu ctl emu press B
	moemu ctl emu release B
	timeout 30 grep -q -m 1 '^key Up' <&3
	no_violations
}

# It is given no model, so it must ask. Its D-Bus plug-in is kept from the host's buses.
start_lcd4linux() {
	local loader

	# It is under /lib in Debian 12, and under /usr/lib in later releases.
	loader=$(find "$LCD4LINUX" -path "*/lib/$TRIPLET/ld-linux-x86-64.so.2")
	{
		lcd4linux_display "$PWD/lcd" 'Contrast 160'
		lcd4linux_text 'Hello, lcd4linux' "align 'R'"
		lcd4linux_bar 'expression 50' 'length 10'
		lcd4linux_layout "Row2.Col1 'Bar'"
	} >lcd4linux.conf
	chmod 600 lcd4linux.conf
	DBUS_SESSION_BUS_ADDRESS=unix:path=$PWD/none DBUS_SYSTEM_BUS_ADDRESS=unix:path=$PWD/none \
		"$loader" --library-path "$LCD4LINUX/lib/$TRIPLET:$LCD4LINUX/usr/lib/$TRIPLET" \
		"$LCD4LINUX/usr/sbin/lcd4linux" -F -q -f lcd4linux.conf &
	stop_at_exit $!
}

drew_or_ended() {
	contains_key row.1 Hello || ! kill -0 "$1"
}

# lcd4linux crashes if the model's answer comes late, as it can on a busy machine.
start_lcd4linux_until_it_survives() {
	local attempt

	for attempt in 1 2 3 4 5; do
		mkdir $attempt
		cd $attempt || return
		start_emulator emu --pty lcd --model lk202-25 --set id_commands=serial
		start_lcd4linux
		wait_until drew_or_ended $!
		! contains_key row.1 Hello || return 0
	done
	return 1
}

test_lcd4linux_detects_the_model_and_shows_text_and_a_bar() {
	start_lcd4linux_until_it_survives
	emulator_has emu row.1 '    Hello, lcd4linux'
	emulator_has emu shape.5.2 1f1f1f1f1f1f1f1f
	emulator_has emu shape.6.2 0000000000000000
	emulator_has emu contrast 160
	# Its table has eight GPOs where the manual has six.
	expect_equal "$(printf 'argument: FE 56 (GPO off): GPO is %d, not 1 to 6\n' 7 8)" \
		"$(moemu ctl emu violations)"
}

run_tests "$@"
