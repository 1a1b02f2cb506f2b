# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Building modules for the kernels of the rig.

# kbuild KERNEL DIRECTORY [MAKE-ARGUMENT...]
kbuild() {
	local headers=$1 flags=()

	if [[ $1 != */* ]]; then
		need_toolchain "$(kernel_arch "$1")"
		"$RIG/need" libelf1 libdw1
		headers=$("$RIG/kernel" "$1")/headers
		# BTF needs the vmlinux, which Debian's headers lack. Debugging data is slow to make.
		flags=(W=1 'KCFLAGS=-Werror -g0' CONFIG_DEBUG_INFO_BTF_MODULES=)
	fi
	[ "$1" != board ] || flags+=(ARCH=arm64 CROSS_COMPILE="$(toolchain arm64)")
	locked "$2.lock" make -s -j"$(nproc)" -C "$headers" M="$2" "${flags[@]}" "${@:3}" modules >&2
}
