# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of moctl bridge. Source it after lcd.sh.

PORT=/tmp/ttyLCD
LOG=/tmp/bridge.log

# A test that opens the port makes it its terminal, which hangs up when the bridge ends.
trap : HUP

# start_bridge [OPTION]...: at $PORT. Sets BRIDGE to its process id.
# shellcheck disable=SC2120 # most tests need no option
start_bridge() {
	BRIDGE=$(moctl bridge --daemon "$@" "$PORT" 2>$LOG) || fail "$(cat $LOG)"
	stop_at_exit "$BRIDGE"
}

wait_for_input() {
	wait_until read -r -t 0 <&3
}

# expect_reply HEX: from the port, which is open as file 3. Not under "timeout",
# whose watcher would keep the port open for a second longer.
expect_reply() {
	wait_for_input
	expect_equal "$1" "$(dd bs=1 count=$((${#1} / 2)) <&3 2>/dev/null | xxd -p)"
}

# start_twins BUS MODEL: a display with the driver, and one like it with none, at $DIRECT_PORT.
start_twins() {
	# shellcheck disable=SC2034 # for lcd.sh
	LCD_ID=direct
	lcd power-on pty "model=$2" options='--set id_commands=serial 2>/dev/null'
	lcd plug
	# shellcheck disable=SC2034 # for the tests
	DIRECT_PORT=$LCD_PORT
	DIRECT_CONTROL=$LCD_CONTROL
	unset LCD_ID
	lcd start "$1" "model=$2"
}

# direct REQUEST...: as emu, for the display without the driver.
direct() {
	moemu ctl "$DIRECT_CONTROL" "$@"
}

# looks emu|direct: each cell's code and pixels, the cursors, the light and the outputs.
looks() {
	"$1" dump | grep -E '^(codes\.|shape\.|gpo\.|(underline|block|lit|brightness|contrast) )'
}

twins_agree() {
	looks direct >/tmp/direct
	looks emu >/tmp/bridged
	cmp -s /tmp/direct /tmp/bridged
}

# The client must have stopped sending.
expect_same_glass() {
	direct until 60000 idle 1
	(wait_until twins_agree) || fail "$(diff /tmp/direct /tmp/bridged)"
}
