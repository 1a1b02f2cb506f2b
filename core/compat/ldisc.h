/* SPDX-License-Identifier: GPL-2.0 */
/* What the line discipline needs only because it is outside the kernel's tree. */
#ifndef _MATRIX_ORBITAL_COMPAT_LDISC_H
#define _MATRIX_ORBITAL_COMPAT_LDISC_H

#include <linux/list.h>

struct device;
struct tty_struct;

struct mo_parent_watch {
	struct list_head node;
	struct device *display_dev;
};

/* ldisc_number.c */
int mo_ldisc_check_number(int number);

/* ldisc_parent.c */
void mo_parent_watch_start(struct mo_parent_watch *watch, struct device *display_dev);
void mo_parent_watch_stop(struct mo_parent_watch *watch);
void mo_parent_watch_exit(void);

/* ldisc_pty.c */
int mo_pty_act_as_port(struct tty_struct *tty);

#endif /* _MATRIX_ORBITAL_COMPAT_LDISC_H */
