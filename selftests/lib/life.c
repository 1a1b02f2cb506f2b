// SPDX-License-Identifier: GPL-2.0
/* Starting a display's emulator, attaching the driver to it, and the reverse. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "internal.h"

#define DISPLAYS	"/sys/class/misc/lcd*"

static void configure(struct lcd *lcd, const struct lcd_config *config)
{
	const struct bus *bus = &buses[config->bus];
	static unsigned int serial;

	*lcd = (struct lcd){
		.fd = -1,
		.bus = config->bus,
		.detect = config->detect,
		.baud = config->baud ?: bus->baud,
		.address = config->address ?: 0x28,
		.usb_id = config->usb_id,
	};
	snprintf(lcd->model, sizeof(lcd->model), "%s", config->model ?: bus->model);
	lcd->silent = !config->detect && (strstr(config->options ?: "", "mute=yes") ||
					  !strcmp(lcd->model, "adafruit-backpack"));
	snprintf(lcd->size, sizeof(lcd->size), "%s", config->size ?: "");
	snprintf(lcd->control, sizeof(lcd->control), RUN_DIR "/emu-%d-%u", getpid(),
		 __atomic_fetch_add(&serial, 1, __ATOMIC_RELAXED));
}

static int wait_for_emulator(struct lcd *lcd)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		if (emu_number(lcd, "violations") >= 0)
			return 0;
		if (waitpid(lcd->emulator, NULL, WNOHANG)) {
			lcd->emulator = 0;
			break;
		}
	}
	rig_log("the emulator did not start");
	return -ECHILD;
}

int lcd_power_on(struct lcd *lcd, const struct lcd_config *config)
{
	const struct bus *bus = &buses[config->bus];
	char pty[64], display[128];
	int error;

	configure(lcd, config);
	error = sweep_claim();
	if (error)
		return error;

	unlink(lcd->control);
	pty_path(lcd, pty, sizeof(pty));
	snprintf(display, sizeof(display), "--model %s %s%s --baud %u --address %u", lcd->model,
		 lcd->size[0] ? "--size " : "", lcd->size, lcd->baud, lcd->address);
	lcd->emulator = rig_spawn("moemu --realtime --control %s %s %s %s %s", lcd->control,
				  display, config->options ?: "", bus->link_option,
				  bus->link_path ?: pty);
	return lcd->emulator < 0 ? lcd->emulator : wait_for_emulator(lcd);
}

int lcd_plug(struct lcd *lcd)
{
	const struct bus *bus = &buses[lcd->bus];
	/* A tty brings no display with it, and USB takes long to enumerate. */
	int lock = rig_lock(bus->driver ? "displays" : bus->name), error = bus->plug(lcd);

	rig_unlock(lock);
	return error;
}

static bool listed(const glob_t *list, const char *path)
{
	for (size_t i = 0; i < list->gl_pathc; i++)
		if (!strcmp(list->gl_pathv[i], path))
			return true;
	return false;
}

static void name_display(struct lcd *lcd, const char *path)
{
	const char *name = strrchr(path, '/') + 1;

	snprintf(lcd->name, sizeof(lcd->name), "%s", name);
	snprintf(lcd->dev, sizeof(lcd->dev), "/dev/%s", name);
	snprintf(lcd->sysfs, sizeof(lcd->sysfs), "/sys/class/misc/%s", name);
}

/* A display on a pty has no parent, so it is known only by being new. */
static int find_new_display(struct lcd *lcd, const glob_t *before)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		glob_t now = {};

		glob(DISPLAYS, 0, NULL, &now);
		for (size_t i = 0; i < now.gl_pathc; i++)
			if (!listed(before, now.gl_pathv[i]))
				name_display(lcd, now.gl_pathv[i]);
		globfree(&now);
		if (lcd->name[0] && !access(lcd->dev, F_OK))
			return 0;
	}
	rig_log("no display appeared on %s", lcd->port);
	return -ETIMEDOUT;
}

static int attach_tty(struct lcd *lcd, const char *command)
{
	glob_t before = {};
	pid_t pid;
	int error;

	glob(DISPLAYS, 0, NULL, &before);
	if (command)
		pid = rig_spawn("env TTY=%s sh -c 'exec %s'", lcd->port, command);
	else
		pid = tty_hold(lcd->port, lcd->baud, lcd->silent);
	error = pid < 0 ? pid : find_new_display(lcd, &before);
	globfree(&before);
	lcd->holder = pid < 0 ? 0 : pid;
	return error;
}

static int attach_device(struct lcd *lcd)
{
	char path[128];
	int error = 0;

	/* One from the device tree has probed, or is probing, by itself. */
	if (rig_find(NULL, 0, "%s/driver", lcd->port))
		error = bus_bind(lcd);
	if (error && error != -EBUSY)
		return error;

	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		if (rig_find(path, sizeof(path), "%s/misc/lcd*", lcd->port))
			continue;
		name_display(lcd, path);
		if (!access(lcd->dev, F_OK))
			return 0;
	}
	rig_log("no display appeared on %s", lcd->port);
	return error ?: -ETIMEDOUT;
}

static int identify(struct lcd *lcd, bool declare)
{
	char model[sizeof(lcd->model)];
	int error = 0;

	if (declare && !buses[lcd->bus].driver)
		error = lcd_set(lcd, "model", "%s", lcd->model);
	if (!error && declare && lcd->size[0])
		error = lcd_set(lcd, "size", "%s", lcd->size);
	return error ?: lcd_get(lcd, "model", model, sizeof(model));
}

/* A daemon's first process starts it and exits. */
static void follow_daemon(struct lcd *lcd)
{
	char path[32], state[128];

	snprintf(path, sizeof(path), "/proc/%d/stat", lcd->holder);
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (rig_read(path, state, sizeof(state)) || strstr(state, ") S ") ||
		    strstr(state, ") Z "))
			break;
	lcd->holder = tty_find_holder(lcd->port, lcd->emulator) ?: lcd->holder;
	sweep_add(lcd->holder);
}

static void forget_display(struct lcd *lcd)
{
	if (lcd->fd >= 0)
		close(lcd->fd);
	lcd->fd = -1;
	lcd->name[0] = '\0';
}

static int connect_with(struct lcd *lcd, const char *command)
{
	int lock, error;

	forget_display(lcd);
	error = lcd_plug(lcd);
	if (error)
		return error;

	lock = rig_lock("displays");
	error = buses[lcd->bus].driver ? attach_device(lcd) : attach_tty(lcd, command);
	rig_unlock(lock);
	return error;
}

int lcd_connect(struct lcd *lcd)
{
	return connect_with(lcd, NULL);
}

int lcd_attach_with(struct lcd *lcd, const char *command)
{
	int error = connect_with(lcd, command) ?: identify(lcd, !command && !lcd->detect);

	if (error)
		return error;
	if (command)
		follow_daemon(lcd);

	error = lcd_open(lcd, O_WRONLY);
	if (error < 0)
		return error;
	lcd->fd = error;
	return 0;
}

int lcd_attach(struct lcd *lcd)
{
	return lcd_attach_with(lcd, NULL);
}

static int end_holder(struct lcd *lcd)
{
	int error = lcd->holder ? rig_end(lcd->holder, SIGTERM) : 0;

	lcd->holder = 0;
	return error;
}

static int wait_until_gone(const struct lcd *lcd)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (!lcd->name[0] || access(lcd->sysfs, F_OK))
			return 0;
	rig_log("%s did not go away", lcd->sysfs);
	return -ETIMEDOUT;
}

static int remove_display(struct lcd *lcd, bool pull)
{
	const struct bus *bus = &buses[lcd->bus];
	int lock = rig_lock("displays"), error;

	if (bus->driver) {
		/* If a test has unbound it already, its name may be another's by now. */
		error = lcd->port[0] ? bus_unbind(lcd->port) : 0;
		if (!error && lcd->bus == LCD_DT_PANEL)
			error = release_gpio_leds();
	} else {
		error = (pull ? bus->unplug(lcd) : end_holder(lcd)) ?: wait_until_gone(lcd);
		error = end_holder(lcd) ?: error;
	}
	forget_display(lcd);
	rig_unlock(lock);
	return error;
}

int lcd_detach(struct lcd *lcd)
{
	return remove_display(lcd, false);
}

int lcd_unplug(struct lcd *lcd)
{
	return remove_display(lcd, true);
}

int lcd_block(const struct lcd *lcd, bool blocked)
{
	switch (lcd->bus) {
	case LCD_PTY:
		return tty_stop_output(lcd->port, blocked);
	case LCD_ACM:
		return emu_do(lcd, "stall %d", blocked);
	case LCD_I2C:
		return emu_do(lcd, "dead %d", blocked);
	case LCD_SMBUS:
		return emu_do(lcd, "nak %d", blocked ? 100 : 0);
	default:
		return -EOPNOTSUPP;
	}
}

int lcd_start(struct lcd *lcd, const struct lcd_config *config)
{
	return lcd_power_on(lcd, config) ?: lcd_attach(lcd);
}

static int check_violations(const struct lcd *lcd)
{
	char violations[TEXT_MAX];
	int error = emu_ask(lcd, violations, sizeof(violations), "violations");

	if (error) {
		rig_log("the emulator does not answer: %s", strerror(-error));
		return error;
	}
	if (!violations[0])
		return 0;
	rig_log("the emulator saw violations:\n%s", violations);
	emu_show(lcd);
	return -EPROTO;
}

int lcd_stop(struct lcd *lcd)
{
	int error;

	if (lcd->emulator <= 0)
		return 0;

	emu_do(lcd, "stall 0");
	error = lcd_detach(lcd);
	error = emu_settle(lcd) ?: error;
	error = check_violations(lcd) ?: error;
	error = lcd_unplug(lcd) ?: error;
	error = rig_end(lcd->emulator, SIGTERM) ?: error;
	lcd->emulator = 0;
	return error;
}
