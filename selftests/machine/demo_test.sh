#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The script that "make demo" plays when it has no terminal.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

LOG=said

# The commands are echoed, and one of them prints the driver's idea of the screen.
# Only what follows the top of the frame comes from the emulator.
test_script_ends_with_its_text_on_the_glass() {
	local glyph='(①|②|③|④|⑤|⑥|⑦|⑧)'

	env -u MODEL "$TOP/selftests/rig/demo" </dev/null >$LOG 2>&1
	mapfile -t glass < <(sed -n '/^┌/,$p' $LOG)
	expect_match '^│Hello {15}│$' "${glass[1]}"
	expect_match "^│21\.5${glyph}C $glyph{4} M${glyph}ller  │\$" "${glass[2]}"
	expect_match '^mos-al202a .* GPO ●○○$' "${glass[-1]}"
	expect_equal '' "$(grep violation $LOG)"
}

run_tests "$@"
