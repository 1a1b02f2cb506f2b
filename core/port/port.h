/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The port layer moves bytes to and from a bus: in whole packets, and no faster
 * than the display takes them. It returns its errors, and decides nothing.
 */
#ifndef _MATRIX_ORBITAL_PORT_H
#define _MATRIX_ORBITAL_PORT_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "../../matrix_orbital.h"
#include "model/models.h"
#include "receiver.h"

/* A line that is silent for this long has nothing on its way: an FTDI bridge waits less. */
#define MO_QUIET_MS		20

/**
 * struct mo_outgoing - the last packet, and how far it has got
 * @packet: its bytes
 * @sent: how many the bus has taken; the rest go before any other packet
 * @begun: the bus has taken some of them, even if a repair has set @sent back
 * @slow_bytes: each of this many bytes at its end is saved as it arrives
 * @saved_bytes: this many bytes are saved once all of it has arrived
 */
struct mo_outgoing {
	struct mo_packet packet;
	unsigned int sent;
	bool begun;
	unsigned int slow_bytes;
	unsigned int saved_bytes;
};

/**
 * struct mo_repair - for an I2C display whose NAK means that it lost the byte before
 * @recent: the last bytes that it acknowledged, the newest lowest; 0 after a NAK
 * @filler_left: bytes of filler that must go out before the packet starts again
 * @attempts: the repairs since the loop last reset this; each slows the bus down
 * @garbled: a repair has begun, so the glass may show anything; the loop resets it
 * @remember_in_doubt: the lost byte may have been that which turns Remember off;
 *	the loop resets it
 */
struct mo_repair {
	u32 recent;
	unsigned int filler_left;
	unsigned int attempts;
	bool garbled;
	bool remember_in_doubt;
};

/**
 * struct mo_port - the way to one display
 * @bus_type: MOLCD_BUS_*; never changes
 * @dev: the display's device, for log messages; NULL until it is registered
 * @index: N of /dev/lcdN, for tracing
 * @identity: what the display is. It changes only under all of the display's
 *	locks, so any one of them is enough for reading it.
 * @receiver: has a lock of its own
 * @lock: the port lock, which protects the members below
 * @bus: the transport; valid until @detached
 * @detached: the bus must not be touched any more
 * @out: the last packet
 * @repair: of a lost byte
 * @idle_at: when the display will have acted on all bytes that the bus has taken
 * @awake_at: when the display will have finished powering up
 * @failures: how many times in a row the bus has failed
 * @unkillable: a fatal signal ends no wait
 * @unread: how many bytes may be waiting in an I2C display's reply buffer
 * @bytes: counts the bytes sent
 * @retries: counts the transfers that had to be tried again
 * @errors: counts the failures of the bus
 */
struct mo_port {
	u8 bus_type;
	struct device *dev;
	unsigned int index;
	struct mo_identity identity;
	struct mo_receiver receiver;

	/* See above. */
	struct mutex lock;
	struct mo_bus *bus;
	bool detached;
	struct mo_outgoing out;
	struct mo_repair repair;
	ktime_t idle_at;
	ktime_t awake_at;
	unsigned int failures;
	bool unkillable;
	u8 unread;
	unsigned long bytes;
	unsigned long retries;
	unsigned long errors;
};

/* These need no lock. Without one, the model may change as soon as it has been read. */
static inline const struct mo_model *mo_port_model(const struct mo_port *port)
{
	return READ_ONCE(port->identity.model);
}

static inline bool mo_port_has(const struct mo_port *port, enum mo_command command)
{
	return mo_model_has(mo_port_model(port), command);
}

static inline bool mo_port_saves(const struct mo_port *port, enum mo_command command)
{
	return mo_command_saves(mo_port_model(port), command);
}

static inline bool mo_port_is_i2c(const struct mo_port *port)
{
	return port->bus_type == MOLCD_BUS_I2C;
}

void mo_port_init(struct mo_port *port, struct mo_bus *bus, const struct mo_identity *identity);
int mo_sleep_until(ktime_t until);
int mo_sleep_ms(unsigned int ms);
int mo_port_lock(struct mo_port *port);
void mo_port_unlock(struct mo_port *port);

/* The caller must hold the port lock for all of the following. */

/* packet.c */
struct mo_packet *mo_port_new_packet(struct mo_port *port);
void mo_port_add(struct mo_port *port, enum mo_command command, const u8 *args);
void mo_port_add_remembered(struct mo_port *port, enum mo_command command, const u8 *args);
void mo_port_add_blanks(struct mo_port *port, unsigned int count, bool may_be_saved);
unsigned int mo_port_filler_length(struct mo_port *port);
void mo_port_add_filler(struct mo_port *port);
void mo_port_trace_packet(struct mo_port *port);

/* repair.c */
void mo_repair_note_taken(struct mo_port *port, u8 byte);
bool mo_repair_begin(struct mo_port *port);
u8 mo_repair_filler_byte(struct mo_port *port);

/* port.c */
void mo_port_powered_at(struct mo_port *port, ktime_t time);
u64 mo_port_byte_ns(struct mo_port *port);
ktime_t mo_port_ready_at(struct mo_port *port);
unsigned int mo_port_step_bytes(struct mo_port *port);
int mo_port_write(struct mo_port *port);
int mo_port_write_rest(struct mo_port *port);
int mo_port_drain(struct mo_port *port);
int mo_port_send(struct mo_port *port);
bool mo_port_packet_begun(struct mo_port *port);
void mo_port_finish(struct mo_port *port);
int mo_port_read(struct mo_port *port, unsigned int patience_ms);
int mo_port_set_baud(struct mo_port *port, unsigned int baud);

/* ask.c */
int mo_port_ask(struct mo_port *port, enum mo_command command, u8 *reply);
void mo_port_expect_stale_bytes(struct mo_port *port);

#endif /* _MATRIX_ORBITAL_PORT_H */
