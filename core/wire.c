// SPDX-License-Identifier: GPL-2.0
/*
 * Gets packets onto the bus whole, and no faster than the display takes them.
 *
 * A USB bridge or a pty takes far more than the line can carry, and cannot say
 * how much it holds. So the time of every byte is computed, and the bus is kept
 * only a few milliseconds ahead.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "display.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Ten bits, and 2% for a UART that runs slow: else its queue would grow for ever. */
#define MO_NS_PER_BYTE_AT_1_BAUD	10200000000ULL
/* No display is slower. Anyone who has the tty open could make the waits endless. */
#define MO_SLOWEST_BAUD			900
#define MO_MIN_LEAD_NS			(2 * NSEC_PER_MSEC)
#define MO_MAX_LEAD_NS			(6 * NSEC_PER_MSEC)
#define MO_MIN_STEP			2
#define MO_SELF_PACED_STEP		8
/* The MOS manual's figure; the other manuals only say that it is slow. */
#define MO_STORE_MS_PER_BYTE		10
#define MO_STALL_MS			1000
#define MO_STALL_AGAIN_MS		100
/* Time alone proves no stall: this task may just have been kept from running. */
#define MO_MIN_TRIES			4
#define MO_MIN_RETRY_US			250
#define MO_MAX_RETRY_US			8000
#define MO_SLACK_NS			(100 * NSEC_PER_USEC)

struct mo_retry {
	ktime_t since;
	unsigned int tries;
};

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

/* Killable, and adds nothing to the load average. */
int mo_sleep_until(ktime_t until)
{
	return mo_sleep(until, TASK_KILLABLE | TASK_NOLOAD);
}

int mo_sleep_ms(unsigned int ms)
{
	return mo_sleep_until(ktime_add_ms(ktime_get(), ms));
}

static int mo_wire_sleep(struct mo_display *display, ktime_t until)
{
	return display->wire.insistent ? mo_sleep(until, TASK_IDLE) : mo_sleep_until(until);
}

/* 0 where the bus does the pacing. */
u64 mo_wire_byte_ns(struct mo_display *display)
{
	unsigned int baud = READ_ONCE(display->bus->baud);

	if (!baud)
		return 0;
	return div_u64(MO_NS_PER_BYTE_AT_1_BAUD, max_t(unsigned int, baud, MO_SLOWEST_BAUD));
}

/* What is on its way cannot be overtaken, so it is only a part of even a small screen. */
static u32 mo_wire_lead_ns(struct mo_display *display)
{
	u64 redraw_ns = mo_cells(display->identity.size) * mo_wire_byte_ns(display);

	return clamp_t(u64, redraw_ns / 4, MO_MIN_LEAD_NS, MO_MAX_LEAD_NS);
}

/* When the next step of a redraw should be planned. */
ktime_t mo_wire_ready_at(struct mo_display *display)
{
	return ktime_sub_ns(display->wire.free_at, mo_wire_lead_ns(display));
}

/* How many bytes that step should have. */
unsigned int mo_wire_budget(struct mo_display *display)
{
	u64 byte_ns = mo_wire_byte_ns(display);

	if (!byte_ns)
		return MO_SELF_PACED_STEP;
	return clamp_t(u64, div64_u64(mo_wire_lead_ns(display) * 2 / 3, byte_ns), MO_MIN_STEP,
		       MO_MAX_STEP);
}

/* Waits before another try; ETIMEDOUT once they have gone on for @limit_ms. */
static int mo_wire_retry(struct mo_display *display, struct mo_retry *retry, unsigned int limit_ms)
{
	ktime_t now = ktime_get();
	s64 us = ktime_us_delta(now, retry->since);

	if (++retry->tries >= MO_MIN_TRIES && us > limit_ms * USEC_PER_MSEC)
		return -ETIMEDOUT;
	us = clamp_t(s64, us, MO_MIN_RETRY_US, MO_MAX_RETRY_US);
	return mo_wire_sleep(display, ktime_add_us(now, us));
}

/* The same for a bus that makes no progress, which ends in EIO. */
static int mo_wire_wait_stalled(struct mo_display *display, struct mo_retry *retry)
{
	unsigned int limit_ms = display->wire.failures ? MO_STALL_AGAIN_MS : MO_STALL_MS;
	int err = mo_wire_retry(display, retry, limit_ms);

	return err == -ETIMEDOUT ? -EIO : err;
}

static int mo_wire_result(struct mo_display *display, int err)
{
	struct mo_wire *wire = &display->wire;

	if (err == -EIO) {
		display->stats.errors++;
		if (!wire->failures++ && READ_ONCE(display->dev))
			dev_warn_ratelimited(display->dev, "takes no bytes; will keep trying\n");
	}
	if (err && err != -ENODEV)
		mo_link_interrupted(display, err);
	return err;
}

static int mo_wire_write(struct mo_display *display, unsigned int count)
{
	struct mo_retry retry = { ktime_get() };
	struct mo_wire *wire = &display->wire;
	struct mo_bus *bus = display->bus;
	int ret;

	while (!(ret = bus->ops->write(bus, wire->packet.data + wire->sent, count))) {
		display->stats.retries++;
		ret = mo_wire_wait_stalled(display, &retry);
		if (ret)
			return ret;
	}
	if (ret < 0)
		return ret == -ENODEV ? ret : -EIO;

	wire->free_at = ktime_add_ns(max(wire->free_at, ktime_get()),
				     ret * mo_wire_byte_ns(display));
	wire->sent += ret;
	wire->failures = 0;
	display->stats.bytes += ret;
	return 0;
}

static int mo_wire_push_some(struct mo_display *display)
{
	struct mo_wire *wire = &display->wire;
	unsigned int left = wire->packet.len - wire->sent;
	bool slow = left <= wire->slow_bytes;
	unsigned int stores;
	int err;

	if (!wire->insistent) {
		err = fatal_signal_pending(current) ? -EINTR : mo_receiver_wait_for_room(display);
		if (err)
			return err;
	}

	err = mo_wire_sleep(display, slow ? max(wire->free_at, wire->awake_at) : wire->awake_at) ?:
	      mo_wire_write(display, slow ? 1 : left - wire->slow_bytes);
	if (err)
		return err;

	stores = slow + (wire->sent == wire->packet.len ? wire->stored_bytes : 0);
	wire->free_at = ktime_add_ms(wire->free_at, stores * MO_STORE_MS_PER_BYTE);
	return 0;
}

/* Hands over what is left of the last packet. Only then may another start. */
int mo_wire_resume(struct mo_display *display)
{
	struct mo_wire *wire = &display->wire;
	int err = 0;

	lockdep_assert_held(&display->io_lock);

	while (!err && wire->sent < wire->packet.len)
		err = mo_wire_push_some(display);
	return mo_wire_result(display, err);
}

struct mo_packet *mo_wire_start(struct mo_display *display)
{
	struct mo_wire *wire = &display->wire;

	lockdep_assert_held(&display->io_lock);
	WARN_ON_ONCE(wire->sent != wire->packet.len);

	wire->packet.len = 0;
	wire->sent = 0;
	wire->slow_bytes = 0;
	wire->stored_bytes = 0;
	return &wire->packet;
}

void mo_wire_add(struct mo_display *display, enum mo_command command, const u8 *args)
{
	unsigned int count = mo_command_arg_count(command, display->identity.size);
	struct mo_wire *wire = &display->wire;

	mo_packet_add(&wire->packet, command, args, display->identity.size);
	/* Only this one is stored as it comes. */
	if (command == MO_CMD_STARTUP_SCREEN)
		wire->slow_bytes = count;
	else if (mo_command_saves(display->identity.model, command))
		wire->stored_bytes += max(count, 1U);
}

/* Remember is on for this one command, so that nothing else is ever saved. */
void mo_wire_add_remembered(struct mo_display *display, enum mo_command command,
			    const u8 *args)
{
	static const u8 on = 1, off;

	mo_wire_add(display, MO_CMD_REMEMBER, &on);
	display->wire.stored_bytes += mo_command_arg_count(command, display->identity.size) ?: 1;
	mo_wire_add(display, command, args);
	mo_wire_add(display, MO_CMD_REMEMBER, &off);
}

static void mo_wire_trace(struct mo_display *display)
{
	const struct mo_packet *packet = &display->wire.packet;
	unsigned int at, length;

	for (at = 0; at < packet->len; at += length) {
		const u8 *bytes = packet->data + at;
		const u8 *next = memchr(bytes, MO_PREFIX, packet->len - at);
		int command;

		if (next != bytes) {
			length = next ? next - bytes : packet->len - at;
			trace_matrix_orbital_text(display->index, bytes, length);
			continue;
		}
		command = mo_command_find(display->identity.model, bytes[1]);
		if (WARN_ON_ONCE(command < 0))
			return;
		length = 2 + mo_command_arg_count(command, display->identity.size);
		trace_matrix_orbital_command(display->index, bytes, length);
	}
}

/* Hands the packet to the bus. After an error it is still to go, and will. */
int mo_wire_post(struct mo_display *display)
{
	if (trace_matrix_orbital_command_enabled() || trace_matrix_orbital_text_enabled())
		mo_wire_trace(display);
	return mo_wire_resume(display);
}

/*
 * Returns once the packet has left. After an error it is dropped, unless
 * mo_wire_begun(): then it will be completed, and so will take effect.
 */
int mo_wire_send(struct mo_display *display)
{
	int err = mo_wire_post(display);

	if (!mo_wire_begun(display))
		display->wire.packet.len = 0;
	return err ?: mo_wire_drain(display);
}

bool mo_wire_begun(struct mo_display *display)
{
	return display->wire.sent;
}

int mo_wire_drain(struct mo_display *display)
{
	struct mo_bus *bus = display->bus;
	int err = mo_wire_sleep(display, display->wire.free_at);
	struct mo_retry retry = { ktime_get() };

	while (!err && bus->ops->busy && bus->ops->busy(bus))
		err = mo_wire_wait_stalled(display, &retry);
	return mo_wire_result(display, err);
}

/* For when no worker is left to take over: not even a killed caller leaves half a command. */
void mo_wire_finish(struct mo_display *display)
{
	struct mo_wire *wire = &display->wire;

	if (!mo_wire_begun(display))
		return;

	wire->insistent = true;
	if (!mo_wire_resume(display))
		mo_wire_drain(display);
	wire->insistent = false;
}

/*
 * Returns one byte from a bus that must be asked. A display with nothing to say
 * may refuse to be read, so that is ETIMEDOUT and no failure of the bus.
 */
int mo_wire_read(struct mo_display *display, unsigned int patience_ms)
{
	struct mo_retry retry = { ktime_get() };
	struct mo_bus *bus = display->bus;
	int ret;

	while ((ret = bus->ops->read(bus)) == -EAGAIN) {
		display->stats.retries++;
		ret = mo_wire_retry(display, &retry, patience_ms);
		if (ret)
			return ret;
	}
	return ret < 0 ? mo_wire_result(display, -EIO) : ret;
}
