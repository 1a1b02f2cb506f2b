# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Paths and helpers shared by the rig's scripts. Source it; do not run it.

# shellcheck source=scripts/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/common.sh"

RIG=$TOP/selftests/rig

need_plain "$TOP" "Move the checkout"
need_plain "$BUILD" "Choose another BUILD"
need_plain "$CACHE" "Choose another place for downloads with CACHE=DIRECTORY"

# The rig chooses its own kernels and compilers, whatever make was called with.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE

digest() {
	sha256sum | cut -c1-12
}

fill_once() {
	[ ! -e "$1/.complete" ] || return 0
	rm -rf "$1"
	mkdir -p "$1"
	cd "$1"
	"${@:2}" >&2
	touch "$1/.complete"
}

# cached NAME COMMAND...: print the cache directory NAME, having run COMMAND in
# it unless an earlier call got to the end.
cached() {
	local dir=$CACHE/$1

	[ -e "$dir/.complete" ] || locked "$dir.lock" fill_once "$dir" "${@:2}"
	echo "$dir"
}

# os_release VARIABLE: what this system says of itself. Tests name another file in OS_RELEASE.
os_release() {
	sed -n "s/^$1=//p" "${OS_RELEASE:-/etc/os-release}" 2>/dev/null | tr -d \"\' || true
}

# shellcheck disable=SC2034 # for the messages of other scripts
GUEST_HOST='an amd64 Debian, 12 or later'

# The guests are made of the host's own Debian release. Debian's testing has no number.
can_boot_guests() {
	local version

	version=$(os_release VERSION_ID)
	[[ $(os_release ID) == debian && ${version:-99} -ge 12 ]] &&
		[ "$(dpkg --print-architecture)" = amd64 ]
}

# The Debian architecture of KERNEL, which is "board" or one of stock-kernels.
kernel_arch() {
	case $1 in
	[0-9]*.[0-9]*) echo amd64 ;;
	board) echo arm64 ;;
	*) die "unknown kernel '$1': choose board, or a series such as 6.12" ;;
	esac
}

# The prefix of the compiler and binutils for a Debian architecture.
toolchain() {
	case $1 in
	amd64) echo x86_64-linux-gnu- ;;
	arm64) echo aarch64-linux-gnu- ;;
	esac
}

need_toolchain() {
	case $1 in
	amd64) "$RIG/need" make gcc libc6-dev ;;
	arm64) "$RIG/need" make gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
	esac
}

# guest_make ARCH TARGET...: build for the guest in build/ARCH.
guest_make() {
	need_toolchain "$1"
	locked "$BUILD/$1.lock" make -s -j"$(nproc)" -C "$TOP/selftests/guest" O="$BUILD/$1" \
		CC="$(toolchain "$1")gcc" "${@:2}" >&2
}

# section NAME COMMAND...: run a test program, and mark its output for tally.
section() {
	local started=$SECONDS status=0

	echo "@begin $1"
	"${@:2}" </dev/null 2>&1 || status=$?
	printf '\n@end %d %d\n' $status $((SECONDS - started))
}

# total SUITE...: of what tally has counted. A suite that left no count has failed.
total() {
	local name

	for name; do
		cat "$BUILD/results/$name.count" 2>/dev/null || echo 0 1 0
	done | summarize
}

# Add up lines of "PASSED FAILED SKIPPED", and fail if anything has.
summarize() {
	awk '{ passed += $1; failed += $2; skipped += $3 }
	     END {
		printf "%d passed, %d failed%s\n", passed, failed,
		       skipped ? ", " skipped " skipped" : ""
		exit failed > 0 || passed + skipped == 0
	     }'
}
