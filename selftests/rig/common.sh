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

# The Debian architecture of KERNEL (6.1, 6.12 or board).
kernel_arch() {
	case $1 in
	6.1 | 6.12) echo amd64 ;;
	board) echo arm64 ;;
	*) die "unknown kernel '$1': choose 6.1, 6.12 or board" ;;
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

# Add up lines of "PASSED FAILED SKIPPED", and fail if anything has.
summarize() {
	awk '{ passed += $1; failed += $2; skipped += $3 }
	     END {
		printf "%d passed, %d failed%s\n", passed, failed,
		       skipped ? ", " skipped " skipped" : ""
		exit failed > 0 || passed + skipped == 0
	     }'
}
