// SPDX-License-Identifier: GPL-2.0
/*
 * Changes the baud rate. The display saves it at once, so a rate that the host
 * cannot follow to would cut the display off until its override jumper is set.
 */

#include <linux/device.h>
#include <linux/math.h>

#include "private.h"

#define MO_BAUD_CLOCK		2000000
#define MO_MIN_BAUD		977
#define MO_MAX_BAUD		153800
/* The manual's codes for slower rates look like divisors cut to a byte. */
#define MO_MIN_CODED_BAUD	4800

static int mo_trusted_baud_code(unsigned int baud)
{
	return baud < MO_MIN_CODED_BAUD ? -EINVAL : mo_baud_code(baud);
}

/* Sends @command with @code, and has the host follow to @baud. */
static int mo_send_baud(struct mo_control *control, enum mo_command command, unsigned int code,
			unsigned int baud)
{
	u8 args[] = { code, code >> 8 };

	return mo_loop_submit(control->loop, &(struct mo_request){ command, args, .value = baud });
}

/* Leaves the host at @baud. */
static bool mo_answers_at(struct mo_control *control, unsigned int baud)
{
	u8 version;

	if (baud != control->bus->baud && mo_loop_set_baud(control->loop, baud, false))
		return false;
	return !mo_ask(control, MO_CMD_GET_VERSION, &version);
}

/*
 * The manual's formula for a custom rate gives twice what its own table of
 * standard rates implies, and this display has followed the table. Send it on to
 * @baud if its slower clock can make that, and else back to the rate from @before.
 */
static int mo_correct_half_baud(struct mo_control *control, unsigned int baud, unsigned int before)
{
	unsigned int divisor = DIV_ROUND_CLOSEST(MO_BAUD_CLOCK / 2, baud);
	int code = mo_trusted_baud_code(before);
	int err;

	if (mo_baud_near(baud, MO_BAUD_CLOCK / 2 / divisor)) {
		err = mo_send_baud(control, MO_CMD_CUSTOM_BAUD, divisor - 1, baud);
		if (err)
			return err;
		return mo_answers_at(control, baud) ? 0 : -ETIMEDOUT;
	}

	divisor = DIV_ROUND_CLOSEST(MO_BAUD_CLOCK / 2, before);
	if (code >= 0)
		err = mo_send_baud(control, MO_CMD_BAUD, code, before);
	else
		err = mo_send_baud(control, MO_CMD_CUSTOM_BAUD, divisor - 1, before);
	return err ?: -EINVAL;
}

/* Looks for a display that is silent at its new rate. */
static int mo_find_lost_display(struct mo_control *control, enum mo_command command,
				unsigned int baud, unsigned int before)
{
	if (command == MO_CMD_CUSTOM_BAUD && mo_answers_at(control, baud / 2))
		return mo_correct_half_baud(control, baud, before);
	/* It may have ignored the command, as it does under a lock that we do not know of. */
	if (mo_answers_at(control, before))
		return -EPERM;

	dev_warn(control->bus->display_dev, "no answer at %u or %u baud\n", baud, before);
	mo_loop_set_baud(control->loop, baud, false);
	return -ETIMEDOUT;
}

static int mo_check_baud(struct mo_control *control, enum mo_command command, unsigned int baud)
{
	bool custom = command == MO_CMD_CUSTOM_BAUD;
	int err;

	if (mo_on_i2c(control))
		return -EOPNOTSUPP;
	err = mo_loop_allows(control->loop, command);
	if (err)
		return err;
	/* A custom rate may come out halved, and need a second write to correct it. */
	if (mo_loop_status(control->loop).wear_budget < 1 + custom)
		return -EDQUOT;

	err = mo_loop_set_baud(control->loop, baud, true);
	if (err || !custom)
		return err;
	return mo_loop_set_baud(control->loop, baud / 2, true);
}

static int mo_change_baud_locked(struct mo_control *control, enum mo_command command,
				 unsigned int code, unsigned int baud)
{
	unsigned int before = control->bus->baud;
	bool answers;
	int err;

	err = mo_check_baud(control, command, baud) ?: mo_confirm_generation(control, command);
	if (err)
		return err;
	answers = mo_answers_at(control, before);
	if (command == MO_CMD_CUSTOM_BAUD && !answers)
		return -ETIMEDOUT;

	err = mo_send_baud(control, command, code, baud);
	if (err)
		return err;
	if (!answers || mo_answers_at(control, baud))
		return 0;

	err = mo_find_lost_display(control, command, baud, before);
	/* The queries at a wrong rate have reached the display as noise. */
	mo_loop_restore(control->loop, MO_RESTORE_RESET, false);
	return err;
}

static int mo_change_baud(struct mo_control *control, enum mo_command command, unsigned int code,
			  unsigned int baud)
{
	int err;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	err = mo_change_baud_locked(control, command, code, baud);
	mo_loop_unlock(control->loop);
	return err;
}

/**
 * mo_set_baud() - change the baud rate, and follow the display there
 * @control: the display's
 * @baud: the rate
 *
 * Return: 0; -EINVAL unless both ends are known to make it; or -EPERM if the
 * display has stayed where it was.
 */
int mo_set_baud(struct mo_control *control, unsigned int baud)
{
	int code = mo_trusted_baud_code(baud);
	unsigned int divisor;

	if (code >= 0)
		return mo_change_baud(control, MO_CMD_BAUD, code, baud);
	if (baud < MO_MIN_BAUD || baud > MO_MAX_BAUD)
		return -EINVAL;

	divisor = DIV_ROUND_CLOSEST(MO_BAUD_CLOCK, baud);
	if (!mo_baud_near(baud, MO_BAUD_CLOCK / divisor))
		return -EINVAL;
	return mo_change_baud(control, MO_CMD_CUSTOM_BAUD, divisor - 1, baud);
}

/* @divisor is the argument of the display's own command for a custom rate. */
int mo_set_baud_divisor(struct mo_control *control, unsigned int divisor)
{
	unsigned int baud = MO_BAUD_CLOCK / (divisor + 1);

	if (baud < MO_MIN_BAUD || baud > MO_MAX_BAUD)
		return -EINVAL;
	return mo_change_baud(control, MO_CMD_CUSTOM_BAUD, divisor, baud);
}
