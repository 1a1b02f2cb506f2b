#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo and make test on a system that is not Debian, and has only a compiler,
# make and the usual utilities: no apt, QEMU, Python or groff.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

OUT=${BUILD:-$TOP/build}/elsewhere
PACKAGES=(bash binutils coreutils dash diffutils findutils gcc grep libc-bin make sed util-linux)

unset MAKEFLAGS MFLAGS MAKELEVEL SHORT LINUX
"$TOP/selftests/rig/need" "${PACKAGES[@]}" libc6-dev || exit
rm -rf "${OUT:?}/bin"
mkdir -p "$OUT/bin"
{ dpkg -L "${PACKAGES[@]}" | grep -E '^(/usr)?/bin/.'; printf '/usr/bin/%s\n' awk cc; } |
	xargs ln -sft "$OUT/bin"

# make_on ID VERSION ARGUMENT...: its output goes to the file "said".
make_on() {
	printf 'ID=%s\nVERSION_ID="%s"\n' "$1" "$2" >os-release
	OS_RELEASE=$PWD/os-release PATH=$OUT/bin make -s -C "$TOP" BUILD="$OUT/build" \
		CACHE="$PWD/cache" CFLAGS=-O0 "${@:3}" </dev/null >said 2>&1
}

test_demo_is_a_preview() {
	for system in 'fedora 42' 'ubuntu 24.04' 'debian 11'; do
		# shellcheck disable=SC2086 # two words
		make_on $system demo || fail "$(cat said)"
		expect_match 'boots no kernel' "$(cat said)"
		expect_match 'are left out' "$(cat said)"
		expect_match '^\|Hello +\|$' "$(cat said)"
		expect_match '^\|21.5°C ▁▃▅█ Müller' "$(cat said)"
	done
	make_on arch '' demo MODEL=lcd0821
	expect_match '^\|.{8}\|$' "$(LC_ALL=C.UTF-8 sed 's/[^|]/x/g' said)"
}

test_test_runs_what_it_can_and_names_the_rest() {
	make_on fedora 42 test || fail "$(cat said)"
	expect_match '^[1-9][0-9]+ passed, 0 failed, [0-9]+ skipped$' "$(tail -n 1 said)"
	expect_equal 'fuzz groff python3 which' \
		"$(sed -n 's/.*# SKIP \([^ ]*\).*/\1/p' "$OUT/build/results/native.ktap" | sort -u | xargs)"
	expect_match "^Left out: the driver's tests" "$(cat said)"
	expect_match "^Left out: the tools' unit tests" "$(cat said)"
	expect_match '# SKIP python3 is missing' "$(cat "$OUT/build/results/native.ktap")"
	test ! -e cache
}

test_guests_are_refused_plainly() {
	for goal in test-guest test-board; do
		if make_on fedora 42 $goal; then
			fail "$goal did not fail"
		fi
		expect_match 'the guests need an amd64 Debian' "$(head -n 1 said)"
	done
}

run_tests "$@"
