#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# moctl preview shows what the real driver puts on the glass, for seeded streams.

# shellcheck source=selftests/lib/lcd.sh
. /selftests/lib/lcd.sh

WRITES=80
WRITES_A_LOOK=40

# make_script SEED: a script that writes to $LCD, and calls "look" now and then.
# Most writes open the display anew. Some go to a file that stays open, and so has overlays.
# With SEVERAL set, three files take turns, leave things unfinished, and are closed.
make_script() {
	awk -v several="${SEVERAL-}" -v seed="$1" -v writes=$WRITES -v every=$WRITES_A_LOOK '
	function below(n) { return int(rand() * n) }
	function piece(kind) {
		kind = below(12)
		if (kind == 0) return "\\033[" 1 + below(4) ";" 1 + below(16) "H"
		if (kind == 1) return "\\033[<" below(101) ";100;" below(7) ";" below(4) "b"
		if (kind == 2) return "\\033[<" 1 + below(3) "d" below(24) ":" below(60) "\\033[<d"
		if (kind == 3) return "\\033[Lx" below(16) "y" below(4) ";"
		return words[1 + below(count)]
	}
	function pieces(text, i) {
		for (i = 1 + below(5); i; i--)
			text = text piece()
		return text
	}
	function turn(file, kind, text) {
		kind = below(16)
		text = pieces()
		gsub(/\\001/, "", text)
		if (kind == 0) return "exec " file ">&-; exec " file ">\"$LCD\""
		if (kind == 1) return "moctl set " settings[1 + below(4)]
		if (kind == 2) return "moctl bar --cells 4 " below(8) " " below(2) " " below(21)
		if (kind < 6) text = "\\033[<" (kind == 3) "o" text
		if (kind > 10) text = text unfinished[1 + below(7)]
		return "printf \"" text "\" >&" file
	}
	function sessions(n, file) {
		split("wrap=on wrap=off scroll=on scroll=off", settings)
		split("\\033[<1d12 \\033[<9d3: \\303 \\342\\202 \\033[ \\033]0;title \\033[Lx3", unfinished)
		print "exec 3>\"$LCD\" 4>\"$LCD\" 5>\"$LCD\""
		for (n = 1; n <= writes; n++) {
			# Two writes to one file could count as one frame, and get other glyph slots.
			file = (file + 1 + below(2)) % 3
			print turn(3 + file)
			if (n % 8 == 0)
				print "look"
		}
		print "exec 3>&- 4>&- 5>&-; : >\"$LCD\"; look"
	}
	BEGIN {
		srand(seed)
		count = split("Grüße 21°C €5 ▁▃▅█ Привет e\\314\\201 \\337 \\342\\202 \\376X \\001 " \
			      "\\n \\n \\r \\b \\f \\033[K \\033[LL \\033[LR \\033[31m plain text", words)
		if (several) {
			sessions()
			exit
		}
		print "exec 3>\"$LCD\"; printf \"\\033[LG1000a1f1f0e040000;\" >\"$LCD\""
		for (n = 1; n <= writes; n++) {
			# An overlay has no glyph 1, and what a slot holds by chance is not compared.
			text = pieces()
			gsub(/\\001/, "", text)
			if (n % 8 == 4)
				print "printf \"\\033[<" below(2) "o" text "\" >&3"
			print "printf \"" pieces() "\" >\"$LCD\""
			if (n % every == 0)
				print "look"
		}
		print "exec 3>&-; : >\"$LCD\"; look"
	}'
}

# Both of these print the codes of the rows and then the eight glyphs, in hex.
emulated_glass() {
	lcd sync
	# shellcheck disable=SC2046 # a key a word
	emu get $(seq "$ROWS" | sed s/^/codes./) $(seq 0 7 | sed s/^/glyph./)
}

previewed_glass() {
	moctl show --json | awk -F '[][, ]+' '/^    \[/ {
		for (i = 2; i < NF; i++)
			printf "%02x", $i
		print ""
	}'
}

# What a slot holds matters only while a cell shows it.
visible_part() {
	awk -v rows="$ROWS" '
	NR <= rows { print; for (i = 1; i < length($0); i += 2) shown[substr($0, i, 2)] = 1 }
	NR > rows && ("0" (NR - rows - 1)) in shown { print "glyph", NR - rows - 1, $0 }'
}

look() {
	"$glass" | visible_part
}

# compare SEED MODEL ROWS ROM SETTING...
compare() {
	export ROWS="$3"
	make_script "$1" >/tmp/script
	model=$2 rom=$4
	shift 4
	lcd start pty model="$model" options="--rom $rom"
	moctl set rom "$rom" "$@"
	(
		glass=emulated_glass
		# shellcheck source=/dev/null
		. /tmp/script
	) >/tmp/emulated
	lcd stop
	unprivileged moctl preview --model "$model" --rom "$rom" -- "$0" --previewed "$@" >/tmp/output
	grep -v '^[+|]' /tmp/output | diff /tmp/emulated -
	expect_match '^glyph' "$(cat /tmp/emulated)"
}

test_four_rows() {
	compare 1 lk204-25 4 a00 wrap off
}

test_two_rows_that_scroll() {
	compare 2 mos-al162a 2 a02 wrap on scroll on
}

test_several_writers() {
	SEVERAL=1 compare 3 lk204-25 4 a00 wrap off
	SEVERAL=1 compare 4 mos-al162a 2 a02 wrap on scroll on
}

if [ "$1" = --previewed ]; then
	shift
	moctl set "$@"
	glass=previewed_glass
	# shellcheck source=/dev/null
	. /tmp/script
	exit
fi
skip_all_on_short_board
run_tests "$@"
