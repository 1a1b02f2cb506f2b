#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What moctl does without a display.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

HERE=$TOP/selftests/host/moctl
SEEDS=$HERE/seeds
FROZEN=$HERE/frozen

command_names() {
	moctl --help | awk '/^  [a-z]/ { print $1 }'
}

# completions WORD...: what the last word completes to.
completions() {
	# shellcheck source=tools/moctl/completion.sh
	. "$TOP/tools/moctl/completion.sh"
	# The real one fails unless a person has pressed Tab.
	compopt() { :; }
	COMP_WORDS=(moctl "$@")
	COMP_CWORD=$#
	_moctl moctl
	echo "${COMPREPLY[*]}"
}

test_manual_has_every_command_and_option() {
	needs groff
	expect_equal '' "$(groff -man -ww -z "$TOP/tools/moctl/moctl.1" 2>&1)"
	manual=$(groff -man -Tascii -P-cbou -rLL=300n "$TOP/tools/moctl/moctl.1")
	expect_match selftest "$(command_names)"
	for name in $(command_names); do
		expect_match "^ +$name( |\$)" "$manual"
		for option in $(moctl "$name" --help | grep -oE -- '--[a-z][a-z-]*'); do
			expect_match "$option" "$manual"
		done
	done
}

test_help_is_a_command_too() {
	expect_equal "$(moctl --help)" "$(moctl help)"
	expect_match '^Usage: moctl bar' "$(moctl help bar)"
}

test_bad_command_lines() {
	expect_exit 2 '' moctl
	expect_exit 2 '' moctl frobnicate
	expect_exit 2 '' moctl list extra
	expect_exit 2 '' moctl list --hex
	expect_exit 2 '' moctl print </dev/null
	expect_exit 2 '' moctl print --at
	expect_exit 2 '' moctl glyph --bank 1 --startup 0 file
	expect_failure 'goes after --' moctl print -x
	expect_failure '^Usage: moctl bar' moctl bar 1
}

test_text_that_looks_like_an_option() {
	expect_equal '-5 °C' "$(moctl print -5 --check °C)"
	expect_equal '--help -x' "$(moctl print --check -- --help -x)"
}

test_what_is_not_a_display_is_not_written_to() {
	echo precious >file
	expect_failure 'not a display' moctl -d ./file print x
	expect_equal precious "$(cat file)"
	expect_failure 'not a display' moctl -d /dev/null status
	expect_failure 'moctl list' env MOCTL_DEVICE=./absent moctl show
}

test_files_as_they_are_saved() {
	clean=$(moctl apply --check "$SEEDS/all.profile")
	expect_match '^row0 = "Müller €5 #1"$' "$clean"
	for encoding in UTF-8 UTF-16 UTF-16LE UTF-16BE UTF-32 CP1252; do
		sed 's/^wrap = on/\n WRAP=On /; s/$/\r/' "$SEEDS/all.profile" |
			iconv -f UTF-8 -t $encoding >profile
		expect_equal "$clean" "$(moctl apply --check profile 2>notes)"
		iconv -f UTF-8 -t $encoding "$SEEDS/heart.glyph" >glyph
		expect_equal "$(sed 1d "$SEEDS/heart.glyph")" "$(moctl glyph --check glyph)"
	done
	expect_match 'reading it as Latin-1' "$(cat notes)"
}

test_size_limit() {
	head -c 1048576 /dev/zero | tr '\0' x >largest
	expect_equal 1048577 "$(moctl print --check -f largest | wc -c)"
	echo >>largest
	for file in largest /dev/zero; do
		expect_failure '1 MiB' moctl apply --check $file
		expect_failure '1 MiB' moctl glyph --check $file
		expect_failure '1 MiB' moctl match --config $file
	done
	expect_failure '1 MiB' sh -c 'yes | moctl print --check -f -'
	expect_failure 'cannot read .*directory' moctl apply --check .
}

test_output_that_cannot_be_written() {
	expect_failure 'cannot write' sh -c 'moctl --help >/dev/full'
}

test_version_1_profile_keeps_its_meaning() {
	for profile in "$FROZEN"/v1.{profile,understood}; do
		moctl apply --check "$profile" >understood
		grep -v '^#' "$FROZEN/v1.understood" | diff - understood
	done
}

test_ports_name_their_bridges() {
	printf '%s\r\n' 'ttyS1 attach Bridge=/dev/ttyLCD baud=9600' 'ttyS2 attach' \
		'ttyS3 attach bridge=/run/bad baud=fast' '1-0028 attach bridge=/run/lcd-2' >ports
	expect_equal 'MOLCD_ATTACH=1 MOLCD_OPTIONS=--baud=9600 MOLCD_BRIDGE=/dev/ttyLCD' \
		"$(moctl match --config ports --udev /dev/ttyS1 | xargs)"
	expect_equal '/dev/ttyLCD /run/lcd-2' "$(moctl match --config ports --bridges | xargs)"
}

test_version_1_ports_keep_their_meaning() {
	match() {
		moctl match --config "$FROZEN/v1.ports.conf" "$@" | xargs
	}
	expect_equal 'MOLCD_ATTACH=0 MOLCD_OPTIONS=' "$(match /dev/ttyUSB0 0403:FA03)"
	expect_match '=1 .*=--model=lk204-25 --size=20x4 --baud=9600 --profile=/etc/a.profile$' \
		"$(match /dev/ttyUSB0 /dev/serial/by-id/usb-FTDI_X-if00-port0)"
	expect_equal 'MOLCD_ATTACH=1 MOLCD_OPTIONS=--baud=9600' "$(match /dev/ttyS1 :)"
	expect_equal 'MOLCD_ATTACH=0 MOLCD_OPTIONS=' \
		"$(match /dev/ttyUSB0 /dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0-port0)"
	expect_equal 'MOLCD_ATTACH=1 MOLCD_OPTIONS=' "$(match /dev/ttyUSB0)"
	expect_equal '' "$(match /dev/ttyS0 :)"
}

test_only_character_displays_are_attached_unasked() {
	: >empty
	for id in 0403:fa03 0403:FA04 1b3d:0153 1B3D:012C 1b3d:0158; do
		expect_equal 'MOLCD_ATTACH=1 MOLCD_OPTIONS=--unasked' \
			"$(moctl match --udev --config empty /dev/ttyUSB0 $id | xargs)"
	done
	for id in 1b3d:01{f1,25,27,61,6b,6c,7b} 1b3d:{4701,9300,000a} 0403:6001 239a:0001 :; do
		expect_equal '' "$(moctl match --udev --config empty /dev/ttyUSB0 "$id")"
	done
	echo '1b3d:01* attach' >asked
	expect_equal 'MOLCD_ATTACH=1 MOLCD_OPTIONS=' "$(moctl match --config asked 1b3d:01f1 | xargs)"
}

test_a_faulty_line_stops_only_its_own_port() {
	printf '%s\n' 'ttyS1 atach' 'ignore ttyUSB1' '"ttyUSB2" ignore' 'ttyS2 attach model=lk999' \
		'ttyS3 attach baud=9600' >conf
	expect_match 'OPTIONS=--baud=9600$' "$(moctl match --config conf /dev/ttyS3)"
	expect_match 'OPTIONS=--unasked$' "$(moctl match --config conf /dev/ttyUSB0 0403:fa03)"
	line=0
	for port in ttyS1 ttyUSB1 ttyUSB2 ttyS2; do
		line=$((line + 1))
		expect_failure "conf:$line: " moctl match --config conf
		expect_failure "conf:$line: " moctl match --config conf /dev/$port 0403:fa03
		verdict=$(moctl match --udev --config conf /dev/$port 0403:fa03)
		expect_match "^MOLCD_ERROR=conf:$line: " "$verdict"
	done
	expect_match '^MOLCD_ERROR=cannot open' "$(moctl match --udev --config absent 0403:fa03)"
	expect_equal '' "$(moctl match --udev --config absent /dev/ttyS0 :)"
}

test_match_refuses_what_attach_would() {
	refuses() {
		echo "ttyS0 attach $2" >conf
		expect_failure "conf:1: .*$1" moctl match --config conf
	}
	printf '%s\n' 'version = 1' 'row3 = low' 'gpo4 = on' >p
	refuses "no model 'lk999'" model=lk999
	refuses 'only for I2C' model=moi-al162a
	refuses 'cannot open' "profile=$PWD/absent"
	refuses 'p:3: .*no gpo4' "model=mou-al202 size=20x4 profile=$PWD/p"
	refuses 'p:2: .*ends at row 1' "model=lk202-25 profile=$PWD/p"
	refuses 'p:2: .*ends at row 1' "size=16x2 profile=$PWD/p"
	refuses 'for the mou-al202, not the lcd0821' \
		"model=lcd0821 profile=$TOP/examples/panel.profile"
	echo "ttyS0 attach model=lk202-25 size=20x4 profile=$PWD/p" >conf
	moctl match --config conf
}

test_check_refuses_what_the_model_lacks() {
	refuses() {
		printf '%s\n' 'version = 1' "${@:2}" >p
		expect_failure "^moctl: p:$#: .*$1" moctl apply --check p
	}
	refuses "no model 'lk999'" 'model = lk999'
	refuses 'ends at row 1' 'model = mou-al202' 'row2 = x'
	refuses 'do not fit in 8' 'model = lcd0821' 'row0 = 123456789'
	refuses 'the lcd0821 has no gpo2' 'model = lcd0821' 'gpo2 = on'
	refuses 'no brightness_reversed' 'model = lk204-25' 'brightness_reversed = on'
	refuses 'no glyph banks' 'model = mos-al202a' '[saved]' "bank1.glyph0 = $(yes ..... | head -n 8 | xargs)"
	# The real LK202-25 has a start-up screen.
	refuses 'the driver supports no start-up screen' 'model = lk202-25' '[saved]' 'row0 = x'
	printf '%s\n' 'version = 1' 'brightness_reversed = on' 'row3 = x' >p
	moctl apply --check --model vk204-25 p >/dev/null
	expect_failure 'ends at row 1' moctl apply --check --model vk202-25 p
}

test_check_measures_a_row_as_the_driver_does() {
	printf 'version = 1\nmodel = lcd0821\nrow0 = %b\n' '🇩🇪🇫🇷a\xe1\xb7\x80b\xe2\x83\x97cdef' >p
	moctl apply --check p >understood
	expect_equal "$(cat understood)" "$(moctl apply --check understood)"
	sed -i '$s/$/g/' p
	expect_failure '9 characters' moctl apply --check p
}

test_models_are_those_of_the_emulator() {
	needs python3
	expect_match '^lk204-7t-1u +20x4 +serial,i2c +6 +arrows$' "$(moctl models)"
	expect_equal "$(moemu --list-models | awk '{ print $1 }' | sort)" \
		"$(moctl models --json | python3 -c 'import json, sys
for row in json.load(sys.stdin): print(row["model"])' | sort)"
	expect_equal 'lcd4021 lcd4041' "$(completions attach --model lcd4)"
}

test_probe_finds_rate_and_model() {
	moemu --model lk204-25 --baud 9600 --pty port -- sh -c 'moctl probe port >conf 2>notes' \
		>/dev/null 2>&1 </dev/null
	expect_match 'wrong baud rate .* noise' "$(cat notes)"
	expect_match '^/dev/pts/[0-9]+ attach model=lk204-25 baud=9600$' "$(cat conf)"
	moctl match --config conf

	moemu --model lcd2041 --pty port -- moctl probe --yes port >out 2>&1 </dev/null
	expect_match ' attach size=20x4 baud=19200$' "$(cat out)"
	expect_equal '' "$(grep violation out)"
	expect_failure 'no answer' moemu --set mute=yes --pty port -- moctl probe --yes --baud 19200 port
	expect_failure 'sh \(process [0-9]+\) has it open' \
		moemu --pty port -- sh -c 'exec 3<>port; moctl probe --yes port 3>&- & wait $!'
}

# outcome STATUS NAMES COMMAND...: it ends so. Prints those members of its one line of JSON.
outcome() {
	local status=0

	"${@:3}" >outcome 2>notes || status=$?
	expect_equal "$1" $status
	python3 -c 'import json, sys
line, = open("outcome", encoding="utf-8")
print(*map(json.loads(line).get, sys.argv[1].split()))' "$2"
}

test_json_names_the_cause() {
	needs python3
	printf '%s\n' 'version = 1' 'model = lcd0821' 'gpo1 = on' >good
	printf '%s\n' 'version = 1' 'model = lcd0821' 'gpo2 = on' >lacking
	printf '%s\n' 'version = 1' '"quoted\"' >bad
	expect_equal 'True None' "$(outcome 0 'ok cause' moctl apply --json --check good)"
	expect_equal "False bad_profile bad:2: expected NAME = VALUE, not '\"quoted\\\"'" \
		"$(outcome 1 'ok cause message' moctl apply --json bad)"
	expect_match '^moctl: bad:2: expected' "$(cat notes)"
	expect_equal bad_profile "$(outcome 1 cause moctl apply --json $'\xed\xa0\x80\xf7\xbf\xbf\xbf')"
	expect_equal unsupported "$(outcome 1 cause moctl apply --json --check lacking)"
	expect_equal wrong_model "$(outcome 1 cause moctl apply --json --check --model lk204-25 good)"
	expect_equal $'a\tb no_display' \
		"$(outcome 1 'serial cause' moctl -d ./absent apply --json --save --serial $'a\tb' good)"
	expect_equal no_display "$(outcome 1 cause moctl -d /dev/null data --json)"
	expect_equal no_display "$(outcome 1 cause moctl -d ./absent gpo --json)"
	expect_equal no_port "$(outcome 1 cause moctl probe --json ./absent)"
}

test_probe_as_json() {
	needs python3
	start_emulator control --model lk204-25 --pty port
	expect_match '^True 19200 9 lk204-25 20x4 /dev/pts/[0-9]+ attach model=lk204-25 baud=19200$' \
		"$(outcome 0 'ok baud module_type model size line' moctl probe --json --yes port)"
	moemu ctl control set mute yes
	expect_equal no_answer "$(outcome 1 cause moctl probe --json --yes --baud 19200 port)"
	exec 3<>port
	expect_equal busy "$(outcome 1 cause moctl probe --json --yes port)"
}

test_every_cause_is_in_the_manual() {
	causes=$(sed -n 's/^#define CAUSE_.*"\(.*\)"$/\1/p' "$TOP/tools/moctl/causes.h")
	expect_match '^locked$' "$causes"
	expect_equal "$causes" "$(sed -n '/^\.SS Causes/,/^\.SH/s/^\.B \([a-z_]*\)$/\1/p' \
		"$TOP/tools/moctl/moctl.1" | LC_ALL=C sort)"
}

test_forms_of_apply_do_not_mix() {
	for options in '--verify --save' '--verify --check' '--serial 1' '--check --serial 1' --saved \
		'--save --yes' '--verify --model lcd0821'; do
		# shellcheck disable=SC2086 # several words
		expect_exit 2 '^Usage: moctl apply' moctl apply $options profile
	done
}

test_verify_accepts_what_apply_has_drawn() {
	printf '%s\n' 'version = 1' 'rom = A02' 'brightness = 50%' 'glyph7 = 1 2 3 4 5 6 7' \
		'row0 = "\7\xdf\\ é é 日本 🇩🇪"' $'row1 = "a\tb"' 'row2 = ""' >profile
	expect_exit 0 'row0 +same' moctl preview -- sh -c 'moctl apply profile && moctl apply --verify profile'
	expect_exit 1 'profile in row2$' moctl preview -- \
		sh -c 'moctl apply profile && moctl print --at 19,2 x && moctl apply --verify profile'
}

test_shipped_files_are_valid() {
	moctl apply --check "$TOP/examples/panel.profile" >/dev/null
	expect_equal '' "$(moctl match --config "$TOP/packaging/ports.conf" /dev/ttyS1)"
	sed 's/^#\([^ ]\)/\1/' "$TOP/packaging/ports.conf" >enabled
	expect_match 'baud=9600' "$(moctl match --config enabled /dev/ttyS1)"
}

test_completion() {
	touch my.profile
	expect_equal 'startup status' "$(completions -d lcd1 sta | xargs -n 1 | sort | xargs)"
	expect_equal --json "$(completions status --j)"
	expect_equal 'brightness brightness_reversed' "$(completions set br)"
	expect_equal 'a00 a02' "$(completions set wrap on rom a)"
	expect_equal 'up up-narrow' "$(completions bar --direction u)"
	expect_equal my.profile "$(completions apply my)"
}

test_seeded_fuzzing() {
	needs fuzz
	fuzz -seed=1 -runs=30000 -dict="$HERE/fuzz.dict" . "$SEEDS" "$FROZEN" \
		>"$TEST_RECORD.fuzz" 2>&1 || fail "$(tail -n 40 "$TEST_RECORD.fuzz")"
}

run_tests "$@"
