/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between Linux 5.15 and later kernels. */
#ifndef _MATRIX_ORBITAL_COMPAT_H
#define _MATRIX_ORBITAL_COMPAT_H

#include <linux/types.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define mo_i2c_probe_member	probe_new
#else
#define mo_i2c_probe_member	probe
#endif

/* These kernels have room for the number, and do not use it. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 19, 0)
#define N_DEVELOPMENT		29
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 16, 0)
#define mo_tty_hangup_t		int
#define mo_tty_ioctl_helper(tty, cmd, arg)	n_tty_ioctl_helper(tty, file, cmd, arg)
#else
#define mo_tty_hangup_t		void
#define mo_tty_ioctl_helper	n_tty_ioctl_helper
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 17, 0)
#define MO_TTY_IOCTL_TARGET	struct tty_struct *tty, struct file *file
#define mo_tty_call_ioctl(op, tty, cmd, arg)	((op)(tty, file, cmd, arg))
#else
#define MO_TTY_IOCTL_TARGET	struct tty_struct *tty
#define mo_tty_call_ioctl(op, tty, cmd, arg)	((op)(tty, cmd, arg))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#define mo_old_termios_t	struct ktermios
#else
#define mo_old_termios_t	const struct ktermios
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define mo_tty_flag_t		char
#define mo_tty_count_t		int
#else
#define mo_tty_flag_t		u8
#define mo_tty_count_t		size_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#define MO_CLASS_INTERFACE_ARGS		struct device *dev, struct class_interface *interface
#else
#define MO_CLASS_INTERFACE_ARGS		struct device *dev
#endif

/* See ldisc_parent.c. This is the earliest kernel that has been seen not to warn. */
#define MO_SYSFS_TOLERATES_ORPHANS	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0))

#define mo_serdev_count_t \
	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

/* See regulator.h. */
#define MO_HAS_REGULATOR_GET_ENABLE	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 1, 0))

/* See gpiolib.c. */
#define MO_GPIOLIB_CAN_UNPLUG	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0))

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define mo_gpio_set_t		void
#define mo_gpio_set_result(err)	((void)(err))
#else
#define mo_gpio_set_t		int
#define mo_gpio_set_result(err)	(err)
#endif

#endif /* _MATRIX_ORBITAL_COMPAT_H */
