// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital character displays: what a transport calls to attach and detach one. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/rcupdate.h>

#include "core/api/display.h"
#include "core/api/sysfs.h"
#include "core/compat/dev_node.h"
#include "core/compat/regulator.h"
#include "core/port/trace.h"

static struct workqueue_struct *mo_workqueue;
static DEFINE_IDA(mo_indexes);

/* Gives the display the first name from lcd@min_index on that is free, in /dev as well. */
static int mo_choose_name(struct mo_display *display, unsigned int min_index)
{
	for (;;) {
		int index = ida_alloc_min(&mo_indexes, min_index, GFP_KERNEL);

		if (index < 0)
			return index;
		display->bus->index = index;
		snprintf(display->name, sizeof(display->name), index ? "lcd%d" : "lcd", index);
		if (!mo_dev_node_is_blocked(display->name))
			return 0;

		pr_warn("matrix_orbital: /dev/%s is not a device; leaving it alone and taking the next name\n",
			display->name);
		ida_free(&mo_indexes, index);
		min_index = index + 1;
	}
}

static int mo_register_from(struct mo_display *display, unsigned int min_index)
{
	struct mo_bus *bus = display->bus;
	int err;

	err = mo_choose_name(display, min_index);
	if (err)
		return err;

	display->misc = (struct miscdevice){
		.minor = bus->index ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = display->name,
		.fops = &mo_fops,
		.parent = bus->dev,
		.groups = mo_sysfs_groups,
	};
	err = misc_register(&display->misc);
	if (err) {
		ida_free(&mo_indexes, bus->index);
		return err;
	}
	display->dev = get_device(display->misc.this_device);
	WRITE_ONCE(bus->display_dev, display->dev);
	return 0;
}

static int mo_register(struct mo_display *display)
{
	int err = mo_register_from(display, 0);

	/* The in-tree charlcd may have /dev/lcd. */
	if ((err == -EBUSY || err == -EEXIST) && !display->bus->index)
		err = mo_register_from(display, 1);
	return err;
}

static void mo_become_ready(struct mo_display *display)
{
	mo_power_greet(display);
	complete_all(&display->identified);
}

/* A line discipline gets no input while it is being opened, so detection needs a worker. */
static void mo_detect_work(struct work_struct *work)
{
	struct mo_display *display = container_of(work, struct mo_display, detect_work);

	mo_model_detect_and_set(display);
	mo_become_ready(display);
}

/* Sends what is pending, and lets go of the bus. It also undoes a part of mo_start(). */
static void mo_destroy(struct mo_display *display)
{
	bool registered = display->dev;

	mo_control_close(&display->control);
	cancel_work_sync(&display->detect_work);
	complete_all(&display->identified);
	mo_model_devices_remove(display);

	if (registered)
		mo_loop_flush(display->loop);
	mo_loop_sign_off(display->loop, true);
	RCU_INIT_POINTER(display->bus->display, NULL);

	if (registered) {
		mo_debugfs_remove(display);
		misc_deregister(&display->misc);
		ida_free(&mo_indexes, display->bus->index);
	}
	wake_up_all(&display->wait);
	mo_display_put(display);
}

static int mo_start(struct mo_display *display)
{
	bool declared = mo_loop_identity(display->loop).declared;
	int err;

	/* This comes first, so that the attributes are right when udev hears of them. */
	err = declared ? mo_model_choose_generation(display) : 0;
	if (err)
		return err;
	err = mo_register(display);
	if (err)
		return err;
	err = mo_model_devices_add(display);
	if (err)
		return err;
	err = mo_power_add(display);
	if (err)
		return err;

	mo_debugfs_add(display);
	if (declared)
		mo_become_ready(display);
	else
		queue_work(mo_workqueue, &display->detect_work);
	return 0;
}

static int mo_attach_described(struct mo_bus *bus, const char *name, u8 firmware, enum mo_rom rom)
{
	const struct mo_model *model = name ? mo_model_find(name) : NULL;
	struct mo_display *display;
	int err;

	if (name && (!model || !mo_model_fits(model, bus->type)))
		return -ENODEV;
	display = mo_display_create(bus, model, firmware, rom, mo_workqueue);
	if (IS_ERR(display))
		return PTR_ERR(display);

	INIT_WORK(&display->detect_work, mo_detect_work);
	rcu_assign_pointer(bus->display, display);
	err = mo_start(display);
	if (err)
		mo_destroy(display);
	return err;
}

/**
 * mo_attach() - make a display of what is on a bus
 * @bus: filled in by the transport, and ready for use
 * @model: its name, or NULL to have it detected
 *
 * Return: 0; -ENXIO if the bus can tell that nothing is there; or another error.
 */
int mo_attach(struct mo_bus *bus, const char *model)
{
	return mo_attach_described(bus, model, 0, MO_ROM_UNKNOWN);
}
EXPORT_SYMBOL_GPL(mo_attach);

/**
 * mo_detach() - send what is pending, and remove the display
 * @bus: may have been detached already
 *
 * Files that are still open get -ENODEV.
 */
void mo_detach(struct mo_bus *bus)
{
	/* A transport attaches and detaches in one thread at a time. */
	struct mo_display *display = rcu_dereference_protected(bus->display, true);

	if (!display)
		return;

	mo_power_remove(display);
	mo_destroy(display);
}
EXPORT_SYMBOL_GPL(mo_detach);

static void mo_detach_action(void *bus)
{
	mo_detach(bus);
}

/**
 * devm_mo_attach() - mo_attach(), with the firmware's properties, until the unbind
 * @bus: as for mo_attach(), with a device
 * @model: its name
 *
 * Return: as for mo_attach().
 */
int devm_mo_attach(struct mo_bus *bus, const char *model)
{
	const char *rom_name = mo_rom_names[MO_ROM_UNKNOWN];
	struct device *dev = bus->dev;
	int firmware = 0, rom, err;
	const char *version;

	device_property_read_string(dev, "matrix-orbital,character-rom", &rom_name);
	rom = match_string(mo_rom_names, ARRAY_SIZE(mo_rom_names), rom_name);
	if (rom < 0)
		return dev_err_probe(dev, rom, "unknown character ROM \"%s\"\n", rom_name);

	if (!device_property_read_string(dev, "matrix-orbital,firmware-version", &version))
		firmware = mo_firmware_parse(version);
	if (firmware < 0)
		return dev_err_probe(dev, firmware, "bad firmware version \"%s\"\n", version);

	err = devm_regulator_get_enable_optional(dev, "vcc");
	if (err && err != -ENODEV)
		return dev_err_probe(dev, err, "cannot turn on the supply\n");

	err = mo_attach_described(bus, model, firmware, rom);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, mo_detach_action, bus);
}
EXPORT_SYMBOL_GPL(devm_mo_attach);

static void mo_receive_byte(struct mo_display *display, u8 byte)
{
	unsigned int key;
	enum mo_input input = mo_loop_receive(display->loop, byte, &key);

	if (input >= MO_INPUT_KEY_DOWN)
		mo_keypad_report(display, key, input);
}

/**
 * mo_receive() - pass on bytes that a serial display has sent
 * @bus: on which they came; need not be attached
 * @bytes: the bytes
 * @count: their number
 *
 * This is the one way up for replies and keys.
 *
 * Context: any
 */
void mo_receive(struct mo_bus *bus, const u8 *bytes, size_t count)
{
	struct mo_display *display;

	rcu_read_lock();
	display = rcu_dereference(bus->display);
	if (display) {
		trace_matrix_orbital_reply(bus->index, bytes, min_t(size_t, count, U8_MAX));
		while (count--)
			mo_receive_byte(display, *bytes++);
	}
	rcu_read_unlock();
}
EXPORT_SYMBOL_GPL(mo_receive);

static int __init mo_init(void)
{
	/* Unbound, so that a stalled display holds up no other. */
	mo_workqueue = alloc_workqueue("matrix_orbital", WQ_UNBOUND | WQ_FREEZABLE | WQ_HIGHPRI, 0);
	if (!mo_workqueue)
		return -ENOMEM;

	mo_debugfs_init();
	return 0;
}
module_init(mo_init);

static void __exit mo_exit(void)
{
	mo_debugfs_exit();
	/* Displays are freed by RCU callbacks. */
	rcu_barrier();
	destroy_workqueue(mo_workqueue);
}
module_exit(mo_exit);

MODULE_DESCRIPTION("Matrix Orbital character displays");
MODULE_LICENSE("GPL");
