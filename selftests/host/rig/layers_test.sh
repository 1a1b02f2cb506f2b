#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The check of the layers passes calls that go down, and no others.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

# expect_verdict STATUS PATTERN FILE:CALLEE...: each FILE defines a function named after it.
expect_verdict() {
	local unit file

	for unit in "${@:3}"; do
		file=./${unit%:*}
		mkdir -p "${file%/*}"
		echo "void ${unit#*:}(void); void ${file##*/}(void) { ${unit#*:}(); }" >"$file.c"
		gcc -c -o "$file.o" "$file.c"
	done
	expect_exit "$1" "$2" "$TOP/selftests/rig/layers" ${MOCTL:+--moctl} "$PWD"
}

test_down_and_sideways() {
	expect_verdict 0 '^$' core/api/a:b core/loop/b:c core/loop/c:kernel
}

test_up() {
	expect_verdict 1 '^core/port/a.o uses b of core/loop/b.o' core/port/a:b core/loop/b:kernel
}

test_a_circle() {
	expect_verdict 1 loop core/port/a:b core/port/b:c core/port/c:a
}

test_a_transport() {
	expect_verdict 1 'reaches into' matrix_orbital_bus:a core/loop/a:kernel
}

test_no_layer() {
	expect_verdict 1 'in no layer' core/misc/a:b core/loop/b:kernel
}

test_moctl_down() {
	MOCTL=1 expect_verdict 0 '^$' commands/a:b display/b:c formats/c:d core/text/d:libc
}

test_moctl_up() {
	MOCTL=1 expect_verdict 1 'goes up' tools/lib/a:b commands/b:libc
}

test_emulator_uses_the_driver() {
	MOCTL=1 expect_verdict 1 'share nothing' tools/moemu/a:b core/model/b:libc
}

run_tests "$@"
