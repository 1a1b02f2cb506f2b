// SPDX-License-Identifier: GPL-2.0
/*
 * When the next bytes may go, and the waits until then.
 *
 * A USB bridge or a pty takes far more than the line can carry, and cannot say
 * how much it holds. So the time of every byte is computed, and the bus is kept
 * only a few milliseconds ahead of the line. That time is called the lead.
 */

#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "plan/planner.h"
#include "private.h"

/* Ten bits, and 2% for a UART that runs slow: else its queue would grow for ever. */
#define MO_NS_PER_BYTE_AT_1_BAUD	10200000000ULL
/* No display is slower. Without a limit, whoever has the tty open could make waits endless. */
#define MO_SLOWEST_BAUD			900
#define MO_MIN_LEAD_NS			(2 * NSEC_PER_MSEC)
#define MO_MAX_LEAD_NS			(6 * NSEC_PER_MSEC)
#define MO_MIN_STEP			2
#define MO_SELF_PACED_STEP		8
#define MO_MIN_TRIES			4
#define MO_MIN_RETRY_US			250
#define MO_MAX_RETRY_US			8000
#define MO_SLACK_NS			(100 * NSEC_PER_USEC)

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

/**
 * mo_sleep_until() - sleep precisely, and without adding to the load average
 * @until: a time of ktime_get()
 *
 * Return: 0, or -EINTR if killed.
 */
int mo_sleep_until(ktime_t until)
{
	return mo_sleep(until, TASK_KILLABLE | TASK_NOLOAD);
}

int mo_port_sleep(const struct mo_port *port, ktime_t until)
{
	return port->unkillable ? mo_sleep(until, TASK_IDLE) : mo_sleep_until(until);
}

/* Waits before another try. Returns -ETIMEDOUT once the tries have gone on for @limit_ms. */
int mo_port_wait_to_retry(struct mo_port *port, struct mo_retry *retry, unsigned int limit_ms)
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

/**
 * mo_port_powered_at() - send nothing until the display has started
 * @port: the port
 * @time: when the display may have got its power
 */
void mo_port_powered_at(struct mo_port *port, ktime_t time)
{
	port->awake_at = ktime_add_ms(time, port->identity->model->family->power_up_ms);
}

/* Returns the time that a byte takes on the line, or 0 where the bus does the pacing. */
u64 mo_port_byte_ns(const struct mo_port *port)
{
	unsigned int baud = READ_ONCE(port->bus->baud);

	if (!baud)
		return 0;
	return div_u64(MO_NS_PER_BYTE_AT_1_BAUD, max_t(unsigned int, baud, MO_SLOWEST_BAUD));
}

/* Bytes that the bus has taken cannot be overtaken, so they must be a small part of a screen. */
static u32 mo_port_lead_ns(const struct mo_port *port)
{
	u64 screen_ns = mo_cells(port->identity->size) * mo_port_byte_ns(port);

	return clamp_t(u64, screen_ns / 4, MO_MIN_LEAD_NS, MO_MAX_LEAD_NS);
}

/**
 * mo_port_ready_at() - tell when the bus has room for the next step of an update
 * @port: the port
 *
 * Return: a time of ktime_get(), which may be past.
 */
ktime_t mo_port_ready_at(const struct mo_port *port)
{
	return ktime_sub_ns(port->idle_at, mo_port_lead_ns(port));
}

/**
 * mo_port_step_bytes() - tell how long a step should be
 * @port: the port
 *
 * Return: a number of bytes, up to MO_MAX_STEP.
 */
unsigned int mo_port_step_bytes(const struct mo_port *port)
{
	u64 byte_ns = mo_port_byte_ns(port);

	if (!byte_ns)
		return MO_SELF_PACED_STEP;
	return clamp_t(u64, div64_u64(mo_port_lead_ns(port) * 2 / 3, byte_ns), MO_MIN_STEP,
		       MO_MAX_STEP);
}
