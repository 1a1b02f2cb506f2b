#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The check of the layers passes calls that go down, and no others.

layers=$(dirname "$0")/../../rig/layers
tree=$BUILD/layers
number=0 status=0

# expect NAME PATTERN FILE:CALLEE...: each FILE defines a function named after it.
expect() {
	local unit file said

	rm -rf "$tree"
	for unit in "${@:3}"; do
		file=$tree/${unit%:*}
		mkdir -p "${file%/*}"
		echo "void ${unit#*:}(void); void ${file##*/}(void) { ${unit#*:}(); }" >"$file.c"
		gcc -c -o "$file.o" "$file.c"
	done
	said=$("$layers" "$tree" 2>&1)
	said="exit $? $said"
	number=$((number + 1))
	if [[ $said =~ $2 ]]; then
		echo "ok $number $1"
	else
		echo "# wanted /$2/, saw ${said//$'\n'/ }"
		echo "not ok $number $1"
		status=1
	fi
}

echo "KTAP version 1"
echo 1..5
expect "down and sideways" '^exit 0 $' core/api/a:b core/loop/b:c core/loop/c:kernel
expect "up" '^exit 1 core/port/a.o uses b of core/loop/b.o' core/port/a:b core/loop/b:kernel
expect "a circle" '^exit 1 .*loop' core/port/a:b core/port/b:c core/port/c:a
expect "a transport" '^exit 1 .*reaches into' matrix_orbital_bus:a core/loop/a:kernel
expect "no layer" '^exit 1 .*in no layer' core/misc/a:b core/loop/b:kernel
exit $status
