# SPDX-License-Identifier: GPL-2.0
# Usage: awk -v changed=PATTERN -f repeats.awk NEWER-SCRIPT... old=1 SCRIPT
# Print SCRIPT without the tests that a newer script runs word for word, with the same
# helpers and variables. What mentions PATTERN depends on a file that has changed.
# A "unit" is a whole function, or any other line.

BEGIN { count = 0 }
/^[a-z0-9_]+\(\) \{$/ { in_function = 1 }
/^\}$/ { in_function = 0 }
{ unit = unit $0 "\n" }
!in_function {
	if (old)
		units[count++] = unit
	else
		seen[unit]
	unit = ""
}

# Mark what differs. Its name joins the pattern, so that its users differ too.
function mark(i, found) {
	for (i = 0; i < count; i++) {
		if (i in differs || !match(units[i], /^[A-Za-z0-9_]+[(=]/))
			continue
		if (units[i] in seen && units[i] !~ changed)
			continue
		changed = changed "|[^a-z_]" substr(units[i], 1, RLENGTH - 1) "[^a-z_]"
		found = differs[i] = 1
	}
	return found
}

END {
	while (mark())
		continue
	for (i = 0; i < count; i++)
		if (units[i] !~ /^test_/ || i in differs)
			printf "%s", units[i]
}
