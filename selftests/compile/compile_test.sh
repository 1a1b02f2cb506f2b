#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [LINUX=SOURCE] compile_test.sh
# Compile the driver, with W=1 and -Werror, in the ways that the booted kernels
# do not cover. The default source is Debian's newest; it is not written to.

# shellcheck source=selftests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"
# shellcheck source=selftests/lib/host.sh
. "$TOP/selftests/lib/host.sh"

"$RIG/need" bc bison clang flex gcc gcc-arm-linux-gnueabihf libc6-dev lld llvm make
source=$(readlink -f "${LINUX:-$("$RIG/kernel-source")}")
need_plain "$source" "Move the kernel's source"
work=$BUILD/compile/$(digest <<<"$source")
tree=$work/linux
driver=drivers/auxdisplay/matrix-orbital

BASE="EXPERT MODULES TTY SERIAL_DEV_BUS PROC_FS SYSFS MULTIUSER"
FEATURES="OF GPIOLIB I2C INPUT NEW_LEDS LEDS_CLASS LEDS_CLASS_MULTICOLOR LEDS_TRIGGERS AUXDISPLAY"

# A tree of links to the source, with the driver dropped in as install.rst says.
make_tree() {
	local file

	if [ ! -e "$tree/$driver" ]; then
		mkdir -p "$work"
		cp -rs "$source" "$tree"
		for file in Kconfig Makefile; do
			cp --remove-destination {"$source","$tree"}/drivers/auxdisplay/$file
		done
		echo "source \"$driver/Kconfig\"" >>"$tree/drivers/auxdisplay/Kconfig"
		echo "obj-y += ${driver##*/}/" >>"$tree/drivers/auxdisplay/Makefile"
	fi
	"$TOP/scripts/link-driver" "$tree/$driver"
	"$TOP/scripts/link-driver" "$work/external"
}

# configure NAME "OPTION..." y|m|n MAKE-ARGUMENT...: sets $kmake for that build.
configure() {
	local out=$work/$1 option

	kmake=(make -s -j"$(nproc)" -C "$tree" O="$out" "${@:4}")
	mkdir -p "$out"
	{
		for option in $2; do echo "CONFIG_$option=y"; done
		[ "$3" = n ] || printf "CONFIG_MATRIX_ORBITAL%s=$3\\n" '' _SERDEV _I2C _TTY
	} >"$out/wanted"
	"${kmake[@]}" KCONFIG_ALLCONFIG="$out/wanted" allnoconfig
	expect_equal '' "$(grep -vxFf "$out/.config" "$out/wanted")"
	"${kmake[@]}" modules_prepare
}

strictly() {
	"${kmake[@]}" W=1 KCFLAGS=-Werror "$@"
}

# A 64-bit division compiles, to a call that a 32-bit kernel cannot link.
test_arm32_built_in() {
	configure arm32 "$BASE $FEATURES MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7" y \
		ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-
	strictly "$driver/"
	arm-linux-gnueabihf-nm "$work/arm32/$driver/built-in.a" >symbols
	grep -q mo_i2c_probe symbols
	expect_equal '' "$(grep ldivmod symbols)"
}

test_clang_modules() {
	configure clang "$BASE $FEATURES" m ARCH=arm64 LLVM=1
	strictly "$driver/"
	test -e "$work/clang/$driver/matrix-orbital-i2c.o"
}

test_without_gpiolib_leds_input_and_i2c() {
	configure bare "$BASE" n ARCH=arm64 LLVM=1
	strictly M="$work/external" matrix-orbital{,-serdev,-tty}.o
	llvm-nm -u "$work/external/matrix-orbital.o" >symbols
	grep -q misc_register symbols
	expect_equal '' "$(grep -E ' (gpio|led_|input_|i2c_|mo_)' symbols)"
}

make_tree
run_tests "$@"
