// SPDX-License-Identifier: GPL-2.0
/*
 * devtmpfs makes no node where a file is in the way, and does not say so. One
 * "echo > /dev/lcd" while no display is attached leaves such a file, and users
 * of LCDd keep a link there. In the kernel's tree, this would be for devtmpfs
 * to report.
 */

#include <linux/fs.h>
#include <linux/namei.h>

#include "dev_node.h"

/* Returns whether /dev/@name is anything but a character device. A link is not followed. */
bool mo_dev_node_is_blocked(const char *name)
{
	char file[sizeof("/dev/lcd4294967295")];
	struct path path;
	bool blocked;

	snprintf(file, sizeof(file), "/dev/%s", name);
	if (kern_path(file, 0, &path))
		return false;

	blocked = !S_ISCHR(d_inode(path.dentry)->i_mode);
	path_put(&path);
	return blocked;
}
