// SPDX-License-Identifier: GPL-2.0
/* The I2C target: ACK and NAK, reads, and the delays that the MOI manual demands. */
#include "../i2c_link.h"
#include "firmware.h"

#define TRANSACTION_GAP	(375 * MOEMU_US)
#define DATA_BYTE_GAP	(625 * MOEMU_US)
#define READ_GAP	(3 * MOEMU_MS)
#define FASTEST_HZ	100000

static uint64_t byte_time(const struct moemu_i2c_message *msg)
{
	return 9 * MOEMU_SECOND / (msg->bus_hz ?: FASTEST_HZ);
}

static void need_gap(struct moemu *dev, uint64_t from, uint64_t to, uint64_t gap, const char *what)
{
	if (from && to < from + gap)
		moemu_violate(dev, "timing", "%lld us between %s; %llu us are needed",
			      (long long)(to - from) / 1000, what, gap / MOEMU_US);
}

/* The last message ended when its sender got control back, not when it should have. */
static void correct_last_end(struct moemu_bus *bus, uint64_t done)
{
	if (!bus->last_was_ours || done <= bus->message_end)
		return;
	if (bus->data_end == bus->message_end)
		bus->data_end = done;
	if (bus->read_end == bus->message_end)
		bus->read_end = done;
	bus->message_end = done;
}

static void judge_start(struct moemu *dev, const struct moemu_i2c_message *msg)
{
	if (msg->bus_hz > FASTEST_HZ)
		moemu_violate(dev, "timing", "the bus runs at %u Hz; the limit is %u",
			      msg->bus_hz, FASTEST_HZ);
	need_gap(dev, dev->bus.message_end, msg->start_ns, TRANSACTION_GAP, "transactions");
	dev->bus.message_end = msg->end_ns;
	if (!msg->read)
		return;
	if (!msg->len)
		moemu_violate(dev, "bus", "a read of no bytes, which has hung old firmware");
	need_gap(dev, dev->bus.read_end, msg->start_ns, READ_GAP, "reads");
	dev->bus.read_end = msg->end_ns;
}

static void judge_data(struct moemu *dev, const struct moemu_i2c_message *msg)
{
	uint64_t each = byte_time(msg);
	uint64_t own_time = dev->sw[MOEMU_I2C_BYTE_GAP] ? each : 0;
	uint64_t first_end = msg->end_ns - (msg->len - 1) * each;

	need_gap(dev, dev->bus.data_end, first_end, DATA_BYTE_GAP, "data bytes");
	if (msg->len > 1)
		need_gap(dev, first_end, first_end + each - own_time, DATA_BYTE_GAP,
			 "data bytes of one transaction");
	dev->bus.data_end = msg->end_ns;
}

static unsigned int roll(struct moemu_bus *bus, unsigned int sides)
{
	bus->random = bus->random * 6364136223846793005ULL + 1442695040888963407ULL;
	return (bus->random >> 33) % sides;
}

/* Older firmware finds out only after its ACK that it had no room for a byte. */
static bool loses_byte(struct moemu *dev)
{
	uint32_t *countdown = &dev->sw[MOEMU_I2C_LOSE_BYTE];

	if (!*countdown || --*countdown)
		return false;
	dev->bus.naks_to_come = 2;
	dev->count[MOEMU_OVERRUNS]++;
	/* The host is not to blame for what its next bytes are taken for. */
	dev->parser.injected = true;
	return true;
}

static enum moemu_i2c_status take(struct moemu *dev, const struct moemu_i2c_message *msg,
				  unsigned int willing, struct moemu_i2c_verdict *verdict)
{
	for (; verdict->len < msg->len; verdict->len++) {
		struct moemu_byte byte = {
			.value = msg->data[verdict->len],
			.received = msg->start_ns,
			.arrived = msg->end_ns - (msg->len - 1 - verdict->len) * byte_time(msg),
		};

		moemu_advance(dev, byte.arrived);
		if (verdict->len == willing || dev->buffer_ring.len == MOEMU_BUFFER_SIZE)
			return MOEMU_I2C_DATA_NAK;
		dev->count[MOEMU_BYTES]++;
		if (!loses_byte(dev))
			moemu_buffer_byte(dev, &byte);
	}
	return MOEMU_I2C_ACK;
}

static enum moemu_i2c_status give(struct moemu *dev, const struct moemu_i2c_message *msg,
				  struct moemu_i2c_verdict *verdict)
{
	uint32_t empty = dev->sw[MOEMU_EMPTY_READ];
	uint8_t *last = &dev->bus.last_read;

	for (; verdict->len < msg->len; verdict->len++) {
		if (!moemu_take_reply(dev, last)) {
			if (empty == EMPTY_NAK && !verdict->len)
				return MOEMU_I2C_ADDR_NAK;
			if (empty != EMPTY_LAST)
				*last = empty == EMPTY_00 ? 0x00 : 0xff;
		}
		verdict->data[verdict->len] = *last;
	}
	return MOEMU_I2C_ACK;
}

static enum moemu_i2c_status serve(struct moemu *dev, const struct moemu_i2c_message *msg,
				   struct moemu_i2c_verdict *verdict)
{
	struct moemu_bus *bus = &dev->bus;
	unsigned int willing = msg->len;

	if (dev->nv_free > dev->now && !dev->sw[MOEMU_I2C_BUSY])
		return MOEMU_I2C_ADDR_NAK;
	if (bus->naks_to_come) {
		bus->naks_to_come--;
		return MOEMU_I2C_ADDR_NAK;
	}
	if (roll(bus, 100) < bus->nak_percent) {
		if (msg->read || !msg->len || roll(bus, 2))
			return MOEMU_I2C_ADDR_NAK;
		willing = roll(bus, msg->len);
	}
	return msg->read ? give(dev, msg, verdict) : take(dev, msg, willing, verdict);
}

void moemu_i2c(struct moemu *dev, const struct moemu_i2c_message *msg,
	       struct moemu_i2c_verdict *verdict)
{
	struct moemu_bus *bus = &dev->bus;

	*verdict = (struct moemu_i2c_verdict){ .seq = msg->seq };
	moemu_advance(dev, msg->start_ns);
	correct_last_end(bus, msg->prev_done_ns);

	bus->last_was_ours = !bus->dead && msg->addr == dev->setting[MOEMU_ADDRESS] &&
			     msg->len <= MOEMU_I2C_DATA_MAX;
	if (!bus->last_was_ours) {
		verdict->status = bus->dead ? MOEMU_I2C_TIMEOUT : MOEMU_I2C_ADDR_NAK;
		return;
	}

	judge_start(dev, msg);
	verdict->status = serve(dev, msg, verdict);
	if (verdict->len)
		judge_data(dev, msg);
	moemu_advance(dev, msg->end_ns);

	dev->count[MOEMU_I2C_MESSAGES]++;
	dev->count[MOEMU_NAKS] += verdict->status != MOEMU_I2C_ACK;
	dev->count[MOEMU_WIRE_NS] += msg->end_ns - msg->start_ns;
	dev->generation++;
}
