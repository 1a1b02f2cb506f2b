#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: PAGE=lcd.4 man_test.sh
# The man page of /dev/lcd, against the pages of the manual that it is made from.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

DOCS=$TOP/Documentation

# render PAGE: a paragraph is one line.
render() {
	groff -k -man -Tutf8 -P-cbou -rLL=2000n "$1" | tr -s ' '
}

# Each word of the input, as often as it comes. Headings are in capitals in a man page.
words() {
	LC_ALL=C grep -oE '[A-Za-z0-9]+' | tr '[:upper:]' '[:lower:]' | LC_ALL=C sort
}

# The text that belongs in the man page, without the words of its markup.
# shellcheck disable=SC2016 # the backquotes are markup
reference() {
	{
		sed '1,5d; /^Glyph files$/,/^Boot and halt messages$/d' "$DOCS/text-reference.rst"
		sed -n '/^ioctls$/,/^The commands of /p' "$DOCS/commands.rst" | sed '$d'
	} | sed -E '/^ *(\.\. |:header-rows:)/d; s/:(doc|ref|sup)://g; s/ <[a-z-]+>`/`/g' |
		sed -E 's/``\\ //g'
}

convert() {
	LC_ALL=C awk -f "$TOP/scripts/rst-to-man.awk" "$1"
}

test_groff_has_no_complaint_and_no_markup_is_left() {
	expect_equal '' "$(groff -k -man -Tutf8 -ww -z "${PAGE:?}" 2>&1)"
	render "$PAGE" >shown
	expect_equal '' "$(grep -E '`|===|::|\\f[BIR]|^ ?\.\. |@include' shown)"
}

test_no_word_of_the_reference_is_lost() {
	reference | words >wanted
	render "$PAGE" | words >shown
	expect_match '^charlcd$' "$(cat wanted)"
	expect_equal '' "$(LC_ALL=C comm -23 wanted shown)"
}

test_every_ioctl_of_the_device_has_an_entry() {
	local name

	sed -nE '/MOLCD_TTY_/d; s/^#define MOLCD_([A-Z_]+)\s+_IO.*/\1/p' \
		"$TOP/include/uapi/linux/matrix_orbital.h" >names
	expect_match GET_INFO "$(cat names)"
	render "$PAGE" | tr -d '\n' >shown
	while read -r name; do
		expect_match " $name Needs: [a-z ]+ Does: " "$(cat shown)"
	done <names
}

test_escapes_can_be_copied_and_cells_stay_in_their_columns() {
	cat >page.rst <<-'END'
		Signs
		=====

		======== ===== =====
		Write    Gives Since
		======== ===== =====
		``ééé``  one   1
		``\f-'`` two   2
		         more
		======== ===== =====

		.A line that begins with a point::

		    printf '\033[<3d' ^~
	END
	printf '%s\n' '.TH A 4' '@include page.rst only Signs' >page.in
	convert page.in >page.4
	render page.4 | xargs -d '\n' | tr -s ' ' >shown
	expect_equal "SIGNS Write: ééé Gives: one Since: 1 \\f-' Gives: two more Since: 2 .A line that begins \
with a point: printf '\\033[<3d' ^~" "$(grep -o 'SIGNS.*~' shown)"
}

test_a_section_that_has_gone_is_an_error() {
	cp "$DOCS/commands.rst" .
	echo '@include commands.rst only Nonesuch' >page.in
	expect_failure 'commands.rst has no section "Nonesuch"' convert page.in
}

run_tests "$@"
