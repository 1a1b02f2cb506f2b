# SPDX-License-Identifier: GPL-2.0
# Usage: awk -v changed=PATTERN -f repeats.awk NEWER-SCRIPT... old=1 SCRIPT
# Print SCRIPT without the tests that a newer script runs word for word, with the same
# helpers and variables. What mentions PATTERN depends on a file that has changed.

function end_unit(known) {
	known = unit in seen && !(changed != "" && unit ~ changed)
	if (!old)
		seen[unit]
	else if (unit ~ /^test_/)
		is_repeat[count] = known
	else if (unit ~ /^[A-Za-z0-9_]+(\(\)|=)/ && !known)
		helpers_differ = 1
	if (old)
		units[count++] = unit
	unit = ""
}

BEGIN { count = 0 }
/^[a-z0-9_]+\(\) \{$/ { in_function = 1 }
/^\}$/ { in_function = 0 }
{ unit = unit $0 "\n" }
!in_function { end_unit() }

END {
	for (i = 0; i < count; i++)
		if (helpers_differ || !is_repeat[i])
			printf "%s", units[i]
}
