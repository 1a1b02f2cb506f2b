// SPDX-License-Identifier: GPL-2.0
/*
 * Gets packets onto the bus whole, and no faster than the display takes them.
 *
 * A USB bridge or a pty takes far more than the line can carry, and cannot say
 * how much it holds. So the time of every byte is computed, and the bus is kept
 * only a few milliseconds ahead of the line. That time is called the lead.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "plan/planner.h"
#include "port.h"

/* Ten bits, and 2% for a UART that runs slow: else its queue would grow for ever. */
#define MO_NS_PER_BYTE_AT_1_BAUD	10200000000ULL
/* No display is slower. Without a limit, whoever has the tty open could make waits endless. */
#define MO_SLOWEST_BAUD			900
#define MO_MIN_LEAD_NS			(2 * NSEC_PER_MSEC)
#define MO_MAX_LEAD_NS			(6 * NSEC_PER_MSEC)
#define MO_MIN_STEP			2
#define MO_SELF_PACED_STEP		8
/* The MOS manual's figure; the other manuals only say that saving is slow. */
#define MO_SAVE_MS_PER_BYTE		10
/* Each repair adds this much between bytes, until the display keeps up. */
#define MO_REPAIR_GAP_MS		1
#define MO_STALL_MS			1000
#define MO_STALL_AGAIN_MS		100
#define MO_MIN_TRIES			4
#define MO_MIN_RETRY_US			250
#define MO_MAX_RETRY_US			8000
#define MO_SLACK_NS			(100 * NSEC_PER_USEC)
/* For the last byte to get through a USB bridge, before a new rate can garble it. */
#define MO_SETTLE_MS			60

struct mo_retry {
	ktime_t last_try;
	s64 waited_us;
	unsigned int tries;
};

void mo_port_init(struct mo_port *port, struct mo_bus *bus, const struct mo_identity *identity)
{
	mutex_init(&port->lock);
	mo_receiver_init(&port->receiver);
	port->bus = bus;
	port->bus_type = bus->type;
	port->identity = *identity;
}

/* Returns 0 with the port lock held; -EINTR if killed; -ENODEV once the bus has gone. */
int mo_port_lock(struct mo_port *port)
{
	if (mutex_lock_killable(&port->lock))
		return -EINTR;
	if (!port->detached)
		return 0;

	mutex_unlock(&port->lock);
	return -ENODEV;
}

void mo_port_unlock(struct mo_port *port)
{
	mutex_unlock(&port->lock);
}

static int mo_sleep(ktime_t until, unsigned int state)
{
	while (ktime_before(ktime_get(), until)) {
		if (signal_pending_state(state, current))
			return -EINTR;
		set_current_state(state);
		schedule_hrtimeout_range(&until, MO_SLACK_NS, HRTIMER_MODE_ABS);
	}
	return 0;
}

/* The sleep is killable, and adds nothing to the load average. */
int mo_sleep_until(ktime_t until)
{
	return mo_sleep(until, TASK_KILLABLE | TASK_NOLOAD);
}

int mo_sleep_ms(unsigned int ms)
{
	return mo_sleep_until(ktime_add_ms(ktime_get(), ms));
}

static int mo_port_sleep(struct mo_port *port, ktime_t until)
{
	return port->unkillable ? mo_sleep(until, TASK_IDLE) : mo_sleep_until(until);
}

/* Sends nothing until a display that got its power at @time has started. */
void mo_port_powered_at(struct mo_port *port, ktime_t time)
{
	lockdep_assert_held(&port->lock);

	port->awake_at = ktime_add_ms(time, port->identity.model->family->power_up_ms);
}

/* Returns the time that a byte takes on the line, or 0 where the bus does the pacing. */
u64 mo_port_byte_ns(struct mo_port *port)
{
	unsigned int baud = READ_ONCE(port->bus->baud);

	lockdep_assert_held(&port->lock);

	if (!baud)
		return 0;
	return div_u64(MO_NS_PER_BYTE_AT_1_BAUD, max_t(unsigned int, baud, MO_SLOWEST_BAUD));
}

/* Bytes that the bus has taken cannot be overtaken, so they must be a small part of a screen. */
static u32 mo_port_lead_ns(struct mo_port *port)
{
	u64 screen_ns = mo_cells(port->identity.size) * mo_port_byte_ns(port);

	return clamp_t(u64, screen_ns / 4, MO_MIN_LEAD_NS, MO_MAX_LEAD_NS);
}

/* Returns the time at which the bus has room for the next step of an update. */
ktime_t mo_port_ready_at(struct mo_port *port)
{
	return ktime_sub_ns(port->idle_at, mo_port_lead_ns(port));
}

/* Returns how many bytes a step should have. */
unsigned int mo_port_step_bytes(struct mo_port *port)
{
	u64 byte_ns = mo_port_byte_ns(port);

	if (!byte_ns)
		return MO_SELF_PACED_STEP;
	return clamp_t(u64, div64_u64(mo_port_lead_ns(port) * 2 / 3, byte_ns), MO_MIN_STEP,
		       MO_MAX_STEP);
}

/* Waits before another try. Returns -ETIMEDOUT once the tries have gone on for @limit_ms. */
static int mo_port_wait_to_retry(struct mo_port *port, struct mo_retry *retry,
				 unsigned int limit_ms)
{
	unsigned int limit_us = limit_ms * USEC_PER_MSEC;
	ktime_t now = ktime_get();
	s64 us = ktime_us_delta(now, retry->last_try);

	/* One long gap proves no stall: the whole machine may have been kept from running. */
	retry->waited_us += min_t(s64, us, limit_us / MO_MIN_TRIES);
	retry->last_try = now;
	if (++retry->tries >= MO_MIN_TRIES && retry->waited_us >= limit_us)
		return -ETIMEDOUT;
	us = clamp_t(s64, retry->waited_us, MO_MIN_RETRY_US, MO_MAX_RETRY_US);
	return mo_port_sleep(port, ktime_add_us(now, us));
}

/* Counts a failure of the bus, and returns -EIO. */
static int mo_port_fail(struct mo_port *port)
{
	struct device *dev = READ_ONCE(port->dev);

	if (!port->failures && dev)
		dev_warn_ratelimited(dev, "takes no bytes; will keep trying\n");
	port->failures++;
	port->errors++;
	return -EIO;
}

/* Waits for a bus that makes no progress. Returns -EIO once that has gone on too long. */
static int mo_port_wait_for_bus(struct mo_port *port, struct mo_retry *retry)
{
	unsigned int limit_ms = port->failures ? MO_STALL_AGAIN_MS : MO_STALL_MS;
	int err = mo_port_wait_to_retry(port, retry, limit_ms);

	return err == -ETIMEDOUT ? mo_port_fail(port) : err;
}

/* Returns how many of the @count bytes the bus took; 0 if a repair has begun; or an error. */
static int mo_port_write_bytes(struct mo_port *port, const u8 *bytes, unsigned int count)
{
	struct mo_retry retry = { ktime_get() };
	struct mo_bus *bus = port->bus;
	int taken, err;

	for (;;) {
		taken = bus->ops->write(bus, bytes, count);
		if (taken)
			break;
		port->retries++;
		if (mo_repair_begin(port))
			return 0;
		err = mo_port_wait_for_bus(port, &retry);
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
	port->failures = 0;
	port->bytes += taken;
	mo_repair_note_taken(port, bytes[taken - 1]);
	return taken;
}

/* Waits until the display can take a byte; for a @slow one, until it has saved the last. */
static int mo_port_wait_for_display(struct mo_port *port, bool slow)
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

static int mo_port_write_filler_byte(struct mo_port *port)
{
	u8 byte = mo_repair_filler_byte(port);
	int ret;

	ret = mo_port_wait_for_display(port, false);
	if (ret)
		return ret;
	ret = mo_port_write_bytes(port, &byte, 1);
	if (ret <= 0)
		return ret;

	port->repair.filler_left--;
	return 0;
}

static int mo_port_write_some(struct mo_port *port)
{
	struct mo_outgoing *out = &port->out;
	unsigned int left = out->packet.len - out->sent;
	bool slow = left <= out->slow_bytes;
	unsigned int saved = slow;
	int ret;

	ret = mo_port_wait_for_display(port, slow);
	if (ret)
		return ret;
	ret = mo_port_write_bytes(port, out->packet.data + out->sent,
				  slow ? 1 : left - out->slow_bytes);
	if (ret <= 0)
		return ret;

	out->begun = true;
	out->sent += ret;
	if (out->sent == out->packet.len)
		saved += out->saved_bytes;
	port->idle_at = ktime_add_ms(port->idle_at, saved * MO_SAVE_MS_PER_BYTE);
	return 0;
}

/* Gives the bus what is left of the last packet. Only then may a new one be built. */
int mo_port_write_rest(struct mo_port *port)
{
	int err = 0;

	lockdep_assert_held(&port->lock);

	while (!err) {
		if (port->repair.filler_left)
			err = mo_port_write_filler_byte(port);
		else if (port->out.sent < port->out.packet.len)
			err = mo_port_write_some(port);
		else
			break;
	}
	return err;
}

/* Gives the bus the new packet. After an error, mo_port_write_rest() goes on with it. */
int mo_port_write(struct mo_port *port)
{
	mo_port_trace_packet(port);
	return mo_port_write_rest(port);
}

/* Waits until the display has acted on all that the bus has taken. */
int mo_port_drain(struct mo_port *port)
{
	struct mo_bus *bus = port->bus;
	struct mo_retry retry = { };
	int err;

	lockdep_assert_held(&port->lock);

	err = mo_port_sleep(port, port->idle_at);
	retry.last_try = ktime_get();
	while (!err && bus->ops->busy && bus->ops->busy(bus))
		err = mo_port_wait_for_bus(port, &retry);
	return err;
}

/*
 * Writes the new packet and waits until it has left. After an error the packet
 * is dropped, unless it has begun: then it will be completed, and take effect.
 */
int mo_port_send(struct mo_port *port)
{
	int err = mo_port_write(port);

	if (!mo_port_packet_begun(port))
		port->out.packet.len = 0;
	if (err)
		return err;
	return mo_port_drain(port);
}

bool mo_port_packet_begun(struct mo_port *port)
{
	lockdep_assert_held(&port->lock);

	return port->out.begun;
}

/* Completes a packet that has begun, even if the caller is killed. */
void mo_port_finish(struct mo_port *port)
{
	if (!mo_port_packet_begun(port))
		return;

	port->unkillable = true;
	if (!mo_port_write_rest(port))
		mo_port_drain(port);
	port->unkillable = false;
}

/*
 * Returns one byte from an I2C display. One that has nothing to say may refuse
 * to be read, which gives -ETIMEDOUT and is no failure of the bus.
 */
int mo_port_read(struct mo_port *port, unsigned int patience_ms)
{
	struct mo_retry retry = { ktime_get() };
	struct mo_bus *bus = port->bus;
	int byte, err;

	lockdep_assert_held(&port->lock);

	for (;;) {
		byte = bus->ops->read(bus);
		if (byte != -EAGAIN)
			return byte < 0 ? mo_port_fail(port) : byte;
		port->retries++;
		err = mo_port_wait_to_retry(port, &retry, patience_ms);
		if (err)
			return err;
	}
}

/* Changes the host's rate once the line is empty. The bus notes the rate that it got. */
int mo_port_set_baud(struct mo_port *port, unsigned int baud)
{
	int err;

	err = mo_port_drain(port);
	if (err)
		return err;
	err = mo_sleep_ms(MO_SETTLE_MS);
	if (err)
		return err;

	port->bus->ops->set_baud(port->bus, baud);
	return 0;
}
