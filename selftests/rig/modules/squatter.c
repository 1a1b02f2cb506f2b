// SPDX-License-Identifier: GPL-2.0
/* For tests: another driver that has /dev/lcd, as charlcd would, and line discipline 29. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/tty.h>
#include <linux/tty_ldisc.h>

static const struct file_operations squatter_fops = {
	.owner = THIS_MODULE,
};

static struct miscdevice squatter_misc = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &squatter_fops,
};

static struct tty_ldisc_ops squatter_ldisc = {
	.owner = THIS_MODULE,
	.num = 29,
	.name = "squatter",
};

static bool discipline;
module_param(discipline, bool, 0444);
MODULE_PARM_DESC(discipline, "Take the line discipline's number in place of the device's name");

static int __init squatter_init(void)
{
	return discipline ? tty_register_ldisc(&squatter_ldisc) : misc_register(&squatter_misc);
}
module_init(squatter_init);

static void __exit squatter_exit(void)
{
	if (discipline)
		tty_unregister_ldisc(&squatter_ldisc);
	else
		misc_deregister(&squatter_misc);
}
module_exit(squatter_exit);

MODULE_DESCRIPTION("Holds the names that the display driver wants, for tests");
MODULE_LICENSE("GPL");
