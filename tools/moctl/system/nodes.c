// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <sys/stat.h>

#include "system.h"

#define FIRST_NODE	"/dev/lcd"

/* Not rename(), which would replace a file that was moved aside earlier. */
static void move_aside(const char *path)
{
	char aside[PATH_MAX];
	unsigned int number = 0;
	int ret;

	do {
		snprintf(aside, sizeof(aside), "/dev/stray-%s.%u", last_part(path), ++number);
		ret = link(path, aside);
	} while (ret && errno == EEXIST);

	if (ret || unlink(path))
		note("cannot move the plain file %s aside: %s", path, strerror(errno));
	else
		note("%s was a plain file, written while no display was there; it is now %s", path,
		     aside);
}

/* One "echo > /dev/lcd" by root while the cable is out leaves such a file. */
void nodes_move_plain_files(void)
{
	glob_t paths = { 0 };

	glob(FIRST_NODE "*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		const char *path = paths.gl_pathv[i], *number = path + strlen(FIRST_NODE);
		struct stat status;

		if (number[strspn(number, "0123456789")] || lstat(path, &status))
			continue;
		if (S_ISREG(status.st_mode))
			move_aside(path);
	}
	globfree(&paths);
}

/* Says why no display is /dev/lcd, if something else is. */
void nodes_explain_first(void)
{
	char target[PATH_MAX] = "";
	struct stat status;

	if (lstat(FIRST_NODE, &status) || S_ISCHR(status.st_mode))
		return;
	if (readlink(FIRST_NODE, target, sizeof(target) - 1) > 0)
		note("%s is a link to %s and was left alone, so displays take the next names",
		     FIRST_NODE, target);
	else
		note("%s is a plain file and no display; remove it, and connect the display again",
		     FIRST_NODE);
}
