#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What fails a shell test, and what does not.
# shellcheck disable=SC2016 # the tests in single quotes are expanded when they run

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# expect_verdict ok|'not ok' BODY...: of a test with each of these bodies.
expect_verdict() {
	local body

	for body in "${@:2}"; do
		printf '%s\n' ". $TOP/selftests/lib/host.sh" "test_it() { $body; }" run_tests >inner.sh
		TMPDIR=$PWD PATH=$PWD:$PATH bash inner.sh >said 2>&1 || true
		grep -q "^$1 1 it" said || fail "wanted '$1' for '$body', saw: $(cat said)"
	done
}

test_failures_that_the_shell_would_lose() {
	expect_verdict 'not ok' 'false; true' 'expect_equal "" "$(false)"' ': "$(false; echo)"' \
		': "$(false | cat)"' ': "$(echo "$(false)")"' ': "$(grep x absent)"' \
		'f() { false | cat; }; : "$(f)"' 'local x=$(false)' 'for x in $(false); do :; done' \
		': "$(fail)"' '(expect_equal a b) || true' 'expect_equal a b & wait' 'expect_equal ""'
}

test_failures_that_are_meant() {
	expect_verdict ok 'expect_failure "" false' 'x=$(false) || true' ': "$(false || true)"' \
		': "$(yes | head -n 1)"' 'expect_equal 0 "$(echo | grep -c x)"' 'false | true' \
		'f() { false; }; f & wait $! || true' 'sleep 600 & kill -KILL $!; wait'
}

test_a_skip_hides_no_failure() {
	expect_verdict 'not ok' ': "$(false)"; skip why'
}

test_a_test_hidden_by_its_namesake() {
	printf '%s\n' ". $TOP/selftests/lib/host.sh" 'test_it() { false; }' 'test_it() { :; }' \
		run_tests >inner.sh
	expect_failure 'same name: it' env -u TEST_RECORD TMPDIR="$PWD" bash inner.sh
}

# With the sanitizers, and with what the portable builds have in their place.
test_a_crash_anywhere() {
	echo 'int main(int count) { return count > 1 ? 1 << (count + 40) : *(int *)8; }' >crash.c
	gcc -w -o sanitized -fsanitize=address,undefined -fno-sanitize-recover=all crash.c
	gcc -w -o portable "$TOP/selftests/portable/crash.c" crash.c
	for program in sanitized portable; do
		expect_verdict 'not ok' "expect_failure '' $program" "$program || true" \
			"$program | cat" "$program & wait" "sh -c '$program 2>&-; true'"
	done
	expect_verdict 'not ok' 'sanitized undefined || true'
}

run_tests "$@"
