#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: provision.sh PROFILE LOG <UNITS
# Save a profile and a serial number in each display of a list, and verify them.

[ $# = 2 ] || { echo 'usage: provision.sh PROFILE LOG <UNITS' >&2; exit 2; }
profile=$1 log=$2 status=0
moctl apply --check "$profile" >/dev/null && touch "$log" || exit 2

apply() {
	result=$(moctl -d "$display" apply --json --serial "$serial" "$@" "$profile")
	outcome=$?
	printf '%s\n' "$result" >>"$log" || exit 2
	return $outcome
}

# The list may come from a spreadsheet, with commas and carriage returns.
separators=$(printf ' \t,\r')
while IFS=$separators read -r display serial more || [ "$display" ]; do
	case $display$serial in '' | '#'*) continue ;; esac
	if [ -z "$display" ] || [ "$more" ]; then
		verdict=bad_line
	elif apply --save && apply --verify; then
		verdict=ok
	else
		verdict=$(printf %s "$result" | sed -n 's/.*"cause": "\([a-z_]*\)".*/\1/p')
	fi
	[ "$verdict" = ok ] || status=1
	printf '%s %s %s\n' "$display" "$serial" "$verdict"
done
exit $status
