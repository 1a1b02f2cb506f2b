#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# An appliance's front panel: status pages, a menu behind the menu key, and an alert.
# Try it with: moctl preview -- ./appliance.sh. With RUN=sudo, the menu really acts.

export MOCTL_DEVICE="${MOCTL_DEVICE:-$LCD}" ADDRESS_FILE
run=${RUN:-echo would run:} pages='' watchdog='' alert=''

if [ "$1" = menu ]; then
	case $(moctl menu --timeout 60 --title Setup 'Set address' 'Power off') in
	'Set address')
		new=$(moctl input --timeout 60 --address --default "$(cat "$ADDRESS_FILE")" 'New address') &&
			$run ip address replace "$new/24" dev eth0 && echo "$new" >"$ADDRESS_FILE" ;;
	'Power off')
		moctl confirm --timeout 60 'Power off now?' && $run poweroff ;;
	esac
	exit
fi

ADDRESS_FILE=$(mktemp) && echo 192.168.1.10 >"$ADDRESS_FILE" || exit
trap 'kill $pages $watchdog $alert 2>/dev/null; rm "$ADDRESS_FILE"' EXIT
trap 'exit 0' HUP INT TERM

# shellcheck disable=SC2016 # each page is expanded anew, by its own shell
moctl pages --menu "sh '$0' menu" \
	'echo Network | cat - "$ADDRESS_FILE" | fold -w $COLUMNS | tail -n $LINES' \
	'printf "\033[<9d%s" "$(date +%R)"' \
	'used=$(df / | grep -o "[0-9]*%" | tail -n 1); printf "Disk %s full\n\033[<%sb" $used $used' &
pages=$!
# Where the model allows it, the display goes dark if this machine dies.
moctl watchdog --once 2>/dev/null && { moctl watchdog & watchdog=$!; }

# In the kernel's list of RAID arrays, [U_] is one that has lost a disk.
while sleep 1 && kill -0 $pages 2>/dev/null; do
	before=${degraded:-0}
	degraded=$(grep -cs '\[U*_' "${MDSTAT:-/proc/mdstat}")
	if [ "${degraded:-0}" -gt "$before" ]; then
		moctl notify --urgent --until-key 'RAID DEGRADED' & alert=$!
		wait $alert; alert=''
	fi
done
exit 1
