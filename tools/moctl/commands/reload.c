// SPDX-License-Identifier: GPL-2.0
/* reload: the work is a script's, which is installed with the rules and units that it knows. */

#include "command.h"

#define SCRIPT_FROM_BIN	"/../lib/matrix-orbital/reload"

static int cmd_reload(struct call *call)
{
	char path[PATH_MAX + sizeof(SCRIPT_FROM_BIN)];

	if (!realpath("/proc/self/exe", path))
		return fail("cannot tell where moctl is installed: %s", strerror(errno));
	strcpy(strrchr(path, '/'), SCRIPT_FROM_BIN);
	if (access(path, F_OK))
		return fail("this moctl was not installed with the udev rules and units; %s",
			    "run the one that was, or `sudo make install`");
	if (display_require_admin("reload"))
		return -1;
	execl(path, path, NULL);
	return fail("cannot run %s: %s", path, strerror(errno));
}

COMMAND(reload) = {
	.summary = "put a changed ports.conf into effect",
	.details =
	"Attaches, sets up again or lets go of each display whose line has changed, and\n"
	"starts or stops bridges. The others are not disturbed. If any line is faulty,\n"
	"nothing is changed. It needs root, udev and systemd.",
	.run = cmd_reload,
};
