#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Alphabets beyond ASCII, from echo to the glass.
# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

start_with_rom() {
	lcd start pty model=lk204-25 options="--rom $1"
	echo "$1" >"$LCD_SYSFS/rom"
}

# shows TEXT ROW
shows() {
	printf '\f%s' "$1" >"$LCD"
	expect_equal "$2" "$(first_row)"
}

test_the_japanese_rom() {
	start_with_rom a00
	shows 'МОСКВА ТАКСИ' 'MOCKBA TAKC@'
	expect_shape 12 1111131519111100
	shows 'Καλημέρα ΑΘΗΝΑ' 'Kα@@µ@ρα A@HNA'
	expect_shape 6 02040f100e100f00
	shows '23℃ ♪ ™ №' '23@ @ @ @'
	expect_shape 3 1818030404040300
	shows 'カタカナ ひらかな' 'ｶﾀｶﾅ ﾋﾗｶﾅ'
	shows 'ガス ｶﾞｽ' '@ｽ ｶﾞｽ'
}

test_cyrillic_on_a02() {
	start_with_rom a02
	shows 'Привет, мир' 'Пp@@e@, @@p'
	expect_shape 3 0000111315191100
	expect_match '^Привет, мир *$' "$(cat "$LCD_SYSFS/text")"

	shows 'ЖЁЛТЫЙ ФЛЮГЕР' 'ЖËЛTЫЙ ФЛЮΓEP'
	expect_equal 4 "$(emu get count.op.4e)"
}

test_vietnamese_composed_or_not() {
	start_with_rom a00
	for text in 'Tiếng Việt' "$(printf 'Tie\314\202\314\201ng Vie\314\243\314\202t')"; do
		shows "$text" 'Ti@ng Vi@t'
		expect_shape 3 010a140e111f100f
		expect_shape 9 040a0e111f100f04
	done
}

test_plain_twins() {
	start_with_rom a00
	shows '𝐍𝐢𝐠𝐡𝐭 𝗠𝗶𝘅 𝟐𝟒 ①' 'Night Mix 24 1'
	shows 'CO₂ AM⧸FM C♯ B♭' 'CO2 AM/FM C# Bb'
	shows '☀️ ⛅️ ☁️ 🌧 ❄️ +3°C' '@ @ @ @ @ +3°C'
	expect_shape 7 060f1f0009120400
}

test_tilde_and_backslash_with_no_rom_declared_and_no_slot() {
	lcd start pty model=lk204-25 options='--rom a00'
	printf '\033[LG%d1f;' 0 1 2 3 4 5 6 7 >"$LCD"
	shows 'Live ~ AC\DC' 'Live - AC/DC'
}

test_slots_go_from_quotes_to_letters_to_a_bar() {
	start_with_rom a00
	# shellcheck disable=SC1112 # the quotes are the text
	shows '“”’…•' '@@@@@'
	printf 'ąąććęęłńńóóśśżż' >"$LCD"
	expect_equal "\"\"'.*@@@@@@@@@@@@@@@" "$(first_row)"

	# The rarest letter gives way.
	moctl bar --cells 1 0 1 40%
	expect_equal "\"\"'.*@@@@@@l@@@@@@@@" "$(first_row)"
	expect_equal 1818181818181818 "$(emu get shape.1.2)"
	expect_equal 0 "$(emu get count.visible_redefs)"
}

run_tests "$@"
