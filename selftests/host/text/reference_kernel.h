/* SPDX-License-Identifier: GPL-2.0 */
/* What charlcd.c and hd44780_common.c use of the kernel, for one thread with no clock. */
#ifndef TEXT_REFERENCE_KERNEL_H
#define TEXT_REFERENCE_KERNEL_H

#include <sys/types.h>

#define UTS_RELEASE			"test"
#define CONFIG_CHARLCD_BL_ON
#define LCD_MINOR			156
#define FMODE_READ			1
#define HZ				100
#define NOTIFY_DONE			0
#define __user

enum { SYS_DOWN, SYS_HALT, SYS_POWER_OFF };

typedef int atomic_t;
struct inode;
struct mutex { };
struct work_struct { };
struct delayed_work { };

struct file {
	int f_mode;
};

struct file_operations {
	ssize_t (*write)(struct file *file, const char *bytes, size_t count, loff_t *pos);
	int (*open)(struct inode *inode, struct file *file);
	int (*release)(struct inode *inode, struct file *file);
};

struct miscdevice {
	int minor;
	const char *name;
	const struct file_operations *fops;
};

struct notifier_block {
	int (*notifier_call)(struct notifier_block *block, unsigned long event, void *data);
};

#define to_delayed_work(work)		((struct delayed_work *)(work))
#define ATOMIC_INIT(value)		(value)
#define atomic_inc(atomic)		(++*(atomic))
#define atomic_dec_and_test(atomic)	(!--*(atomic))
#define get_user(to, from)		((to) = *(from), 0)
#define WARN_ON(condition)		(condition)
#define schedule_delayed_work(...)	(recording.flashes++)
#define INIT_DELAYED_WORK(work, call)	((void)(work), (void)(call))
#define misc_register(misc)		(!(misc)->fops)
#define register_reboot_notifier(block)	((void)(block))
#define nonseekable_open(...)		0

#define cancel_delayed_work_sync(work)	((void)(work))
#define cond_resched()			((void)0)
#define misc_deregister(...)
#define mutex_init(...)
#define mutex_lock(...)
#define mutex_unlock(...)
#define schedule_timeout_interruptible(...)
#define unregister_reboot_notifier(...)

/* The kernel's takes no space or sign. */
#define simple_strtoul			digits_to_number
static inline unsigned long digits_to_number(const char *text, char **end, int base)
{
	*end = (char *)text;
	return isdigit(*text) ? strtoul(text, end, base) : 0;
}

#endif
