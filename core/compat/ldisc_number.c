// SPDX-License-Identifier: GPL-2.0
/*
 * A line discipline in the kernel's tree has a number of its own. Ours borrows
 * one, and the tty core would let it replace another borrower without a word.
 */

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/mount.h>
#include <linux/slab.h>

#include "ldisc.h"

/* Returns the text of /proc/tty/ldiscs, whether or not the caller has /proc mounted. */
static char *mo_read_ldiscs(void)
{
	struct file_system_type *type = get_fs_type("proc");
	struct vfsmount *proc = type ? kern_mount(type) : ERR_PTR(-ENODEV);
	struct file *file;
	ssize_t length;
	loff_t pos = 0;
	char *list;

	if (IS_ERR(proc))
		return ERR_CAST(proc);

	list = kzalloc(PAGE_SIZE, GFP_KERNEL);
	file = list ? file_open_root_mnt(proc, "tty/ldiscs", O_RDONLY, 0) : ERR_PTR(-ENOMEM);
	length = PTR_ERR_OR_ZERO(file);
	if (!length) {
		length = kernel_read(file, list, PAGE_SIZE - 1, &pos);
		fput(file);
	}
	kern_unmount(proc);

	if (length >= 0)
		return list;
	kfree(list);
	return ERR_PTR(length);
}

/*
 * Returns -EBUSY if a line discipline has @number. No kernel function tells
 * that, hence the file. It does not list a module that is being unloaded.
 */
int mo_ldisc_check_number(int number)
{
	char *list = mo_read_ldiscs();
	char ending[16];
	bool taken;

	if (IS_ERR(list))
		return PTR_ERR(list);

	snprintf(ending, sizeof(ending), " %d\n", number);
	taken = strstr(list, ending);
	kfree(list);
	return taken ? -EBUSY : 0;
}
