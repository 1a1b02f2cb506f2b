// SPDX-License-Identifier: GPL-2.0
/* How a display is plugged into each bus, and pulled out. */
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

#define GADGET		"/sys/kernel/config/usb_gadget/display"
#define GADGET_ID	0x0525a4a7
#define ACM_ON_USB	"/sys/bus/platform/devices/dummy_hcd.0/usb*/*-1"
#define FTDI_ON_USB	"/sys/bus/pci/drivers/xhci_hcd/0*/usb*/*-1"
#define ACM_TTYS	ACM_ON_USB "/*:1.0/tty/ttyACM*"
#define FTDI_TTYS	FTDI_ON_USB "/*:1.0/ttyUSB*"
#define FTDI_DEVICE \
	"'id':'ftdi','driver':'usb-serial','chardev':'ftdi','port':'1','always-plugged':true"
#define I2C_AUTOPROBE	"/sys/bus/i2c/drivers_autoprobe"
#define SERDEV_DRIVER	"/sys/module/matrix_orbital_serdev/drivers/*"
#define I2C_DRIVER	"/sys/module/matrix_orbital_i2c/drivers/*"

static int wait_for_path(const char *pattern, bool present)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (!rig_find(NULL, 0, "%s", pattern) == present)
			return 0;
	rig_log("%s %s", pattern, present ? "did not appear" : "did not go away");
	return -ETIMEDOUT;
}

/* The directory of the first file that matches a glob and whose text ends so. */
static int find_by_text(const char *pattern, const char *ending, char *dir, size_t size)
{
	int error = -ENOENT;
	char text[128];
	glob_t files;

	if (glob(pattern, 0, NULL, &files))
		return error;
	for (size_t i = 0; error && i < files.gl_pathc; i++) {
		const char *found;

		rig_read(files.gl_pathv[i], text, sizeof(text));
		found = strstr(text, ending);
		if (found && !strcmp(found, ending)) {
			snprintf(dir, size, "%s", dirname(files.gl_pathv[i]));
			error = 0;
		}
	}
	globfree(&files);
	return error;
}

static int find_usb_tty(struct lcd *lcd, const char *pattern)
{
	char path[128];
	int error;

	error = wait_for_path(pattern, true) ?: rig_find(path, sizeof(path), "%s", pattern);
	if (error)
		return error;
	snprintf(lcd->port, sizeof(lcd->port), "/dev%s", strrchr(path, '/'));
	return wait_for_path(lcd->port, true);
}

void pty_path(const struct lcd *lcd, char *path, size_t size)
{
	snprintf(path, size, "%s.pty", lcd->control);
}

static int plug_pty(struct lcd *lcd)
{
	char link[64];

	pty_path(lcd, link, sizeof(link));
	memset(lcd->port, 0, sizeof(lcd->port));
	return readlink(link, lcd->port, sizeof(lcd->port) - 1) < 0 ? -errno : 0;
}

static int unplug_pty(const struct lcd *lcd)
{
	return emu_do(lcd, "hangup");
}

static int plug_serdev(struct lcd *lcd)
{
	return find_by_text("/sys/bus/serial/devices/*/modalias", buses[lcd->bus].model,
			    lcd->port, sizeof(lcd->port));
}

static int find_adapter(const struct lcd *lcd)
{
	char name[32], dir[64];

	snprintf(name, sizeof(name), "i2c-link %d", lcd->emulator);
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (!find_by_text("/sys/bus/i2c/devices/i2c-*/name", name, dir, sizeof(dir)))
			return atoi(strrchr(dir, '-') + 1);
	rig_log("no I2C adapter is named %s", name);
	return -ETIMEDOUT;
}

/* Leaves it unbound, so that binding it can give the error of its probe. */
static int add_client(const struct lcd *lcd, int adapter)
{
	char path[64];
	int error;

	snprintf(path, sizeof(path), "/sys/bus/i2c/devices/i2c-%d/new_device", adapter);
	rig_write(I2C_AUTOPROBE, "0");
	/* The file appears a moment after the adapter's name. */
	error = wait_for_path(path, true) ?: rig_write(path, "%s %#x", lcd->model, lcd->address);
	rig_write(I2C_AUTOPROBE, "1");
	return error;
}

static int plug_i2c(struct lcd *lcd)
{
	int adapter = find_adapter(lcd);

	if (adapter < 0)
		return adapter;
	snprintf(lcd->port, sizeof(lcd->port), "/sys/bus/i2c/devices/%d-%04x", adapter,
		 lcd->address);
	if (lcd->bus == LCD_DT_PANEL || lcd->bus == LCD_DT_KEYPAD)
		return wait_for_path(lcd->port, true);
	return access(lcd->port, F_OK) ? add_client(lcd, adapter) : 0;
}

static bool gadget_bound(void)
{
	char udc[32];

	return !rig_read(GADGET "/UDC", udc, sizeof(udc)) && udc[0];
}

static int plug_acm(struct lcd *lcd)
{
	unsigned int id = lcd->usb_id ?: GADGET_ID;
	int error = 0;

	if (!gadget_bound())
		error = rig_write(GADGET "/idVendor", "%#x", id >> 16) ?:
			rig_write(GADGET "/idProduct", "%#x", id & 0xffff) ?:
			rig_write(GADGET "/UDC", "dummy_udc.0");
	return error ?: find_usb_tty(lcd, ACM_TTYS) ?: emu_wait(lcd, "connected", "1");
}

/*
 * An unplug is over when the USB device has gone. That it has no tty proves nothing:
 * one that is being enumerated, as after a resume, may yet get one and then lose it.
 */
static int unplug_acm(const struct lcd *lcd)
{
	if (!gadget_bound())
		return 0;
	return rig_write(GADGET "/UDC", "\n") ?: wait_for_path(ACM_ON_USB, false);
}

static bool ftdi_present(void)
{
	return !qmp_run(QMP_QUIET, "qom-list", "'path': '/machine/peripheral/ftdi'");
}

/* QEMU frees the chardev of the one before a little after it has gone. */
static int add_ftdi(void)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (!qmp_run(QMP_QUIET, "device_add", FTDI_DEVICE))
			return 0;
	return qmp_run(0, "device_add", FTDI_DEVICE);
}

static int plug_ftdi(struct lcd *lcd)
{
	return (ftdi_present() ? 0 : add_ftdi()) ?: find_usb_tty(lcd, FTDI_TTYS);
}

/*
 * QEMU 7.2 crashes if a byte for the host arrives just as the device is deleted.
 * The emulator is part of the guest, so it sends none while the guest is paused.
 */
static int unplug_ftdi(const struct lcd *lcd)
{
	if (!ftdi_present())
		return 0;
	return qmp_run(QMP_PAUSED, "device_del", "'id': 'ftdi'") ?:
	       wait_for_path(FTDI_ON_USB, false);
}

#define SERDEV_BUS(bus_name, bus_model, bus_baud, device) {			\
	.name = bus_name, .model = bus_model, .baud = bus_baud,			\
	.link_option = "--device", .link_path = device,				\
	.driver = SERDEV_DRIVER, .through_qemu = true, .plug = plug_serdev,	\
}

#define I2C_BUS(bus_name, bus_model, device) {					\
	.name = bus_name, .model = bus_model, .baud = 19200,			\
	.link_option = "--i2c", .link_path = device,				\
	.driver = I2C_DRIVER, .plug = plug_i2c,					\
}

const struct bus buses[LCD_BUSES] = {
	[LCD_PTY] = {
		.name = "pty", .model = "mou-al202", .baud = 19200,
		.link_option = "--pty",
		.plug = plug_pty, .unplug = unplug_pty,
	},
	[LCD_ACM] = {
		.name = "acm", .model = "mou-al202", .baud = 19200,
		.link_option = "--device", .link_path = "/dev/ttyGS0",
		.plug = plug_acm, .unplug = unplug_acm,
	},
	[LCD_FTDI] = {
		.name = "ftdi", .model = "mou-al202", .baud = 19200,
		.link_option = "--device", .link_path = "/dev/rig/ftdi", .through_qemu = true,
		.plug = plug_ftdi, .unplug = unplug_ftdi,
	},
	[LCD_SERDEV] = SERDEV_BUS("serdev", "mos-al202a", 19200, "/dev/rig/serdev"),
	[LCD_SERDEV2] = SERDEV_BUS("serdev2", "lcd0821", 9600, "/dev/rig/serdev2"),
	[LCD_I2C] = I2C_BUS("i2c", "moi-al162a", "/dev/i2c-link"),
	[LCD_SMBUS] = I2C_BUS("smbus", "moi-al162a", "/dev/i2c-link-smbus"),
	[LCD_DT_PANEL] = I2C_BUS("dt-panel", "moi-al162a", "/dev/i2c-link-panel"),
	[LCD_DT_KEYPAD] = I2C_BUS("dt-keypad", "lk204-25", "/dev/i2c-link-keypad"),
};

int bus_bind(const struct lcd *lcd)
{
	char bind[PATH_MAX];

	if (rig_find(bind, sizeof(bind), "%s/bind", buses[lcd->bus].driver)) {
		rig_log("the driver for %s is not loaded", buses[lcd->bus].name);
		return -ENOENT;
	}
	return rig_write(bind, "%s", strrchr(lcd->port, '/') + 1);
}

int bus_unbind(const char *device)
{
	char unbind[PATH_MAX];

	if (rig_find(unbind, sizeof(unbind), "%s/driver/unbind", device))
		return 0;
	return rig_write(unbind, "%s", strrchr(device, '/') + 1);
}

/* It would go on holding a line of a panel that has gone, and with it the module. */
int release_gpio_leds(void)
{
	return bus_unbind("/sys/bus/platform/devices/leds");
}

int buses_reset(void)
{
	char device[64];
	int error = 0;

	while (!error && !rig_find(device, sizeof(device), "/sys/bus/serial/devices/*/driver"))
		error = bus_unbind(dirname(device));
	return error ?: rig_write("/sys/bus/serial/drivers_autoprobe", "0") ?:
	       rig_write(I2C_AUTOPROBE, "1") ?: unplug_acm(NULL) ?: unplug_ftdi(NULL) ?:
	       wait_for_path("/sys/class/misc/lcd*", false) ?: release_gpio_leds();
}
