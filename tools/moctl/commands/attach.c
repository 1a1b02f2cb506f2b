// SPDX-License-Identifier: GPL-2.0
/* attach: from a serial port to a display. */

#include <linux/tty.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>

#include "command.h"
#include "formats/models.h"

#define DISCIPLINE	"matrix_orbital"
#define MODULE		"matrix-orbital-tty"

/* What the command line and the profile ask for. */
struct plan {
	unsigned int baud;
	const char *model;	/* NULL if it is to be detected */
	bool has_profile;
	struct profile profile;
};

/* The number is a module parameter, so it is looked up and never assumed. */
static int registered_discipline(void)
{
	FILE *file = fopen("/proc/tty/ldiscs", "re");
	int number, found = -1;
	char name[32];

	if (!file)
		return -1;
	while (fscanf(file, "%31s %d", name, &number) == 2)
		if (!strcmp(name, DISCIPLINE))
			found = number;
	fclose(file);
	return found;
}

static int find_discipline(void)
{
	static char * const modprobe[] = { "modprobe", MODULE, NULL };
	int number = registered_discipline();
	pid_t child;

	if (number < 0 && !posix_spawnp(&child, modprobe[0], NULL, NULL, modprobe, environ)) {
		waitpid(child, NULL, 0);
		number = registered_discipline();
	}
	if (number < 0)
		fail("the module %s cannot be loaded; install the driver for this kernel %s",
		     MODULE, "(see `dkms status`), and sign it if Secure Boot is on");
	return number;
}

/* Tells the driver whether to detect the model, or to wait until it is declared. */
static int mark_port(int tty, bool model_follows)
{
	struct termios mode;

	if (tcgetattr(tty, &mode))
		return -1;
	mode.c_cc[VEOL] = model_follows ? MOLCD_TTY_MODEL_FOLLOWS : _POSIX_VDISABLE;
	return tcsetattr(tty, TCSANOW, &mode);
}

static int take_port(int tty, const char *path, const struct plan *plan)
{
	int discipline = find_discipline();

	if (discipline < 0)
		return -1;
	if (mark_port(tty, plan->model) || tty_set_raw(tty, plan->baud))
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
	struct display *display = call->display;
	bool refused = plan->model && display_set_text(display, "model", plan->model);

	if (refused && model)
		return -1;
	if (size && display_set_text(display, "size", size))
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
	const char *rate = option(call, "baud");
	struct size glass;

	*baud = DEFAULT_BAUD;
	if (rate && parse_number("--baud", rate, MIN_BAUD, MAX_BAUD, baud))
		return -1;
	if (model && model_check_serial(model))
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

static int cmd_attach(struct call *call)
{
	struct plan plan;
	int tty, ret;

	if (check_options(call, &plan.baud) || display_require_admin("attach"))
		return -1;
	if (check_port_is_free(call)) {
		if (!option(call, "unasked"))
			return -1;
		/* Nobody asked for this display, so nothing has failed. */
		note("%s", failure());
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
	.usage = "[--model NAME] [--size COLSxROWS] [--baud RATE] [--profile FILE] [--force] TTY",
	.details =
	"Prints the display's device once it is ready. RATE is 19200 unless given.\n"
	"A port that another program has open or locked is taken only with --force.\n"
	"udev adds --unasked, which also spares a port that LCDd or lcd4linux is set up for.",
	.options = { "baud=" USUAL_RATES, "force", "model=MODEL", "profile=FILE", "size=SIZE",
		     "unasked" },
	.arguments = { "TTY" },
	.min_args = 1, .max_args = 1,
	.run = cmd_attach,
};
