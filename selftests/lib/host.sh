# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The harness for shell tests on the host, with the checks of checks.sh. Each test
# runs in an empty directory of its own, which is kept if any test fails.

TOP=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
# shellcheck source=selftests/lib/checks.sh
. "$TOP/selftests/lib/checks.sh"

# needs PROGRAM...: on Debian the Makefiles install these, and elsewhere they may be missing.
needs() {
	local program

	for program; do
		command -v "$program" >/dev/null || skip "$program is missing"
	done
}

# start_emulator NAME OPTION...: its control socket is NAME. Sets EMULATOR to its process id.
start_emulator() {
	EMULATOR=$(moemu --daemon --control "$@")
	stop_at_exit "$EMULATOR"
}

# emulator_has NAME KEY VALUE: wait for that.
emulator_has() {
	moemu ctl "$1" until $((WAIT_SECONDS * 1000)) "${@:2}"
}

# A sanitizer's verdict would pass for an ordinary exit with status 1. Where a program
# has no sanitizer, selftests/portable/crash.c writes the file.
run_test() (
	export ASAN_OPTIONS=log_path=$TEST_RECORD.crash:handle_abort=1:handle_sigill=1
	export UBSAN_OPTIONS=log_path=$TEST_RECORD.crash:abort_on_error=1
	trap end_test EXIT
	watch_commands
	mkdir "$TEST_RECORD"
	cd "$TEST_RECORD" || exit
	"test_$1"
)

list_crashes() {
	cat "$TEST_RECORD".crash* </dev/null 2>/dev/null
}

# run_tests [-t NAME]
run_tests() {
	local RECORDS status

	# A script may have it from selftests/rig/common.sh, and one failure would end the run.
	set +e
	# A short path, since a socket's may have 107 bytes at most.
	RECORDS=$(mktemp -d) || return
	report_tests "$@"
	status=$?
	if [ $status = 0 ]; then
		rm -rf "$RECORDS"
	else
		echo "# The tests' files are in $RECORDS"
	fi
	return $status
}
