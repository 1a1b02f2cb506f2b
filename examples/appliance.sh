#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# An appliance's front panel: status pages, a menu behind the menu key, and an alert.
# Try it with: moctl preview -- ./appliance.sh. With RUN=sudo, the menu really acts.

export MOCTL_DEVICE="${MOCTL_DEVICE:-$LCD}" SELF="$0" ADDRESS
run=${RUN:-echo would run:}

if [ "$1" = menu ]; then
	case $(moctl menu --timeout 60 --title Setup 'Set address' 'Power off') in
	Set*) new=$(moctl input --timeout 60 --address --default "$(cat "$ADDRESS")" 'New address') &&
		$run ip address replace "$new/24" dev eth0 && echo "$new" >"$ADDRESS" ;;
	Power*) moctl confirm --timeout 60 'Power off now?' && $run poweroff ;;
	esac
	exit
fi

ADDRESS=$(mktemp) && echo 192.168.1.10 >"$ADDRESS" || exit
# shellcheck disable=SC2016 # each page is expanded anew, by its own shell
moctl pages --menu 'sh "$SELF" menu' \
	'echo Network | cat - "$ADDRESS" | fold -w $COLUMNS | tail -n $LINES' \
	'printf "\033[<9d$(date +%R)"' \
	'set -- $(df -P / | tail -n 1); printf "Disk %s full\n\033[<%sb" "$5" "$5"' &
pages=$!
trap 'kill $pages $! 2>/dev/null; rm "$ADDRESS"' EXIT
trap exit HUP INT TERM

# In the kernel's list of RAID arrays, [U_] is one that has lost a disk.
while { sleep 1 & wait $!; kill -0 $pages || exit; } 2>/dev/null; do
	before=$lost lost=$(grep -cs '\[U*_' "${MDSTAT:-/proc/mdstat}")
	[ $((lost > before)) = 0 ] || { moctl notify --urgent --until-key RAID DEGRADED & wait $!; }
done
