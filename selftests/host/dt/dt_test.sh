#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: KERNEL_SRC=DIRECTORY OUT=DIRECTORY dt_test.sh
# The device-tree binding and the example overlays.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"
# shellcheck source=selftests/host/dt/cases.sh
. "$TOP/selftests/host/dt/cases.sh"

KERNEL_BINDINGS=${KERNEL_SRC:?}/Documentation/devicetree/bindings
BINDING=${OUT:?}/schemas/auxdisplay/matrix-orbital,lcd0821.yaml

# The dt-schema tools exit 0 on violations, so any output is a failure too.
expect_silence() {
	expect_equal '' "$("$@" 2>&1)"
}

# Debian's dt-schema is too old for the kernel's whole tree of bindings, so lay
# out ours with only those that it refers to, and the list of vendors.
gather_schemas() {
	local schema

	rm -rf "$OUT/schemas" "$OUT/schema.json"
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
		-I "$KERNEL_SRC/scripts/dtc/include-prefixes" "$1" |
		dtc -I dts -O dtb -o "$2" "${@:3}" -
}

validate() {
	dt-validate -u "$OUT/schemas" -s "$OUT/schema.json" "$@"
}

test_binding_is_well_formed() {
	expect_silence yamllint --strict -c "$KERNEL_BINDINGS/.yamllint" "$BINDING"
	needs dt-doc-validate
	expect_silence dt-doc-validate -u "$OUT/schemas" "$BINDING"
}

test_examples_are_valid() {
	needs dt-validate
	dt-extract-example "$BINDING" >examples.dts
	expect_silence compile examples.dts examples.dtb -Wno-avoid_unnecessary_addr_size
	grep -q matrix-orbital examples.dtb
	expect_silence validate -m examples.dtb
}

# Each applies to the kernel's tree for a Raspberry Pi, and the result has a display
# that satisfies the binding.
test_overlays_are_valid() {
	needs dt-validate
	expect_silence compile "$KERNEL_SRC/arch/arm/boot/dts/broadcom/bcm2836-rpi-2-b.dts" pi.dtb -@ -q
	for overlay in "$TOP"/dt-bindings/overlays/*.dtso; do
		echo "${overlay##*/}"
		expect_silence dtc -@ -I dts -O dtb -o overlay.dtbo "$overlay"
		expect_silence fdtoverlay -i pi.dtb -o both.dtb overlay.dtbo
		expect_match "^.http.*/${BINDING##*/}" "$(validate -M both.dtb 2>&1)"
		expect_silence validate -l "${BINDING##*/}" both.dtb
	done
}

test_overlays_take_a_known_model_and_no_other() {
	export BUILD=$PWD
	expect_equal '' "$("$TOP/scripts/build-overlays" lk204-25 2>&1 >/dev/null)"
	for overlay in overlays/*.dtbo; do
		grep -q matrix-orbital,lk204-25 "$overlay"
	done
	expect_failure lk204 "$TOP/scripts/build-overlays" lk204
}

# Print model, ports, GPOs and keys for the rows that have a compatible.
documented_models() {
	awk '/^Model table/, /^Commands/ {
		if ($2 ~ /^[0-9]+x[0-9]$/ && ($4 ~ /[SI]/ || $1 == "mou-al202"))
			print $1, $4, $5, $6
	}' "$TOP/Documentation/models.rst"
}

test_compatibles_are_those_of_the_model_table() {
	models=$(documented_models | cut -d ' ' -f 1 | sort)
	expect_match lcd0821 "$models"
	expect_equal "$models" "$(sed -n 's/^      - matrix-orbital,//p' "$BINDING" | sort)"
	expect_equal "$models" "$(sed -n 's/^ *- matrix-orbital,//p' "$BINDING" | sort -u)"
}

# Cases are only queued here, because starting dt-validate for each is slow.
rejects() {
	local stem=case-${#case_names[@]} bus=$3 model=$4 properties=${5-}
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

test_nodes_are_accepted_or_rejected() {
	local case_names=() case_reasons=() row i found

	needs dt-validate
	property_cases
	gpio_cases
	keypad_cases
	while read -ra row; do
		model_cases "${row[@]}"
	done < <(documented_models)

	LOG=complaints
	validate -m "$PWD"/case-*.dtb >$LOG 2>&1
	for i in "${!case_names[@]}"; do
		found=$(grep -F "/case-$i.dtb:" $LOG || true)
		grep -qE -- "${case_reasons[i]:-^$}" <<<"$found" ||
			record_failure "${case_names[i]}: wanted /${case_reasons[i]:-^$}/, saw '$found'"
	done
}

gather_schemas
# Debian 13 has no dt-schema.
if command -v dt-mk-schema >/dev/null; then
	expect_silence dt-mk-schema -j -o "$OUT/schema.json" "$OUT/schemas"
fi
run_tests "$@"
