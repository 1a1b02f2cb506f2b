#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make install and make uninstall, always under a DESTDIR, and the build on odd paths.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

"$TOP/selftests/rig/need" gcc libc6-dev libelf1 kmod gcc-aarch64-linux-gnu \
	libc6-dev-arm64-cross || exit
SERIES=$("$TOP/selftests/rig/stock-kernels" oldest) || exit
KERNEL=$("$TOP/selftests/rig/kernel" "$SERIES") || exit
OUT=${BUILD:-$TOP/build}/staging
RECIPES=$TOP/packaging/yocto/recipes-kernel/matrix-orbital

unset MAKEFLAGS MFLAGS MAKELEVEL BUILD

# run_make ARGUMENT...: without optimising or debugging data, which would only take time.
run_make() {
	make --no-print-directory -j"$(nproc)" CFLAGS=-O0 KCFLAGS=-g0 KDIR="$KERNEL/headers" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "$@" >make.log 2>&1 || fail "$(cat make.log)"
}

stage() {
	run_make -C "$TOP" BUILD="$OUT/build" DESTDIR="$PWD/root" "$@"
}

expect_no_files() {
	expect_equal '' "$(find root ! -type d)"
}

test_install_and_uninstall() {
	stage modules
	stage install
	expect_equal '' "$(cat make.log)"
	for module in '' -tty -serdev -i2c; do
		file=(root/lib/modules/"$(cat "$KERNEL/release")"/updates/*/"matrix-orbital$module".ko*)
		expect_match "^$(cat "$KERNEL/release") " "$(/sbin/modinfo -F vermagic "${file[0]}")"
	done
	expect_match '^moctl [0-9]' "$(root/usr/local/bin/moctl --version)"
	test -s root/usr/local/share/man/man1/moctl.1
	expect_match '^.SH IOCTLS' "$(tr -d '\\&' <root/usr/local/share/man/man4/lcd.4)"
	test -s root/usr/local/share/bash-completion/completions/moctl
	test -s root/etc/matrix-orbital/ports.conf
	infocmp -A root/etc/terminfo matrix-orbital >/dev/null
	test -x root/usr/local/share/doc/*/examples/panel.py
	test -x root/usr/local/share/doc/*/examples/relay.sh
	cc -Iroot/usr/local/include -o example root/usr/local/share/doc/*/examples/lcd-progress.c
	stage uninstall
	expect_no_files
}

test_prefix_reaches_the_rules_and_the_unit() {
	stage install-tools PREFIX=/opt/lcd SYSCONFDIR=/opt/etc UDEVDIR=/etc/udev/rules.d
	expect_match '"/opt/lcd/bin/moctl match' "$(cat root/etc/udev/rules.d/*.rules)"
	expect_match 'exec /opt/lcd/bin/moctl' "$(cat root/opt/lcd/lib/systemd/system/*.service)"
	grep -q /opt/etc/matrix-orbital/ports.conf root/opt/lcd/bin/moctl
	expect_equal '' "$(grep -rlE "@[A-Z]+DIR@|$PWD/root" root)"
	stage uninstall PREFIX=/opt/lcd SYSCONFDIR=/opt/etc UDEVDIR=/etc/udev/rules.d
	expect_no_files
}

test_edited_configuration_is_kept() {
	stage install-tools
	echo 'ttyS1 attach' >root/etc/matrix-orbital/ports.conf
	stage install-tools
	stage uninstall
	expect_equal 'ttyS1 attach' "$(find root ! -type d -exec cat {} +)"
}

test_dkms_source_is_whole() {
	stage install-dkms
	diff -r -x '*.o' -x '.*' "$TOP/core" root/usr/src/matrix-orbital-*/core
	diff -r "$TOP/include" root/usr/src/matrix-orbital-*/include
	stage uninstall
	expect_no_files
}

# expect_one_line PATTERN FILE
expect_one_line() {
	expect_equal 1 "$(grep -cE "$1" "$2")"
}

# The kernel's Makefile takes its version from the command line.
test_build_refuses_a_kernel_before_5_15() {
	for version in 4.19 5.4 5.14; do
		expect_failure . make -C "$TOP" BUILD="$PWD/build" KDIR="$KERNEL/headers" modules \
			VERSION=${version%.*} PATCHLEVEL=${version#*.}
		# shellcheck disable=SC2154 # expect_failure sets it
		grep -v '^make' <<<"$failure_output" >said
		expect_match "needs Linux 5.15 or later, and this is $version\.  Stop" "$(cat said)"
		expect_one_line . said
	done
}

# dkms_build RELEASE: prints the status. The headers are empty, so a build that is tried fails.
dkms_build() {
	"$TOP/selftests/install/private-dkms" root build -k "$1" --kernelsourcedir "$PWD/headers" \
		-m matrix-orbital -v "$(basename root/usr/src/* | cut -d - -f 3-)" >dkms.log 2>&1 ||
		echo $?
}

test_dkms_skips_a_kernel_before_5_15() {
	stage install-dkms
	mkdir -p headers/include
	for release in 4.19.0-27-amd64 5.4.0-216-generic 5.14.21; do
		expect_equal 77 "$(dkms_build $release)"
		expect_one_line "needs Linux 5.15 or later, and this is $release\$" dkms.log
	done
	for release in 5.15.0-160-generic 5.19.17 6.1.21-v8+ 10.0.0; do
		expect_equal 10 "$(dkms_build $release)"
		expect_equal 0 "$(grep -c 'needs Linux' dkms.log)"
	done
}

test_another_compiler_or_flag_rebuilds_the_tools() {
	stage tools
	stage install-tools CROSS_COMPILE=aarch64-linux-gnu-
	for tool in moctl moemu; do
		expect_match AArch64 "$(readelf -h "root/usr/local/bin/$tool")"
		expect_equal 0 "$(readelf -S "root/usr/local/bin/$tool" | grep -c debug_info)"
	done
	stage install-tools CROSS_COMPILE=aarch64-linux-gnu- CFLAGS='-O0 -g'
	for tool in moctl moemu; do
		expect_match debug_info "$(readelf -S "root/usr/local/bin/$tool")"
	done
}

test_yocto_recipes_know_the_licence() {
	expect_match "COPYING;md5=$(md5sum <"$TOP/COPYING" | cut -d ' ' -f 1)" "$(cat "$RECIPES"/*.inc)"
}

# copy_checkout NAME: a copy beside a directory "lcd" that must survive. It has only the
# device tree's files and those that the Yocto recipes list, which must therefore be enough.
copy_checkout() {
	local copy=$PWD/$1 patterns

	mkdir -p "$1" lcd/build
	touch lcd/build/precious
	patterns=$(sed -zE 's/.*MATRIX_ORBITAL_FILES = "([^"]*)".*/\1 /' -s "$RECIPES"/*.bb |
		tr -d '\000\134' | xargs -n 1 | sort -u)
	# shellcheck disable=SC2086 # a list of patterns
	(cd "$TOP" && cp -r $patterns dt-bindings "$copy")
}

expect_sibling_untouched() {
	expect_equal lcd/build/precious "$(find lcd ! -type d)"
}

test_tools_build_and_install_from_any_path_to_any_path() {
	local checkout="lcd copy's \$x;&(1)" root="$PWD/lcd root's *;"

	copy_checkout "$checkout"
	run_make -C "$checkout" overlays install-tools install-dkms DESTDIR="$root"
	expect_match '^moctl [0-9]' "$("$root/usr/local/bin/moctl" --version)"
	test -s "$root"/usr/src/matrix-orbital-*/Kbuild
	run_make -C "$checkout" uninstall DESTDIR="$root"
	expect_equal '' "$(find "$root" ! -type d)"
	run_make -C "$checkout" clean
	test ! -e "$checkout/build"
	expect_sibling_untouched
}

test_cleaning_removes_only_what_is_named() {
	copy_checkout source
	mkdir -p 'lcd build' 'lcd *' "lcd\$x/.cache/matrix-orbital"
	run_make -C source distclean BUILD="$PWD/lcd build" CACHE="$PWD/lcd *"
	(unset CACHE XDG_CACHE_HOME && HOME="$PWD/lcd\$x" run_make -C source distclean)
	expect_equal '' "$(find . -name 'lcd *' -o -name matrix-orbital ! -path '*/packaging/*')"
	expect_failure 'Give a path without' make -C source clean BUILD="$PWD/lcd\$x"
	expect_sibling_untouched
}

test_paths_that_kbuild_cannot_take_are_refused_at_once() {
	local refusal='has a space or a special character' setting goal

	copy_checkout 'lcd copy'
	for goal in all install test lint demo; do
		expect_failure "lcd copy.* $refusal" make -j2 -C 'lcd copy' $goal DESTDIR="$PWD/root"
	done
	copy_checkout source
	for setting in {BUILD,KDIR,DESTDIR,PREFIX,SYSCONFDIR}="$PWD/lcd"{' 2',:2,\;,\*}; do
		expect_failure "$refusal" make -j2 -C source install DESTDIR="$PWD/root" "$setting"
	done
	expect_failure "$refusal" make -C source test CACHE="$PWD/lcd 2"
	expect_failure "$refusal" env BUILD="$PWD/lcd 2" "$TOP/selftests/rig/run" newest true
	expect_equal $'lcd\nlcd copy\nsource' "$(ls)"
	test ! -e 'lcd copy/build'
	test ! -e source/build
	expect_sibling_untouched
}

run_tests "$@"
