// SPDX-License-Identifier: GPL-2.0
/* For tests: a display at 0x28 on an I2C adapter, described by a node of a chosen shape. */
#include <linux/acpi.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

static int adapter;
module_param(adapter, int, 0444);
MODULE_PARM_DESC(adapter, "Number of the I2C adapter");

static bool controller;
module_param(controller, bool, 0444);
MODULE_PARM_DESC(controller, "The node has gpio-controller");

static bool names;
module_param(names, bool, 0444);
MODULE_PARM_DESC(names, "The node has gpio-line-names");

static bool software;
module_param(software, bool, 0444);
MODULE_PARM_DESC(software, "A software node, in place of one from displays.asl or board.dtsi");

static char *model = "moi-al162a";
module_param(model, charp, 0444);
MODULE_PARM_DESC(model, "The display's model");

static char *firmware;
module_param(firmware, charp, 0444);
MODULE_PARM_DESC(firmware, "The firmware version that a software node declares");

static const char *const line_names[] = { "one", "two", "three" };
static struct property_entry properties[4];
static const struct software_node node = { .properties = properties };
static struct i2c_client *client;

static struct fwnode_handle *firmware_node(void)
{
	unsigned int shape = controller + 2 * names;
	char path[32];
#ifdef CONFIG_ACPI
	acpi_handle handle;

	snprintf(path, sizeof(path), "\\_SB.SHP%u", shape);
	if (ACPI_FAILURE(acpi_get_handle(NULL, path, &handle)))
		return NULL;
	return acpi_fwnode_handle(acpi_fetch_acpi_dev(handle));
#else
	snprintf(path, sizeof(path), "/shapes/shape%u", shape);
	return of_fwnode_handle(of_find_node_by_path(path));
#endif
}

static int __init described_init(void)
{
	struct i2c_board_info info = { .addr = 0x28 };
	struct property_entry *property = properties;
	struct i2c_adapter *bus;

	strscpy(info.type, model, sizeof(info.type));
	if (firmware)
		*property++ = PROPERTY_ENTRY_STRING("matrix-orbital,firmware-version", firmware);
	if (controller)
		*property++ = PROPERTY_ENTRY_BOOL("gpio-controller");
	if (names)
		*property = PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", line_names);
	if (software)
		info.swnode = &node;
	else
		info.fwnode = firmware_node();
	if (!info.swnode && !info.fwnode)
		return -ENOENT;

	bus = i2c_get_adapter(adapter);
	if (!bus)
		return -ENODEV;
	client = i2c_new_client_device(bus, &info);
	i2c_put_adapter(bus);
	return PTR_ERR_OR_ZERO(client);
}
module_init(described_init);

static void __exit described_exit(void)
{
	i2c_unregister_device(client);
}
module_exit(described_exit);

MODULE_DESCRIPTION("Describes an I2C display by a firmware node, for tests");
MODULE_LICENSE("GPL");
