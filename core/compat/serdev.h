/* SPDX-License-Identifier: GPL-2.0 */
/*
 * serdev neither tells the rate that a UART really got, nor drops bytes that
 * have framing errors. In the kernel's tree, that would be mended in serdev.
 * From outside, the only way is to reach the tty under it.
 */
#ifndef _MATRIX_ORBITAL_COMPAT_SERDEV_H
#define _MATRIX_ORBITAL_COMPAT_SERDEV_H

#include <linux/serdev.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

/*
 * Returns a reference to the tty under an open @serdev, or NULL. The private
 * data of the tty controller begins with its port. That is no interface, so the
 * pointer is believed only if the port points back at the controller.
 */
static inline struct tty_struct *mo_serdev_get_tty(struct serdev_device *serdev)
{
	struct tty_port **data = serdev_controller_get_drvdata(serdev->ctrl);
	struct tty_port *port;
	void *owner;

	if (get_kernel_nofault(port, data) || get_kernel_nofault(owner, &port->client_data))
		return NULL;
	return owner == serdev->ctrl ? tty_port_tty_get(port) : NULL;
}

#endif /* _MATRIX_ORBITAL_COMPAT_SERDEV_H */
