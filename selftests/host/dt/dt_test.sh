#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: dt_test.sh KERNEL_SRC OUTPUT_DIR
# Check the device-tree binding and the example overlays, and print KTAP.

set -euo pipefail

HERE=$(dirname "$(realpath "$0")")
TOP=$(realpath "$HERE/../../..")
KERNEL=$(realpath "${1:?the directory of the kernel source}")
OUT=$(realpath -m "${2:?the output directory}")/work
KERNEL_BINDINGS=$KERNEL/Documentation/devicetree/bindings
BINDING=$OUT/schemas/auxdisplay/matrix-orbital,lcd0821.yaml

# shellcheck source=selftests/host/dt/cases.sh
. "$HERE/cases.sh"

count=0
failures=0
case_names=()
case_reasons=()

# check NAME COMMAND...
# The dt-schema tools exit 0 on violations, so any output is a failure too.
check() {
	local name=$1 output

	shift
	count=$((count + 1))
	if output=$("$@" 2>&1) && [ -z "$output" ]; then
		echo "ok $count $name"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok $count $name"
		failures=$((failures + 1))
	fi
}

# Debian's dt-schema is too old for the kernel's whole tree of bindings, so lay
# out ours with only those that it refers to, and the list of vendors.
gather_schemas() {
	local schema

	install -D -m 644 "$TOP/dt-bindings/${BINDING##*/}" "$BINDING"
	sed -n 's|^  - .ref: /schemas/\(.*\)#$|\1|p' "$BINDING" | while read -r schema; do
		install -D -m 644 "$KERNEL_BINDINGS/$schema" "$OUT/schemas/$schema"
	done
	sed "/^patternProperties:/r $TOP/dt-bindings/vendor-prefix.txt" \
		"$KERNEL_BINDINGS/vendor-prefixes.yaml" >"$OUT/schemas/vendor-prefixes.yaml"
}

# compile SOURCE BLOB [DTC_OPTION]...
compile() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp \
		-I "$KERNEL/scripts/dtc/include-prefixes" "$1" |
		dtc -I dts -O dtb -o "$2" "${@:3}" -
}

validate() {
	dt-validate -u "$OUT/schemas" -s "$OUT/schema.json" "$@"
}

examples_are_valid() {
	dt-extract-example "$BINDING" >"$OUT/examples.dts" &&
		compile "$OUT/examples.dts" "$OUT/examples.dtb" -Wno-avoid_unnecessary_addr_size &&
		grep -q matrix-orbital "$OUT/examples.dtb" &&
		validate -m "$OUT/examples.dtb"
}

# overlay_is_valid SOURCE: it applies to the kernel's tree for a Raspberry Pi,
# and the result has a display that satisfies the binding.
overlay_is_valid() {
	local board=$KERNEL/arch/arm/boot/dts/broadcom/bcm2836-rpi-2-b.dts
	local stem=$OUT/${1##*/}

	compile "$board" "$stem.base.dtb" -@ -q &&
		dtc -@ -I dts -O dtb -o "$stem.dtbo" "$1" &&
		fdtoverlay -i "$stem.base.dtb" -o "$stem.dtb" "$stem.dtbo" &&
		validate -M "$stem.dtb" >"$stem.log" 2>&1 || return
	if ! grep -q "^.http.*/${BINDING##*/}" "$stem.log"; then
		echo "no node matches the binding"
	fi
	validate -l "${BINDING##*/}" "$stem.dtb"
}

overlays_take_a_model() {
	local overlay

	BUILD=$OUT "$TOP/scripts/build-overlays" lk204-25 >/dev/null || return
	for overlay in "$OUT"/overlays/*.dtbo; do
		grep -q matrix-orbital,lk204-25 "$overlay" || echo "$overlay has another model"
	done
	! BUILD=$OUT "$TOP/scripts/build-overlays" lk204 2>/dev/null
}

# Print model, ports, GPOs and keys for the rows that have a compatible.
documented_models() {
	awk '/^Model table/, /^Commands/ {
		if ($2 ~ /^[0-9]+x[0-9]$/ && ($4 ~ /[SI]/ || $1 == "mou-al202"))
			print $1, $4, $5, $6
	}' "$TOP/Documentation/models.rst"
}

compatibles_are_documented() {
	diff <(documented_models | cut -d ' ' -f 1 | sort) \
		<(sed -n 's/^      - matrix-orbital,//p' "$BINDING" | sort) &&
		diff <(documented_models | cut -d ' ' -f 1 | sort) \
			<(sed -n 's/^ *- matrix-orbital,//p' "$BINDING" | sort -u)
}

# Cases are only queued here, because starting dt-validate for each is slow.
rejects() {
	local stem=$OUT/cases/${#case_names[@]} bus=$3 model=$4 properties=${5-}
	local node='serial { display {'

	if [ "$bus" = i2c ]; then
		node='i2c { #address-cells = <1>; #size-cells = <0>; display@28 { reg = <0x28>;'
	fi
	case_names+=("$1")
	case_reasons+=("$2")
	cat >"$stem.dts" <<-END
		#include <dt-bindings/input/input.h>
		/dts-v1/;
		/ { compatible = "foo"; model = "foo"; #address-cells = <1>; #size-cells = <1>;
		$node compatible = "matrix-orbital,$model"; $properties }; }; };
	END
	compile "$stem.dts" "$stem.dtb" -q
}

accepts() {
	rejects "$1" '' "${@:2}"
}

# Complaints go to a log; anything else, such as a crash, is a failure.
validate_cases() {
	validate -m "$OUT"/cases/*.dtb >"$OUT/cases.log" 2>&1 || cat "$OUT/cases.log"
}

complaints() {
	grep -F "$OUT/cases/$1.dtb:" "$OUT/cases.log" || true
}

rejected_for() {
	local found

	found=$(complaints "$1")
	grep -Eq -- "$2" <<<"$found" || echo "expected /$2/, got: ${found:-no complaint}"
}

run_cases() {
	local row i

	property_cases
	gpio_cases
	keypad_cases
	while read -ra row; do
		model_cases "${row[@]}"
	done < <(documented_models)

	check 'dt-validate runs on the cases' validate_cases
	for i in "${!case_names[@]}"; do
		if [ -z "${case_reasons[i]}" ]; then
			check "accepts ${case_names[i]}" complaints "$i"
		else
			check "rejects ${case_names[i]}" rejected_for "$i" "${case_reasons[i]}"
		fi
	done
}

rm -rf "$OUT"
mkdir -p "$OUT/cases"
gather_schemas

echo 'KTAP version 1'
check yamllint yamllint --strict -c "$KERNEL_BINDINGS/.yamllint" "$BINDING"
check dt-doc-validate dt-doc-validate -u "$OUT/schemas" "$BINDING"
check dt-mk-schema dt-mk-schema -j -o "$OUT/schema.json" "$OUT/schemas"
check 'the examples are valid' examples_are_valid
check 'the compatibles are those of the model table' compatibles_are_documented
for overlay in "$TOP"/dt-bindings/overlays/*.dtso; do
	check "${overlay##*/} is valid" overlay_is_valid "$overlay"
done
check 'the overlays take a known model, and no other' overlays_take_a_model
run_cases
echo "1..$count"
[ $failures = 0 ]
