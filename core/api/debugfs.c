// SPDX-License-Identifier: GPL-2.0
/* The counters of all displays, as one table: a file for each would cost 7 KiB a display. */

#include <linux/debugfs.h>
#include <linux/list.h>
#include <linux/seq_file.h>

#include "display.h"

static struct dentry *mo_debugfs_root;
static LIST_HEAD(mo_displays);
static DEFINE_MUTEX(mo_displays_lock);

static int mo_counters_show(struct seq_file *file, void *unused)
{
	struct mo_display *display;

	seq_puts(file, "display bytes frames coalesced_frames retries errors nv_writes wakeups\n");
	mutex_lock(&mo_displays_lock);
	list_for_each_entry(display, &mo_displays, debugfs_node) {
		struct mo_status status = mo_loop_status(display->loop);

		seq_printf(file, "%s %lu %lu %lu %lu %lu %lu %lu\n", display->name, status.bytes,
			   status.frames, status.coalesced_frames, status.retries, status.errors,
			   status.nv_writes, status.wakeups);
	}
	mutex_unlock(&mo_displays_lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mo_counters);

void mo_debugfs_add(struct mo_display *display)
{
	mutex_lock(&mo_displays_lock);
	list_add_tail(&display->debugfs_node, &mo_displays);
	mutex_unlock(&mo_displays_lock);
}

void mo_debugfs_remove(struct mo_display *display)
{
	mutex_lock(&mo_displays_lock);
	list_del(&display->debugfs_node);
	mutex_unlock(&mo_displays_lock);
}

void mo_debugfs_init(void)
{
	mo_debugfs_root = debugfs_create_dir("matrix_orbital", NULL);
	debugfs_create_file("counters", 0444, mo_debugfs_root, NULL, &mo_counters_fops);
}

void mo_debugfs_exit(void)
{
	debugfs_remove(mo_debugfs_root);
}
