#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The moemu program from a shell: options, ptys, devices and the live view.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

MODELS_RST=$TOP/Documentation/models.rst
EMULATOR_RST=$TOP/Documentation/emulator.rst

test_bad_options_are_named() {
	expect_exit 2 'no such model' moemu --model lcd9 --pty lcd
	expect_exit 2 '1x1 to 40x4' moemu --size 41x2 --pty lcd
	expect_exit 2 'not a value' moemu --set banks=6 --pty lcd
	expect_exit 2 'no such switch' moemu --set bank=4 --pty lcd
	expect_exit 2 'range' moemu --address 0xa0 --pty lcd
	expect_exit 2 'only I2C' moemu --pty lcd --model moi-al162a
	expect_exit 2 'give --pty' moemu
	expect_exit 2 'is an emulator running' moemu ctl nobody text
	expect_exit 127 'no-such-command' moemu --pty lcd -- no-such-command
}

test_takes_nobodys_file() {
	echo precious >file
	expect_exit 2 'exists' moemu --pty file
	expect_exit 2 'exists' moemu --socket file
	expect_equal precious "$(cat file)"
	start_emulator emu --pty lcd
	expect_exit 2 'another program' moemu --pty other --control emu
	emulator_has emu model mou-al202
}

test_models_and_switches_are_those_documented() {
	local name

	expect_equal "$(moemu --list-models | awk '{ print $1, $2, $4 }')" \
		"$(awk '$2 ~ /^[0-9]+x[1-4]$/ && $5 ~ /^[0-9]$/ { print $1, $2, $5 }' "$MODELS_RST")"
	for name in $(moemu --list-switches | cut -d= -f1); do
		grep -q "^\`\`$name\`\`" "$EMULATOR_RST" || fail "$name is not documented"
	done
}

test_without_a_terminal_prints_the_glass() {
	expect_exit 7 '│Hello   │' moemu --model lcd0821 --pty lcd -- \
		sh -c 'printf "\376XHello" >lcd; exit 7'
	[ ! -L lcd ]
	expect_exit 0 '① #\.\.\.#' moemu --pty lcd -- sh -c 'printf "\376N\0\21\0\0\0\0\0\0\0\0" >lcd'
}

test_violations_fail_the_run_until_forgotten() {
	local status=0

	moemu --pty lcd --control emu &
	stop_at_exit $!
	wait_until test -S emu
	printf '\376\1' >lcd
	emulator_has emu violations 1
	moemu ctl emu forget
	printf '\376\2' >lcd
	emulator_has emu violations 1
	expect_equal 'command: the mou-al202 has no command FE 02' "$(moemu ctl emu violations)"
	kill $!
	wait $! || status=$?
	expect_equal 1 $status
}

test_pty_is_opened_many_times() {
	start_emulator emu --pty lcd
	printf '\376X' >lcd
	for letter in {a..t}; do
		printf %s "$letter" >lcd
	done
	emulator_has emu row.1 abcdefghijklmnopqrst
	moemu ctl emu hangup
	printf 'again' >lcd
	emulator_has emu row.2 again
}

test_pty_rate_must_match() {
	start_emulator emu --pty lcd --model lcd0821
	moemu ctl emu stall 1
	printf '\376X\3769\147' >lcd
	stty -F lcd 9600
	printf slow >lcd
	expect_equal 0 "$(moemu ctl emu get count.bytes)"
	moemu ctl emu stall 0
	emulator_has emu row.1 slow
	emulator_has emu violations 0

	stty -F lcd 19200
	printf fast >lcd
	emulator_has emu violations 1
}

test_pty_carries_replies_and_keys() {
	local reply

	start_emulator emu --pty lcd --model lk204-25-usb
	exec 3<>lcd
	printf '\3767' >&3
	emulator_has emu count.replies 1
	moemu ctl emu press E
	moemu ctl emu release E
	reply=$(timeout 30 head -c 2 <&3)
	expect_equal WE "$reply"
}

test_more_than_the_wire_holds_is_not_lost() {
	start_emulator emu --pty lcd --baud 230400 --set byte_us=1
	head -c 30000 /dev/zero >lcd
	emulator_has emu count.text 30000
}

# A second emulator's pty is the device, and its noise the host's text.
test_device_is_awaited_and_reopened() {
	start_emulator emu --device port
	emulator_has emu connected 0
	start_emulator host --pty port
	emulator_has emu connected 1
	moemu ctl host noise fe5841
	emulator_has emu row.1 A
	moemu ctl host hangup
	# Nothing wakes an emulator when its pty is opened, so ask it again and again.
	wait_until moemu ctl host until 0 connected 1
	moemu ctl host noise 42
	emulator_has emu row.1 AB
}

test_trace_gives_wire_times() {
	start_emulator emu --pty lcd
	printf ab >lcd
	emulator_has emu count.text 2
	expect_equal $'61 0\n62 0\n1' "$(moemu ctl emu trace | awk '{ print $1, $4 - $3; gap = $3 - last; last = $3 }
					   END { print (gap >= 520000) }')"
	expect_equal '' "$(moemu ctl emu trace)"
	moemu ctl emu zero
	expect_match 'count.bytes 0 count.commands 0 ' "$(moemu ctl emu dump count. | xargs)"
}

sleeps_of() {
	awk '/^voluntary_ctxt/ { print $2 } /^State/ { print $2 }' "/proc/$1/status"
}

stays_asleep() {
	local before

	before=$(sleeps_of "$1")
	sleep 0.5
	[[ $before == *S* && $(sleeps_of "$1") == "$before" ]]
}

test_idle_means_no_wake_ups() {
	start_emulator emu --pty lcd
	printf '\376XHello\3767' >lcd
	emulator_has emu idle 1
	wait_until stays_asleep "$EMULATOR"
}

screen_has() {
	tmux -S tmux capture-pane -p | sed -n "$1p" | grep -qF -- "$2"
}

types() {
	tmux -S tmux send-keys "$1" Enter
}

test_live_view_stays_above_a_shell() {
	export LC_ALL=C.UTF-8
	tmux -S tmux -f /dev/null new-session -d -x 80 -y 24 \
		'moemu --pty lcd -- sh; echo "status $?"; exec sleep 60'
	stop_at_exit "$(tmux -S tmux display-message -p '#{pid}')"
	wait_until screen_has 2 'M  a  t  r  i  x'

	types "printf '\\376XHi\\377\\376W\\2' >lcd; seq 100"
	wait_until screen_has 2 'H  i ⣿⣿⡇'
	wait_until screen_has 23 100
	wait_until screen_has 7 'GPO ○●○'

	types "printf '\\033c'; stty size"
	wait_until screen_has 9 '16 80'
	wait_until screen_has 2 'H  i'
	types 'exit 3'
	wait_until screen_has 1,24 'status 3'
}

run_tests "$@"
