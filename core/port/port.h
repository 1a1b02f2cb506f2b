/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The port moves bytes to and from a bus: in whole packets, and no faster than
 * the display takes them. It tries a busy bus again and repairs a lost byte, and
 * leaves all that follows from an error to the loop.
 *
 * The caller makes one call at a time, except where a function says otherwise.
 * Every wait is killable, and then gives -EINTR. A bus that stays stuck gives
 * -EIO, and one that has gone -ENODEV.
 */
#ifndef _MATRIX_ORBITAL_PORT_H
#define _MATRIX_ORBITAL_PORT_H

#include <linux/ktime.h>

#include "../../matrix_orbital.h"
#include "model/models.h"
#include "replies.h"

/* A line that is silent for this long has nothing on its way: an FTDI bridge waits less. */
#define MO_QUIET_MS		20

enum mo_delivery {
	/* Return once the bus has taken the packet. After an error, it is completed later. */
	MO_DELIVER_QUEUED,
	/* Likewise, but give the display time to save each byte. */
	MO_DELIVER_SLOWLY,
	/* Return once the packet has left. After an error, it is dropped unless it has begun. */
	MO_DELIVER_NOW,
};

/**
 * struct mo_port_status - what a port has done
 * @bytes: counts the bytes sent
 * @retries: counts the transfers that had to be tried again
 * @errors: counts the failures of the bus
 * @failures: how many of those have come since the bus last took a byte
 * @begun: the bus has taken some of the last packet, which will therefore take effect
 */
struct mo_port_status {
	unsigned long bytes;
	unsigned long retries;
	unsigned long errors;
	unsigned int failures;
	bool begun;
};

/**
 * struct mo_damage - what repairs have left in doubt
 * @garbled: the glass may show anything
 * @remember: the lost byte may have been the one that turns Remember off
 * @saves: the writes of non-volatile memory that may have been made once more
 */
struct mo_damage {
	bool garbled;
	bool remember;
	u8 saves;
};

struct mo_port;

/* port.c */
struct mo_port *mo_port_create(struct mo_bus *bus, const struct mo_identity *identity);
struct mo_port_status mo_port_status(const struct mo_port *port);
int mo_port_write(struct mo_port *port, const struct mo_packet *packet, enum mo_delivery delivery);
int mo_port_write_rest(struct mo_port *port);
int mo_port_drain(struct mo_port *port);
void mo_port_finish(struct mo_port *port);
int mo_port_set_baud(struct mo_port *port, unsigned int baud);

/* pace.c */
int mo_sleep_until(ktime_t until);
void mo_port_powered_at(struct mo_port *port, ktime_t time);
ktime_t mo_port_ready_at(const struct mo_port *port);
unsigned int mo_port_step_bytes(const struct mo_port *port);

/* repair.c */
struct mo_damage mo_port_take_damage(struct mo_port *port, bool settled);

/* ask.c */
int mo_port_ask(struct mo_port *port, enum mo_command command, u8 *reply, bool afresh);
bool mo_port_can_read(struct mo_port *port);

/* receiver.c */
enum mo_input mo_port_receive(struct mo_port *port, u8 byte, unsigned int *key);
unsigned int mo_port_overdue_replies(struct mo_port *port);
void mo_port_close(struct mo_port *port);

#endif /* _MATRIX_ORBITAL_PORT_H */
