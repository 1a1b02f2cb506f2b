/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The symbolic link by which clients find the pty. A lock file beside it is
 * held while the bridge runs, and names the link's target. That tells a link
 * that a killed bridge has left from one that is in use, or is someone else's.
 */
#ifndef MOCTL_BRIDGE_LINK_H
#define MOCTL_BRIDGE_LINK_H

#include <limits.h>

struct link {
	const char *path;
	char lock_path[PATH_MAX];
	int lock;
};

int link_create(struct link *link, const char *path, const char *target);
int link_point(const struct link *link, const char *target);
void link_remove(struct link *link);

#endif /* MOCTL_BRIDGE_LINK_H */
