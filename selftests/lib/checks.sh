# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the two harnesses for shell tests share: lcd.sh in a guest, and host.sh.
#
# A script defines test_NAME functions and ends with run_tests "$@", to which
# "-t NAME" picks one. A test fails when
#   - a command fails outside a condition, as under "set -e";
#   - a command fails inside $(...), in any part of a pipe. A writer whose reader
#     has left is let off, and so is a last "grep" that finds nothing;
#   - "fail" or a check that fails is reached, even in a subshell;
#   - moctl crashes, wherever it was started.
# "! command" and the first half of "a && b" are conditions, and cannot fail a
# test: use expect_failure, and a line for each command.

WAIT_SECONDS=60
WAIT_STEP=0.05

# A subshell cannot end its test, so it leaves word in a file.
record_failure() {
	if [ -w "${TEST_RECORD-}.failed" ]; then
		echo "$*" >>"$TEST_RECORD.failed"
	else
		echo "$*" >&2
	fi
}

fail() {
	record_failure "$@"
	exit 1
}

skip() {
	echo "$*" >"$TEST_RECORD.skipped"
	exit 0
}

# expect_equal WANTED SEEN
expect_equal() {
	[[ $# = 2 && $1 = "$2" ]] || fail "wanted '$1', saw '${*:2}'"
}

# expect_different ONE OTHER
expect_different() {
	[ "$1" != "$2" ] || fail "wanted something other than '$1'"
}

# expect_match PATTERN TEXT: a line of TEXT matches the extended regular expression.
expect_match() {
	grep -qE -- "$1" <<<"$2" || fail "wanted /$1/, saw '$2'"
}

# expect_failure PATTERN COMMAND...: it fails, and says something that matches.
expect_failure() {
	if failure_output=$("${@:2}" 2>&1); then
		fail "'${*:2}' did not fail"
	fi
	expect_match "$1" "$failure_output"
}

# expect_exit STATUS PATTERN COMMAND...: it ends so, and says something that matches.
expect_exit() {
	local exit_output exit_status=0

	exit_output=$("${@:3}" 2>&1) || exit_status=$?
	[ $exit_status = "$1" ] || fail "'${*:3}' ended with $exit_status, not $1: $exit_output"
	expect_match "$2" "$exit_output"
}

# wait_until COMMAND...
wait_until() {
	local wait_deadline=$((SECONDS + WAIT_SECONDS))

	until "$@"; do
		[ $SECONDS -lt $wait_deadline ] || fail "gave up waiting for: $*"
		sleep $WAIT_STEP
	done
}

has_ended() {
	! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# stop PROCESS...
stop() {
	local process

	for process; do
		# A SIGCONT during the exit would undo the leak checker's stop, and hang it.
		if grep -qs '^State:.T' "/proc/$process/status"; then
			kill -CONT "$process" 2>/dev/null || true
		fi
		kill "$process" 2>/dev/null || true
		wait_until has_ended "$process"
	done
}

# stop_at_exit PROCESS: the last one named is the first to be stopped.
stop_at_exit() {
	processes_to_stop="$1 ${processes_to_stop-}"
}

# A script may name a file in LOG, which is shown when a test fails.
end_test() {
	local test_status=$? process

	set +e
	trap - ERR
	for process in ${processes_to_stop-}; do
		stop "$process"
	done
	[[ $test_status = 0 || ! -e ${LOG-} ]] || cat "$LOG"
	return $test_status
}

# command_failed STATUS...: those of the last pipe.
command_failed() {
	local statuses="$*" broken_pipe=141 status
	local where="${BASH_SOURCE[1]##*/}:${BASH_LINENO[0]}"

	if [[ ! -o pipefail ]]; then
		echo "$where: status $statuses from: $BASH_COMMAND" >&2
		return
	fi
	[[ $BASH_COMMAND != 'grep '* ]] || statuses=${statuses/%1/0}
	for status in $statuses; do
		[[ $status = 0 || $status = "$broken_pipe" ]] && continue
		record_failure "$where: status $* inside \$(...) from: $BASH_COMMAND"
		return
	done
}

# Bash throws away the status of a $(...) that is an argument, but runs these traps
# inside it. It is told from other subshells by its pipe, and by "set -e" being off.
watch_commands() {
	set -eET +o pipefail
	shopt -u inherit_errexit
	trap 'command_failed "${PIPESTATUS[@]}"' ERR
	trap '[[ $- == *e* || ! -p /dev/fd/1 ]] || set -o pipefail' DEBUG
}

# report_test NUMBER NAME: each harness has its own run_test and list_crashes.
report_test() {
	local status

	export TEST_RECORD=$RECORDS/$2
	rm -f "$TEST_RECORD.skipped"
	: >"$TEST_RECORD.failed"
	run_test "$2" >"$TEST_RECORD.log" 2>&1
	status=$?
	list_crashes >>"$TEST_RECORD.failed"
	awk '{ print (/^# / ? "" : "# ") $0 }' "$TEST_RECORD".{log,failed}
	if [[ $status != 0 || -s $TEST_RECORD.failed ]]; then
		echo "not ok $1 $2"
		failed_tests=$((failed_tests + 1))
	elif [ -e "$TEST_RECORD.skipped" ]; then
		echo "ok $1 $2 # SKIP $(<"$TEST_RECORD.skipped")"
	else
		echo "ok $1 $2"
	fi
}

# report_tests [-t NAME]: print KTAP. It must not be called as a condition, in which
# "set -e" does nothing.
report_tests() {
	local test_names name number=0 failed_tests=0 twice

	mapfile -t test_names < <(sed -n "s/^test_\([[:alnum:]_]*\) *().*/\1/p" "$0")
	twice=$(printf '%s\n' "${test_names[@]}" | sort | uniq -d)
	[ -z "$twice" ] || fail "one test hides another of the same name: $twice"
	[ "${1-}" != -t ] || mapfile -t test_names < <(printf '%s\n' "${test_names[@]}" | grep -x -- "$2")
	echo "KTAP version 1"
	echo "1..${#test_names[@]}"
	for name in "${test_names[@]}"; do
		report_test $((++number)) "$name"
	done
	[ $failed_tests = 0 ]
}
