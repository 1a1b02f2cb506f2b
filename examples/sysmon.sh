#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: sysmon.sh [DEVICE]
# Show the time, the load and a bar of the memory in use, on 16 columns or more.

set -e
exec >"${1:-${LCD:-/dev/lcd}}"

while :; do
	read -r load _ </proc/loadavg
	memory=$(awk '
		/^MemTotal:/ { total = $2 }
		/^MemAvailable:/ { used = 1 - $2 / total }
		END {
			printf "mem %3d%% ", 100 * used
			for (cell = 0; cell < 7; cell++)
				printf "%s", (cell + 0.5 < 7 * used ? "█" : "·")
		}' /proc/meminfo)

	# Redraw everything: the driver sends only the cells that have changed.
	printf '\f%s load %s\n%s' "$(date +%H:%M)" "$load" "$memory"
	sleep 1
done
