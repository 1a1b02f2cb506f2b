// SPDX-License-Identifier: GPL-2.0
/*
 * Matrix Orbital displays on I2C.
 *
 * Every byte is a transfer of its own. The display needs a pause between bytes,
 * which Linux cannot make inside a transfer; and when it is busy and NAKs, an
 * adapter does not tell how many bytes it took.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/matrix_orbital.h>
#include <linux/module.h>
#include <linux/property.h>

#include "core/compat/version.h"
#include "matrix_orbital.h"

#define MO_BYTE_TO_BYTE_US	625
#define MO_BEFORE_READ_US	3000
/* An address and a byte, at the display's highest clock of 100 kHz. */
#define MO_TRANSFER_US		180
#define MO_SLACK_US		10

/**
 * struct mo_i2c - one display
 * @bus: for the core
 * @client: at whose address the display is
 * @claimed: at whose address it is about to be
 * @write_at: when the next write may start
 * @read_at: likewise a read
 */
struct mo_i2c {
	struct mo_bus bus;
	struct i2c_client *client;
	struct i2c_client *claimed;
	ktime_t write_at;
	ktime_t read_at;
};

static struct mo_i2c *to_mo_i2c(struct mo_bus *bus)
{
	return container_of(bus, struct mo_i2c, bus);
}

/* Returns the time at which the transfer starts. */
static ktime_t mo_i2c_wait(ktime_t until)
{
	s64 us = ktime_us_delta(until, ktime_get()) + 1;

	if (us > 0)
		usleep_range_state(us, us + MO_SLACK_US, TASK_IDLE);
	return ktime_get();
}

/*
 * Counting from the end holds even if the adapter started late, and covers the
 * 375 us between transfers. Counting from the start holds on a faster bus.
 */
static void mo_i2c_pace(struct mo_i2c *i2c, ktime_t start)
{
	ktime_t end = ktime_get();

	i2c->write_at = max(ktime_add_us(start, MO_BYTE_TO_BYTE_US),
			    ktime_add_us(end, MO_BYTE_TO_BYTE_US - MO_TRANSFER_US));
	i2c->read_at = ktime_add_us(end, MO_BEFORE_READ_US);
}

/*
 * Adapters differ in what they call a NAK. A CP2112 calls it a timeout, but
 * says so long before a real one, after which the byte may have arrived.
 */
static bool mo_i2c_may_retry(struct mo_i2c *i2c, int err, ktime_t start)
{
	unsigned int timeout_ms = jiffies_to_msecs(i2c->client->adapter->timeout / 2);

	if (err == -ETIMEDOUT)
		return ktime_ms_delta(ktime_get(), start) < timeout_ms;
	return err == -ENXIO || err == -EREMOTEIO || err == -EIO || err == -EAGAIN;
}

static int mo_i2c_write(struct mo_bus *bus, const u8 *bytes, size_t count)
{
	struct mo_i2c *i2c = to_mo_i2c(bus);
	ktime_t start = mo_i2c_wait(i2c->write_at);
	int err = i2c_smbus_write_byte(i2c->client, *bytes);

	mo_i2c_pace(i2c, start);
	if (err)
		return mo_i2c_may_retry(i2c, err, start) ? 0 : -EIO;
	return 1;
}

static int mo_i2c_read(struct mo_bus *bus)
{
	struct mo_i2c *i2c = to_mo_i2c(bus);
	ktime_t start = mo_i2c_wait(i2c->read_at);
	int ret = i2c_smbus_read_byte(i2c->client);

	mo_i2c_pace(i2c, start);
	return mo_i2c_may_retry(i2c, ret, start) ? -EAGAIN : ret;
}

/* The bound client keeps its address; a dummy holds any other. */
static void mo_i2c_put_client(struct mo_i2c *i2c, struct i2c_client *client)
{
	if (client != to_i2c_client(i2c->bus.dev))
		i2c_unregister_device(client);
}

static int mo_i2c_claim_address(struct mo_bus *bus, u8 address)
{
	struct i2c_client *client = to_i2c_client(bus->dev);

	if (address != client->addr)
		client = i2c_new_dummy_device(client->adapter, address);
	if (IS_ERR(client))
		return PTR_ERR(client);

	to_mo_i2c(bus)->claimed = client;
	return 0;
}

static void mo_i2c_move(struct mo_bus *bus, bool moved)
{
	struct mo_i2c *i2c = to_mo_i2c(bus);

	if (moved)
		swap(i2c->client, i2c->claimed);
	mo_i2c_put_client(i2c, i2c->claimed);
	i2c->claimed = NULL;
	bus->address = i2c->client->addr;
}

static const struct mo_bus_ops mo_i2c_bus_ops = {
	.write = mo_i2c_write,
	.read = mo_i2c_read,
	.claim_address = mo_i2c_claim_address,
	.move = mo_i2c_move,
};

static void mo_i2c_release(void *data)
{
	struct mo_i2c *i2c = data;

	mo_i2c_put_client(i2c, i2c->claimed);
	mo_i2c_put_client(i2c, i2c->client);
}

static int mo_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct mo_i2c *i2c;
	int err;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -EOPNOTSUPP, "adapter cannot transfer single bytes\n");

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	i2c->client = client;
	i2c->bus.ops = &mo_i2c_bus_ops;
	i2c->bus.dev = dev;
	i2c->bus.type = MOLCD_BUS_I2C;
	i2c->bus.address = client->addr;
	/* The driver's last instance may have had the bus a moment ago. */
	mo_i2c_pace(i2c, ktime_get());

	err = devm_add_action_or_reset(dev, mo_i2c_release, i2c);
	if (err)
		return err;

	err = devm_mo_attach(&i2c->bus, device_get_match_data(dev) ?: client->name);
	if (err == -ENXIO)
		dev_err(dev, "no display at 0x%02x. The manuals give 8-bit addresses: their 0x50 (80) is 0x28 here\n",
			client->addr);
	return err;
}

static const struct i2c_device_id mo_i2c_ids[] = {
	{ "lcd0821" },
	{ "lcd2021" },
	{ "lcd2041" },
	{ "lcd4021" },
	{ "lcd4041" },
	{ "lk162-12" },
	{ "lk202-25" },
	{ "lk204-25" },
	{ "lk204-7t-1u" },
	{ "lk402-12" },
	{ "lk402-25" },
	{ "lk404-25" },
	{ "lk404-55" },
	{ "moi-al162a" },
	{ "moi-al204b" },
	{ "pk162-12" },
	{ "pk202-25" },
	{ "pk204-25" },
	{ "vfd2021" },
	{ "vfd2041" },
	{ "vfd4021" },
	{ "vk162-12" },
	{ "vk202-25" },
	{ "vk204-25" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, mo_i2c_ids);

static const struct of_device_id mo_i2c_of_match[] = {
	{ .compatible = "matrix-orbital,lcd0821", .data = "lcd0821" },
	{ .compatible = "matrix-orbital,lcd2021", .data = "lcd2021" },
	{ .compatible = "matrix-orbital,lcd2041", .data = "lcd2041" },
	{ .compatible = "matrix-orbital,lcd4021", .data = "lcd4021" },
	{ .compatible = "matrix-orbital,lcd4041", .data = "lcd4041" },
	{ .compatible = "matrix-orbital,lk162-12", .data = "lk162-12" },
	{ .compatible = "matrix-orbital,lk202-25", .data = "lk202-25" },
	{ .compatible = "matrix-orbital,lk204-25", .data = "lk204-25" },
	{ .compatible = "matrix-orbital,lk204-7t-1u", .data = "lk204-7t-1u" },
	{ .compatible = "matrix-orbital,lk402-12", .data = "lk402-12" },
	{ .compatible = "matrix-orbital,lk402-25", .data = "lk402-25" },
	{ .compatible = "matrix-orbital,lk404-25", .data = "lk404-25" },
	{ .compatible = "matrix-orbital,lk404-55", .data = "lk404-55" },
	{ .compatible = "matrix-orbital,moi-al162a", .data = "moi-al162a" },
	{ .compatible = "matrix-orbital,moi-al204b", .data = "moi-al204b" },
	{ .compatible = "matrix-orbital,pk162-12", .data = "pk162-12" },
	{ .compatible = "matrix-orbital,pk202-25", .data = "pk202-25" },
	{ .compatible = "matrix-orbital,pk204-25", .data = "pk204-25" },
	{ .compatible = "matrix-orbital,vfd2021", .data = "vfd2021" },
	{ .compatible = "matrix-orbital,vfd2041", .data = "vfd2041" },
	{ .compatible = "matrix-orbital,vfd4021", .data = "vfd4021" },
	{ .compatible = "matrix-orbital,vk162-12", .data = "vk162-12" },
	{ .compatible = "matrix-orbital,vk202-25", .data = "vk202-25" },
	{ .compatible = "matrix-orbital,vk204-25", .data = "vk204-25" },
	{ }
};
MODULE_DEVICE_TABLE(of, mo_i2c_of_match);

static struct i2c_driver mo_i2c_driver = {
	.driver = {
		.name = "matrix-orbital-i2c",
		.of_match_table = mo_i2c_of_match,
	},
	.mo_i2c_probe_member = mo_i2c_probe,
	.id_table = mo_i2c_ids,
};
module_i2c_driver(mo_i2c_driver);

MODULE_DESCRIPTION("Matrix Orbital character displays on I2C");
MODULE_LICENSE("GPL");
