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
ARM32="MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7"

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
	# Tests share a build, which needs configuring only once in a run.
	[ ! -e "$RECORDS/$1.configured" ] || return 0
	"${kmake[@]}" KCONFIG_ALLCONFIG="$out/wanted" allnoconfig
	expect_equal '' "$(grep -vxFf "$out/.config" "$out/wanted")"
	"${kmake[@]}" modules_prepare
	touch "$RECORDS/$1.configured"
}

strictly() {
	"${kmake[@]}" W=1 KCFLAGS=-Werror "$@"
}

# with_wrong_default PROGRAM COMMAND...: where that name, without a version, is a compiler that
# cannot build for the kernel. One file of the core is enough to show which one is used.
with_wrong_default() {
	mkdir -p bin
	ln -sf /bin/false "bin/$1"
	PATH=$PWD/bin:$PATH \
		GNUMAKEFLAGS="${GNUMAKEFLAGS-} KBUILD_MODPOST_WARN=1 matrix-orbital-y=matrix_orbital.o" \
		"${@:2}"
}

# built_with PATTERN MODULE
built_with() {
	expect_match "$1" "$(readelf -p .comment "$2")"
}

# A 64-bit division compiles, to a call that a 32-bit kernel cannot link.
test_arm32_built_in() {
	configure arm32 "$BASE $FEATURES $ARM32" y ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-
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

test_make_takes_gcc_from_the_kernel() {
	local cross=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)

	configure arm32 "$BASE $FEATURES $ARM32" y "${cross[@]}"
	with_wrong_default arm-linux-gnueabihf-gcc \
		make -s -C "$TOP" modules BUILD="$PWD/build" KDIR="$work/arm32" "${cross[@]}"
	built_with GCC build/modules/driver/matrix-orbital.ko
}

test_make_takes_clang_from_the_kernel_unless_told() {
	local make=(make -s -C "$TOP" modules BUILD="$PWD/build" KDIR="$work/clang" ARCH=arm64)

	configure clang "$BASE $FEATURES" m ARCH=arm64 LLVM=1
	expect_failure 'compiler differs' with_wrong_default clang "${make[@]}" CC=clang
	with_wrong_default clang "${make[@]}"
	built_with clang build/modules/driver/matrix-orbital.ko
}

test_dkms_takes_clang_from_the_kernel() {
	configure clang "$BASE $FEATURES" m ARCH=arm64 LLVM=1
	make -s -C "$TOP" install-dkms DESTDIR="$PWD/root"
	# DKMS knows nothing of other architectures.
	echo 'STRIP[0]=no' | tee -a root/usr/src/*/dkms.conf >/dev/null
	export GNUMAKEFLAGS=ARCH=arm64
	with_wrong_default clang "$TOP/selftests/install/private-dkms" root build -m matrix-orbital \
		-v "$(basename root/usr/src/* | cut -d - -f 3-)" --kernelsourcedir "$work/clang" \
		-k "$(cat "$work/clang/include/config/kernel.release")"
	built_with clang root/var/lib/dkms/*/*/*/*/module/matrix-orbital.ko
}

test_a_missing_compiler_is_named() {
	mkdir bin
	ln -s "$(command -v sed)" "$(command -v tr)" bin
	printf 'CONFIG_%s\n' CC_IS_CLANG=y CLANG_VERSION=190107 >.config
	expect_match 'built with clang 19. Install' "$(PATH=bin "$TOP/scripts/kernel-compiler" . 2>&1)"
}

make_tree
run_tests "$@"
