#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A 20x4 panel: a scrolling title, a big clock, a keypad menu and a pop-up.
# Try it with: moctl preview -- ./panel.sh

export MOCTL_DEVICE="${LCD:-/dev/lcd}"
moctl clear || exit
exec 3>"$MOCTL_DEVICE"
moctl print --at 0,0 --scroll 'Pump room Süd 21°C, all is well' &
trap 'kill $! 2>/dev/null' EXIT
trap exit INT TERM

set -- Pump Fan Light
level=50
# The keys arrive among empty lines, one a second, which keep the clock going.
{ moctl keys & while echo; do sleep 1; done; } | while read -r key; do
	case $key in
	down) set -- "$2" "$3" "$1" ;;
	up) set -- "$3" "$1" "$2" ;;
	right) level=$((level < 100 ? level + 10 : 100)) ;;
	left) level=$((level > 0 ? level - 10 : 0)) ;;
	enter) moctl notify --for 2 "$1 set to $level%" & ;;
	esac
	# One write is one frame: wide digits in rows 2 and 3, then the menu and a bar in row 4.
	printf '\033[2;3H\033[<3d%s\033[<d\033[4;1H%-5s%4d%% \033[<%db' \
		"$(date +%H:%M)" "$1" $level $level >&3 || exit
done
