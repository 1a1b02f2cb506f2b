// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital displays on a UART that the device tree or ACPI describes. */

#include <linux/matrix_orbital.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "core/compat/serdev.h"
#include "core/compat/version.h"
#include "matrix_orbital.h"
#include "matrix_orbital_uart.h"

static int mo_serdev_write(struct mo_bus *bus, const u8 *bytes, size_t count)
{
	return serdev_device_write_buf(to_serdev_device(bus->dev), bytes, count);
}

static bool mo_serdev_set_baud(struct mo_bus *bus, unsigned int baud)
{
	struct serdev_device *serdev = to_serdev_device(bus->dev);
	struct tty_struct *tty = mo_serdev_get_tty(serdev);
	/* Over a tty, this is the rate that was asked for, whatever became of it. */
	unsigned int actual = serdev_device_set_baudrate(serdev, baud);
	bool known;

	if (tty) {
		actual = mo_uart_baud(tty);
		known = mo_uart_makes(tty, baud);
	} else {
		actual = actual ? mo_uart_divided_baud(MO_PC_BASE_BAUD, actual) : 0;
		known = mo_baud_near(baud, actual);
	}
	tty_kref_put(tty);
	WRITE_ONCE(bus->baud, actual);
	return known;
}

static void mo_serdev_prepare_tty(struct serdev_device *serdev)
{
	struct tty_struct *tty = mo_serdev_get_tty(serdev);
	struct ktermios termios;

	if (!tty)
		return;
	mo_uart_warn_if_console(tty, &serdev->dev);
	termios = tty->termios;
	termios.c_iflag = MO_UART_INPUT_FLAGS;
	tty_set_termios(tty, &termios);
	tty_kref_put(tty);
}

static const struct mo_bus_ops mo_serdev_bus_ops = {
	.write = mo_serdev_write,
	.set_baud = mo_serdev_set_baud,
};

static mo_serdev_count_t mo_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
					   size_t count)
{
	mo_receive(serdev_device_get_drvdata(serdev), bytes, count);
	return count;
}

static const struct serdev_device_ops mo_serdev_ops = {
	.receive_buf = mo_serdev_receive,
};

static int mo_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	u32 baud = MO_DEFAULT_BAUD;
	struct mo_bus *bus;
	bool known;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;
	bus->ops = &mo_serdev_bus_ops;
	bus->dev = dev;
	bus->type = MOLCD_BUS_SERDEV;

	serdev_device_set_drvdata(serdev, bus);
	serdev_device_set_client_ops(serdev, &mo_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the port\n");

	/* Opening turns RTS/CTS on, for which the displays have no wires. */
	serdev_device_set_flow_control(serdev, false);
	err = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (err)
		return dev_err_probe(dev, err, "cannot turn parity off\n");
	mo_serdev_prepare_tty(serdev);

	device_property_read_u32(dev, "current-speed", &baud);
	known = mo_serdev_set_baud(bus, baud);
	if (!mo_baud_near(baud, bus->baud))
		return dev_err_probe(dev, -EINVAL, "the port cannot run at %u baud\n", baud);
	if (!known)
		dev_notice(dev, "the port may be unable to run at %u baud\n", baud);

	return devm_mo_attach(bus, device_get_match_data(dev));
}

static const struct of_device_id mo_serdev_of_match[] = {
	{ .compatible = "matrix-orbital,adafruit-backpack", .data = "adafruit-backpack" },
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
	{ .compatible = "matrix-orbital,mos-al082", .data = "mos-al082" },
	{ .compatible = "matrix-orbital,mos-al162a", .data = "mos-al162a" },
	{ .compatible = "matrix-orbital,mos-al202a", .data = "mos-al202a" },
	{ .compatible = "matrix-orbital,mos-al204", .data = "mos-al204" },
	{ .compatible = "matrix-orbital,mos-al402", .data = "mos-al402" },
	{ .compatible = "matrix-orbital,mou-al202", .data = "mou-al202" },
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
MODULE_DEVICE_TABLE(of, mo_serdev_of_match);

static struct serdev_device_driver mo_serdev_driver = {
	.driver = {
		.name = "matrix-orbital-serdev",
		.of_match_table = mo_serdev_of_match,
	},
	.probe = mo_serdev_probe,
};
module_serdev_device_driver(mo_serdev_driver);

MODULE_DESCRIPTION("Matrix Orbital character displays on a serial device bus");
MODULE_LICENSE("GPL");
