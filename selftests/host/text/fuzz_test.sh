#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A short seeded run of each fuzzer, which must be in PATH.

HERE=$(realpath "$(dirname "$0")")
# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

fuzz() {
	"fuzz_$1" -seed=1 -runs="$2" -dict="$HERE/fuzz.dict" . >"../$1.log" 2>&1 ||
		fail "$(tail -n 40 "../$1.log")"
}

test_fuzz_escapes() {
	fuzz escapes 10000
}

test_fuzz_utf8() {
	fuzz utf8 20000
}

test_fuzz_replies() {
	fuzz replies 20000
}

run_tests "$@"
