#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The rig counts a result that is missing as one that failed.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# expect_count 'PASSED FAILED SKIPPED' LINES [STATUS]: of a runner that prints LINES.
expect_count() {
	local status=1

	[[ $1 != *" 0 "* ]] || status=0
	expect_exit $status '' env ARGS= BUILD="$PWD" "$TOP/selftests/rig/tally" case \
		bash -c "tr ';' '\n' <<<'$2'; exit ${3:-0}"
	expect_equal "$1" "$(cat results/case.count)"
}

test_results_are_counted() {
	expect_count '2 0 0' '@begin a;1..2;ok 1 x;ok 2 y;@end 0 0'
	expect_count '1 1 0' '@begin a;1..2;ok 1 x;not ok 2 y;@end 1 0'
	expect_count '2 0 0' '@begin a;1..1;ok 1 x;1..1;ok 1 y;@end 0 0'
}

test_a_skip_is_no_pass() {
	expect_count '1 0 1' '@begin a;1..2;ok 1 x;ok 2 y # SKIP why;@end 0 0'
	expect_count '0 0 1' '@begin a;1..0 # SKIP why;@end 4 0'
}

test_missing_results_fail() {
	expect_count '1 1 0' '@begin a;1..2;ok 1 x;@end 0 0'
	expect_count '0 1 0' '@begin a;@end 0 0'
	expect_count '0 1 0' ''
}

test_a_bad_end_fails() {
	expect_count '1 1 0' '@begin a;1..1;ok 1 x;@end 139 0'
	expect_count '1 1 0' '@begin a;1..1;ok 1 x'
	expect_count '1 1 0' '@begin a;1..1;ok 1 x;@end 0 0' 125
}

run_tests "$@"
