// SPDX-License-Identifier: GPL-2.0
/* Gets packets onto the bus whole. */

#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "private.h"

/* The MOS manual's figure; the other manuals only say that saving is slow. */
#define MO_SAVE_MS_PER_BYTE	10
/* Each repair adds this much between bytes, until the display keeps up. */
#define MO_REPAIR_GAP_MS	1
#define MO_STALL_MS		1000
#define MO_STALL_AGAIN_MS	100
/* For the last byte to get through a USB bridge, before a new rate can garble it. */
#define MO_SETTLE_MS		60

/**
 * mo_port_create() - make the core's end of a bus
 * @bus: must outlast every call but mo_port_status(), mo_port_receive() and mo_port_close()
 * @identity: must outlast the port, and change only between calls
 *
 * Return: the port, which the caller frees with kfree(); or NULL if memory is short.
 */
struct mo_port *mo_port_create(struct mo_bus *bus, const struct mo_identity *identity)
{
	struct mo_port *port = kzalloc(sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;

	port->bus = bus;
	port->identity = identity;
	spin_lock_init(&port->receiver.lock);
	init_waitqueue_head(&port->receiver.wait);
	return port;
}

/**
 * mo_port_status() - tell what the port has done
 * @port: the port
 *
 * Context: any, also during another call.
 * Return: the status.
 */
struct mo_port_status mo_port_status(const struct mo_port *port)
{
	/* The counters need not agree with each other. */
	return data_race(port->status);
}

/* Counts a failure of the bus, and returns -EIO. */
int mo_port_fail(struct mo_port *port)
{
	port->status.failures++;
	port->status.errors++;
	return -EIO;
}

/* Waits for a bus that makes no progress. Returns -EIO once that has gone on too long. */
static int mo_wait_for_bus(struct mo_port *port, struct mo_retry *retry)
{
	unsigned int limit_ms = port->status.failures ? MO_STALL_AGAIN_MS : MO_STALL_MS;
	int err = mo_port_wait_to_retry(port, retry, limit_ms);

	return err == -ETIMEDOUT ? mo_port_fail(port) : err;
}

/* Waits until the display can take a byte; for a @slow one, until it has saved the last. */
static int mo_wait_for_display(struct mo_port *port, bool slow)
{
	int err;

	if (!port->unkillable) {
		if (fatal_signal_pending(current))
			return -EINTR;
		err = mo_receiver_wait_for_room(&port->receiver);
		if (err)
			return err;
	}
	if (slow || port->repair.attempts)
		return mo_port_sleep(port, max(port->idle_at, port->awake_at));
	return mo_port_sleep(port, port->awake_at);
}

/* Returns how many of the @count bytes the bus took; 0 if a repair has begun; or an error. */
static int mo_write_bytes(struct mo_port *port, const u8 *bytes, unsigned int count, bool slow)
{
	struct mo_bus *bus = port->bus;
	struct mo_retry retry = { };
	int taken, err;

	err = mo_wait_for_display(port, slow);
	if (err)
		return err;

	retry.last_try = ktime_get();
	while (!(taken = bus->ops->write(bus, bytes, count))) {
		port->status.retries++;
		if (mo_repair_begin(port))
			return 0;
		err = mo_wait_for_bus(port, &retry);
		if (err)
			return err;
	}
	if (taken == -ENODEV)
		return taken;
	if (taken < 0)
		return mo_port_fail(port);

	port->idle_at = ktime_add_ns(max(port->idle_at, ktime_get()),
				     taken * mo_port_byte_ns(port));
	port->idle_at = ktime_add_ms(port->idle_at, port->repair.attempts * MO_REPAIR_GAP_MS);
	port->status.failures = 0;
	port->status.bytes += taken;
	mo_repair_note_taken(port, bytes[taken - 1]);
	return taken;
}

static int mo_write_filler_byte(struct mo_port *port)
{
	u8 byte = mo_filler_byte(port->identity->size, port->repair.filler_left);
	int ret = mo_write_bytes(port, &byte, 1, false);

	if (ret <= 0)
		return ret;
	port->repair.filler_left--;
	return 0;
}

static int mo_write_some(struct mo_port *port)
{
	struct mo_outgoing *out = &port->out;
	unsigned int left = out->packet.len - out->sent;
	bool slow = left <= out->slow_bytes;
	unsigned int saved = slow;
	int ret;

	ret = mo_write_bytes(port, out->packet.data + out->sent, slow ? 1 : left - out->slow_bytes,
			     slow);
	if (ret <= 0)
		return ret;

	port->status.begun = true;
	out->sent += ret;
	if (out->sent == out->packet.len)
		saved += out->saved_bytes;
	port->idle_at = ktime_add_ms(port->idle_at, saved * MO_SAVE_MS_PER_BYTE);
	return 0;
}

/**
 * mo_port_write_rest() - give the bus what an error has left of the last packet
 * @port: the port
 *
 * Return: 0, after which a new packet may follow; or an error.
 */
int mo_port_write_rest(struct mo_port *port)
{
	int err = 0;

	while (!err) {
		if (port->repair.filler_left)
			err = mo_write_filler_byte(port);
		else if (port->out.sent < port->out.packet.len)
			err = mo_write_some(port);
		else
			break;
	}
	return err;
}

/**
 * mo_port_write() - send a packet, with nothing between its bytes
 * @port: the port; nothing may be left of its last packet
 * @packet: commands of the display's model, and text
 * @delivery: how
 *
 * Return: 0 or an error. &mo_port_status.begun then tells whether any of it has gone.
 */
int mo_port_write(struct mo_port *port, const struct mo_packet *packet, enum mo_delivery delivery)
{
	int err;

	mo_port_load_packet(port, packet);
	if (delivery == MO_DELIVER_SLOWLY)
		port->out.slow_bytes = packet->len;
	err = mo_port_write_rest(port);
	if (delivery != MO_DELIVER_NOW)
		return err;

	if (!port->status.begun)
		port->out.packet.len = 0;
	return err ?: mo_port_drain(port);
}

/**
 * mo_port_drain() - wait until the display has acted on all that the bus has taken
 * @port: the port
 *
 * Return: 0 or an error.
 */
int mo_port_drain(struct mo_port *port)
{
	struct mo_bus *bus = port->bus;
	struct mo_retry retry = { };
	int err;

	err = mo_port_sleep(port, port->idle_at);
	retry.last_try = ktime_get();
	while (!err && bus->ops->busy && bus->ops->busy(bus))
		err = mo_wait_for_bus(port, &retry);
	return err;
}

/**
 * mo_port_finish() - complete a packet that has begun, even if the caller is killed
 * @port: the port
 */
void mo_port_finish(struct mo_port *port)
{
	if (!port->status.begun)
		return;

	port->unkillable = true;
	if (!mo_port_write_rest(port))
		mo_port_drain(port);
	port->unkillable = false;
}

/**
 * mo_port_set_baud() - change the host's rate, once the line is empty
 * @port: a port on a serial bus
 * @baud: the rate; the bus notes the one that it got
 *
 * Return: whether the host is known to make that rate; or an error, which has changed nothing.
 */
int mo_port_set_baud(struct mo_port *port, unsigned int baud)
{
	int err;

	err = mo_port_drain(port);
	if (err)
		return err;
	err = mo_sleep_until(ktime_add_ms(ktime_get(), MO_SETTLE_MS));
	if (err)
		return err;
	return port->bus->ops->set_baud(port->bus, baud);
}
