# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shell tests on the host, with the checks of the guest's: each test_NAME
# function runs under "set -e" in an empty directory of its own.

TOP=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../..")
# shellcheck source=selftests/lib/lcd.sh
. "$TOP/selftests/lib/lcd.sh"

skip() {
	echo "$*" >"$skipped"
	exit 0
}

# needs PROGRAM...: on Debian the Makefiles install these, and elsewhere they may be missing.
needs() {
	local program

	for program; do
		command -v "$program" >/dev/null || skip "$program is missing"
	done
}

# run_host_tests SCRATCH-DIRECTORY: its path is absolute.
run_host_tests() {
	local names name number=0 status=0 skipped

	mapfile -t names < <(sed -n 's/^test_\([a-z0-9_]*\)().*/\1/p' "$0")
	printf 'KTAP version 1\n1..%d\n' ${#names[@]}
	for name in "${names[@]}"; do
		skipped=$1/$name.skipped
		rm -rf "${1:?}/$name" "$skipped"
		mkdir -p "$1/$name"
		(set -e; cd "$1/$name"; "test_$name") 2>&1 | sed 's/^/# /'
		if [ "${PIPESTATUS[0]}" = 0 ]; then
			echo "ok $((++number)) $name$(sed 's/^/ # SKIP /' "$skipped" 2>/dev/null)"
		else
			echo "not ok $((++number)) $name"
			status=1
		fi
	done
	return $status
}
