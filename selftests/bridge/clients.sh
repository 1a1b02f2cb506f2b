# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the bridge's test and the benchmark. Source it after selftests/rig/common.sh.

# run_with_clients NAME [OPTION]... KERNEL COMMAND: selftests/rig/run, with Debian's LCDd,
# lcdproc and lcd4linux.
run_with_clients() {
	local lcdproc

	# The whole package would bring the libraries of some fifty other drivers.
	lcdproc=$("$RIG/debs" amd64 --no-deps lcdproc)/root/usr
	exec "$RIG/run" --name "$1" --package lcd4linux \
		--add "$lcdproc/sbin/LCDd:/usr/sbin" --add "$lcdproc/bin/lcdproc:/usr/bin" \
		--add "$lcdproc/lib/x86_64-linux-gnu/lcdproc/MtxOrb.so:/usr/lib/lcdproc" "${@:2}"
}
