// SPDX-License-Identifier: GPL-2.0
/* attach: from a serial port to a display that is set up. */

#include <linux/tty.h>
#include <sys/ioctl.h>

#include "command.h"
#include "display/firmware.h"
#include "formats/models.h"
#include "formats/ports.h"

/* What the command line and the profile ask for. */
struct plan {
	unsigned int baud;
	const char *model;	/* NULL if it is to be detected */
	bool has_profile;
	struct profile profile;
};

static int take_port(int tty, const char *path, const struct plan *plan)
{
	/* Tells the driver whether to detect the model, or to wait until it is declared. */
	unsigned char mark = plan->model ? MOLCD_TTY_MODEL_FOLLOWS : _POSIX_VDISABLE;
	int discipline = serial_find_discipline();

	if (discipline < 0)
		return -1;
	if (serial_mark(tty, mark) || tty_set_raw(tty, plan->baud))
		return fail("cannot set %s to %u baud: %s", path, plan->baud, strerror(errno));
	nodes_move_plain_files();
	if (ioctl(tty, TIOCSETD, &discipline))
		return fail("cannot attach %s: %s; `dmesg` may say why", path, strerror(errno));
	return 0;
}

/* A display without its profile is of more use than none, so its faults are only reported. */
static void drop_profile(void)
{
	note("%s", failure());
	note("the display is attached without its profile; correct that, then run `moctl apply`");
}

static void plan_model_and_profile(const struct call *call, struct plan *plan)
{
	const char *path = option(call, "profile"), *model;

	plan->model = option(call, "model");
	plan->has_profile = path && !profile_read(&plan->profile, path);
	model = plan->has_profile && !plan->model ? profile_value(&plan->profile, "model") : NULL;
	if (model && model_check_serial(model)) {
		fail_in(path, 0);
		plan->has_profile = false;
	} else if (model) {
		plan->model = model;
	}
	if (path && !plan->has_profile)
		drop_profile();
}

static int configure(const struct call *call, const struct plan *plan)
{
	const char *model = option(call, "model"), *size = option(call, "size");
	const char *firmware = option(call, "firmware");
	struct display *display = call->display;
	bool refused = plan->model && display_set_text(display, "model", plan->model);

	if (refused && model)
		return -1;
	if (size && display_set_text(display, "size", size))
		return -1;
	if (firmware && !refused && display_declare_firmware(display, firmware))
		return -1;
	if (refused || (plan->has_profile && apply_profile(display, &plan->profile, false)))
		drop_profile();
	if (!model && !strcmp(display->info.model, GENERIC_MODEL))
		note("the display was not identified, and has few settings; name it with --model");
	return 0;
}

static int set_up_display(struct call *call, int tty, const struct plan *plan)
{
	struct display *display = call->display;
	char name[NAME_SIZE];
	uint32_t index;

	if (ioctl(tty, MOLCD_TTY_GET_INDEX, &index))
		return fail("%s went away while it was being attached", call->args[0]);
	snprintf(name, sizeof(name), "%u", index);
	if (display_open(display, name, true) || configure(call, plan))
		return -1;
	nodes_explain_first();
	printf("/dev/%s\n", display->name);
	fflush(stdout);
	service_report_ready();
	return 0;
}

static int hold(struct display *display, int signals)
{
	struct pollfd stop = { .fd = signals, .events = POLLIN };

	while (!display_wait(display, &stop, 1, NEVER))
		if (stop.revents)
			return display_drain(display);
	if (errno != ENODEV)
		return -1;
	note("%s was unplugged", display->path);
	return 0;
}

static int attach(struct call *call, int tty, const struct plan *plan)
{
	int signals = open_stop_signals(0), ret, none = N_TTY;

	if (signals < 0)
		return -1;
	ret = take_port(tty, call->args[0], plan);
	if (!ret) {
		ret = set_up_display(call, tty, plan);
		if (!ret)
			ret = hold(call->display, signals);
		/* Closing is not enough if another process has the port open. */
		ioctl(tty, TIOCSETD, &none);
	}
	close(signals);
	return ret;
}

static int check_options(const struct call *call, unsigned int *baud)
{
	const char *model = option(call, "model"), *size = option(call, "size");
	const char *rate = option(call, "baud"), *firmware = option(call, "firmware");
	struct size glass;

	*baud = DEFAULT_BAUD;
	if (rate && parse_number("--baud", rate, MIN_BAUD, MAX_BAUD, baud))
		return -1;
	if (model && !option(call, "existing") && model_check_serial(model))
		return -1;
	if (firmware && ports_check_firmware(firmware))
		return -1;
	return size ? parse_size(size, &glass) : 0;
}

/* This comes before the port is opened, which alone resets some devices. */
static int check_port_is_free(const struct call *call)
{
	if (option(call, "force"))
		return 0;
	if (option(call, "unasked") && port_check_unclaimed(call->args[0]))
		return -1;
	return port_check_unused(call->args[0]);
}

/* Its model was declared with it, so a profile's model is checked against that, and not taken. */
static int set_up_existing(struct call *call, struct plan *plan)
{
	const char *path = option(call, "profile");

	if (display_open(call->display, call->args[0], true))
		return -1;
	if (option(call, "baud"))
		note("the baud rate is left alone: it is set only for a port that is attached");
	plan->model = option(call, "model");
	plan->has_profile = path && !profile_read(&plan->profile, path);
	if (path && !plan->has_profile)
		drop_profile();
	return configure(call, plan);
}

static int cmd_attach(struct call *call)
{
	struct plan plan;
	int tty, ret;

	if (check_options(call, &plan.baud) || display_require_admin("attach"))
		return -1;
	if (option(call, "existing"))
		return set_up_existing(call, &plan);
	if (check_port_is_free(call)) {
		if (!option(call, "unasked"))
			return -1;
		/* Nobody asked for this display, so nothing has failed. */
		note("%s", failure());
		service_report_ready();
		return 0;
	}

	tty = serial_open(call->args[0], option(call, "force"));
	if (tty < 0)
		return -1;
	plan_model_and_profile(call, &plan);
	ret = attach(call, tty, &plan);
	close(tty);
	return ret;
}

COMMAND(attach) = {
	.summary = "make a serial port a display, until stopped or unplugged",
	.usage = "[SETUP] [--baud RATE] [--force] TTY\n[SETUP] --existing DISPLAY",
	.details =
	"SETUP is [--model NAME] [--size COLSxROWS] [--firmware VERSION] [--profile FILE].\n"
	"Prints the display's device once it is ready. RATE is 19200 unless given.\n"
	"A port that another program has open or locked is taken only with --force.\n"
	"udev adds --unasked, which also spares a port that LCDd or lcd4linux is set up for.\n"
	"--existing sets up a display that needs no attaching, such as one on I2C, and ends.",
	.options = { "baud=" USUAL_RATES, "existing", "firmware=VERSION", "force", "model=MODEL",
		     "profile=FILE", "size=SIZE", "unasked" },
	.arguments = { "TTY" },
	.min_args = 1, .max_args = 1,
	.run = cmd_attach,
};
