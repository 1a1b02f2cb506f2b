/* SPDX-License-Identifier: GPL-2.0 */
/* All that a transport sees of the Matrix Orbital core. */
#ifndef _MATRIX_ORBITAL_H
#define _MATRIX_ORBITAL_H

#include <linux/math.h>
#include <linux/types.h>

#define MO_DEFAULT_BAUD		19200

struct device;
struct mo_bus;
struct mo_display;

/**
 * struct mo_bus_ops - how bytes reach a display
 * @write: takes what it can without waiting for room. Returns the count, 0 to
 *	be tried again, or an error.
 * @read: for a bus that must be asked, in place of mo_receive(). Returns one
 *	byte, -EAGAIN to be tried again, or another error.
 * @busy: optional; whether written bytes are still queued
 * @set_baud: for a serial bus; sets the nearest rate, and notes it in the bus.
 *	Returns whether the hardware is known to make the rate that was asked for.
 * @claim_address: for I2C; reserves an address for the display to move to
 * @move: for I2C; goes over to the claimed address if @moved, else gives it up
 *
 * They may sleep. The core calls one at a time, and none after mo_detach().
 */
struct mo_bus_ops {
	int (*write)(struct mo_bus *bus, const u8 *bytes, size_t count);
	int (*read)(struct mo_bus *bus);
	bool (*busy)(struct mo_bus *bus);
	bool (*set_baud)(struct mo_bus *bus, unsigned int baud);
	int (*claim_address)(struct mo_bus *bus, u8 address);
	void (*move)(struct mo_bus *bus, bool moved);
};

/**
 * struct mo_bus - a transport's way to one display
 * @ops: its methods
 * @dev: parent of the display's devices; may be NULL
 * @type: MOLCD_BUS_*
 * @baud: by which the core paces its writes; 0 if @ops does the pacing
 * @address: 7-bit I2C address
 * @usb_id: the USB vendor in the high half and the product in the low; or 0
 * @model_follows: the model is about to be declared, so a detected one is not to be used
 * @index: set by the core: N of /dev/lcdN
 * @display_dev: set by the core: the device of /dev/lcdN, until mo_detach()
 * @display: the core's
 */
struct mo_bus {
	const struct mo_bus_ops *ops;
	struct device *dev;
	u8 type;
	unsigned int baud;
	u8 address;
	u32 usb_id;
	bool model_follows;
	unsigned int index;
	struct device *display_dev;
	struct mo_display __rcu *display;
};

/* A display takes a rate that is less than 3% off. */
static inline bool mo_baud_near(unsigned int wanted, unsigned int actual)
{
	return abs((s64)wanted - actual) * 100 < wanted * 3LL;
}

int mo_attach(struct mo_bus *bus, const char *model);
int devm_mo_attach(struct mo_bus *bus, const char *model);
void mo_detach(struct mo_bus *bus);
void mo_receive(struct mo_bus *bus, const u8 *bytes, size_t count);

#endif /* _MATRIX_ORBITAL_H */
