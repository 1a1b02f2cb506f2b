// SPDX-License-Identifier: GPL-2.0
/*
 * Time: bytes cross the wire at the baud rate, wait in the buffer, and are
 * acted on at the speed of their commands. Events are worked out when someone
 * asks, so nothing has to run while nobody looks.
 */
#include "firmware.h"

#define BITS_PER_BYTE_8N1	10
#define I2C_REPLY_SIZE		16
#define ALMOST_FULL		0xfe
#define ALMOST_EMPTY		0xff

static uint64_t byte_time(const struct moemu *dev, uint32_t baud)
{
	return BITS_PER_BYTE_8N1 * MOEMU_SECOND / (baud ?: dev->setting[MOEMU_BAUD]);
}

void moemu_reply(struct moemu *dev, const void *bytes, size_t len)
{
	uint64_t due = later(dev->now + dev->sw[MOEMU_REPLY_DELAY_MS] * MOEMU_MS, dev->tx_free);
	unsigned int size = dev->on_i2c ? I2C_REPLY_SIZE : MOEMU_REPLIES_SIZE;
	bool to_serial = dev->setting[MOEMU_REPLY_SERIAL];

	/* Firmware without FE A0 answers on the bus that it is wired to. */
	if (!has(dev, F_ROUTING))
		to_serial = !dev->on_i2c;
	if (to_serial == dev->on_i2c || (to_serial && dev->sw[MOEMU_MUTE]))
		return;

	for (const uint8_t *byte = bytes; len--; byte++) {
		if (dev->reply_ring.len == size) {
			if (dev->on_i2c && !dev->parser.injected)
				moemu_violate(dev, "overrun", "the 16-byte reply buffer is full");
			break;
		}
		if (to_serial)
			due += byte_time(dev, 0);
		dev->replies[ring_push(&dev->reply_ring, MOEMU_REPLIES_SIZE)] =
			(struct moemu_byte){ .value = *byte, .arrived = due };
		dev->count[MOEMU_REPLIES]++;
		dev->tx_free = due;
	}
}

static uint64_t next_reply(const struct moemu *dev)
{
	return dev->reply_ring.len ? dev->replies[dev->reply_ring.head].arrived : MOEMU_NEVER;
}

bool moemu_take_reply(struct moemu *dev, uint8_t *byte)
{
	if (next_reply(dev) > dev->now)
		return false;
	*byte = dev->replies[ring_pop(&dev->reply_ring, MOEMU_REPLIES_SIZE)].value;
	return true;
}

size_t moemu_transmit(struct moemu *dev, uint8_t *bytes, size_t size)
{
	size_t len = 0;

	while (!dev->on_i2c && len < size && moemu_take_reply(dev, &bytes[len]))
		len++;
	return len;
}

void moemu_flow_on(struct moemu *dev, const uint8_t *arg)
{
	if (!moemu_in_range(dev, "full level", arg[0], 0, MOEMU_BUFFER_SIZE) ||
	    !moemu_in_range(dev, "empty level", arg[1], 0, MOEMU_BUFFER_SIZE))
		return;
	dev->flow_control = true;
	dev->flow_full = arg[0];
	dev->flow_empty = arg[1];
}

void moemu_flow_off(struct moemu *dev, const uint8_t *arg)
{
	dev->flow_control = false;
	dev->flow_stopped = false;
}

static void signal_flow(struct moemu *dev, uint8_t signal)
{
	dev->flow_stopped = signal == ALMOST_FULL;
	moemu_reply(dev, &signal, 1);
}

static void retire(struct moemu *dev, const struct moemu_byte *byte, uint64_t shown)
{
	if (dev->on_byte)
		dev->on_byte(byte, shown);
	dev->generation++;
}

static void drop(struct moemu *dev, const struct moemu_byte *byte)
{
	if (!dev->dropping)
		moemu_violate(dev, "overrun", "the 80-byte buffer is full; lost %02X and on",
			      byte->value);
	dev->count[MOEMU_OVERRUNS]++;
	retire(dev, byte, 0);
}

void moemu_buffer_byte(struct moemu *dev, const struct moemu_byte *byte)
{
	struct moemu_ring *ring = &dev->buffer_ring;
	bool full = ring->len == MOEMU_BUFFER_SIZE;

	if (full)
		drop(dev, byte);
	else
		dev->buffer[ring_push(ring, MOEMU_BUFFER_SIZE)] = *byte;
	dev->dropping = full;
	dev->count[MOEMU_MAX_BUFFERED] = later(dev->count[MOEMU_MAX_BUFFERED], ring->len);

	if (dev->flow_control && MOEMU_BUFFER_SIZE - ring->len <= dev->flow_full)
		signal_flow(dev, ALMOST_FULL);
}

/* The manual allows an error of 3%. The backpack's USB port has no rate. */
static bool wrong_baud(const struct moemu *dev, uint64_t host)
{
	uint64_t own = dev->setting[MOEMU_BAUD];

	return host && !has(dev, F_BACKPACK) &&
	       (later(host, own) - sooner(host, own)) * 100 >= host * 3;
}

static void arrive(struct moemu *dev)
{
	struct moemu_byte byte = dev->wire[ring_pop(&dev->wire_ring, MOEMU_WIRE_SIZE)];
	bool garbled = wrong_baud(dev, byte.baud);

	byte.arrived = dev->now;
	dev->wire_free = dev->now;
	dev->count[MOEMU_WIRE_NS] += byte_time(dev, byte.baud);
	if (dev->bytes_to_query)
		dev->bytes_to_query--;

	/* What comes before a sketch has started goes to its bootloader. */
	if (dev->sw[MOEMU_SKETCH] && dev->now < dev->started) {
		retire(dev, &byte, 0);
		return;
	}
	if (garbled) {
		if (!dev->garbling)
			moemu_violate(dev, "baud", "the host sends at %u, the display is at %u",
				      byte.baud, dev->setting[MOEMU_BAUD]);
		byte.value = 0xa0 + byte.value * 7 % 0x5e;
	}
	dev->garbling = garbled;
	moemu_buffer_byte(dev, &byte);
}

static void act(struct moemu *dev)
{
	struct moemu_byte *byte = &dev->buffer[ring_pop(&dev->buffer_ring, MOEMU_BUFFER_SIZE)];

	dev->cpu_free = dev->now + dev->sw[MOEMU_BYTE_US] * MOEMU_US;
	moemu_parse(dev, byte->value, false);
	retire(dev, byte, dev->now);
	if (dev->flow_stopped && dev->buffer_ring.len <= dev->flow_empty)
		signal_flow(dev, ALMOST_EMPTY);
}

static uint64_t next_arrival(const struct moemu *dev)
{
	const struct moemu_byte *byte = &dev->wire[dev->wire_ring.head];
	/* USB makes the host wait for room. */
	bool held = has(dev, F_BACKPACK) && dev->buffer_ring.len == MOEMU_BUFFER_SIZE;

	if (!dev->wire_ring.len || held)
		return MOEMU_NEVER;
	return later(later(byte->received, dev->wire_free) + byte_time(dev, byte->baud), dev->now);
}

static uint64_t next_action(const struct moemu *dev)
{
	return dev->buffer_ring.len ? later(dev->cpu_free, dev->now) : MOEMU_NEVER;
}

static uint64_t next_traffic(const struct moemu *dev)
{
	return sooner(next_action(dev), next_arrival(dev));
}

static uint64_t next_event(const struct moemu *dev)
{
	return sooner(sooner(next_traffic(dev), dev->boot_clears),
		      sooner(dev->backlight_flips, dev->key_repeats));
}

static void run_event(struct moemu *dev)
{
	if (dev->backlight_flips <= dev->now) {
		dev->lit = !dev->lit;
		dev->backlight_flips = MOEMU_NEVER;
		dev->generation++;
	} else if (dev->boot_clears <= dev->now) {
		memset(dev->cells, ' ', sizeof(dev->cells));
		dev->blank = true;
		dev->boot_clears = MOEMU_NEVER;
		dev->generation++;
	} else if (dev->key_repeats <= dev->now) {
		moemu_repeat_key(dev);
	} else if (next_action(dev) <= dev->now) {
		act(dev);
	} else {
		arrive(dev);
	}
}

void moemu_advance(struct moemu *dev, uint64_t now)
{
	bool was_idle = moemu_idle(dev);
	uint64_t next;

	now = later(now, dev->now);
	while ((next = next_event(dev)) <= now) {
		dev->now = next;
		run_event(dev);
	}
	dev->now = now;
	if (moemu_idle(dev) && !was_idle)
		dev->generation++;
}

bool moemu_idle(const struct moemu *dev)
{
	return !dev->wire_ring.len && !dev->buffer_ring.len && dev->cpu_free <= dev->now;
}

uint64_t moemu_deadline(const struct moemu *dev, bool watched)
{
	uint64_t when = sooner(dev->on_i2c ? MOEMU_NEVER : next_reply(dev), dev->key_repeats);
	bool may_answer = dev->bytes_to_query || dev->buffer_ring.len || dev->flow_control;

	if (watched && dev->cpu_free > dev->now)
		when = sooner(when, dev->cpu_free);
	if (watched)
		return sooner(when, next_event(dev));
	if (may_answer && !dev->on_i2c)
		return sooner(when, next_traffic(dev));
	/* More may be waiting behind a full wire: fetch it well before the wire runs dry. */
	if (!moemu_room(dev))
		return sooner(when, dev->now + MOEMU_WIRE_SIZE / 4 * byte_time(dev, 0));
	return when;
}

void moemu_settle(struct moemu *dev)
{
	while (!moemu_idle(dev)) {
		uint64_t next = next_traffic(dev);

		moemu_advance(dev, next == MOEMU_NEVER ? dev->cpu_free : next);
	}
}

size_t moemu_room(const struct moemu *dev)
{
	return MOEMU_WIRE_SIZE - dev->wire_ring.len;
}

static bool brings_answers(uint8_t code)
{
	return code == 0x26 || (code >= 0x34 && code <= 0x37) || code == 0x3a;
}

void moemu_receive(struct moemu *dev, uint8_t byte, uint64_t now, uint32_t baud)
{
	moemu_advance(dev, now);
	dev->wire[ring_push(&dev->wire_ring, MOEMU_WIRE_SIZE)] =
		(struct moemu_byte){ .value = byte, .received = dev->now, .baud = baud };

	/* The host will be waiting: keep time until this and its arguments are through. */
	if (dev->last_received == PREFIX && brings_answers(byte))
		dev->bytes_to_query = dev->wire_ring.len + 2;
	dev->last_received = byte;

	dev->count[MOEMU_BYTES]++;
	dev->count[MOEMU_MAX_BACKLOG] = later(dev->count[MOEMU_MAX_BACKLOG], dev->wire_ring.len);
	dev->generation++;
}

void moemu_feed(struct moemu *dev, const void *bytes, size_t len)
{
	for (const uint8_t *byte = bytes; len--; byte++) {
		moemu_receive(dev, *byte, dev->now, 0);
		moemu_settle(dev);
	}
}

void moemu_inject(struct moemu *dev, const uint8_t *bytes, size_t len)
{
	uint64_t cpu_free = dev->cpu_free, nv_free = dev->nv_free;

	while (len--)
		moemu_parse(dev, *bytes++, true);

	/* It takes no time, or the host would be blamed for an overrun. */
	dev->cpu_free = cpu_free;
	dev->nv_free = nv_free;
	dev->generation++;
}
