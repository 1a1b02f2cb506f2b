// SPDX-License-Identifier: GPL-2.0
/*
 * Sends any one command of the model's table. A command that changes something
 * which the driver keeps track of goes the usual way, so that the driver stays right.
 */

#include <linux/string.h>

#include "private.h"

static bool mo_raw_valid(const struct mo_identity *identity, enum mo_command command,
			 const struct molcd_command *request)
{
	return request->length == mo_command_arg_count(command, identity->size) &&
	       mo_command_args_valid(identity->model, identity->size, command, request->args);
}

static int mo_raw_submit(struct mo_control *control, enum mo_command command,
			 struct molcd_command *raw)
{
	struct mo_request request = { command, raw->args, MO_SEND_RAW, .reply = raw->reply };
	struct mo_identity identity = mo_loop_identity(control->loop);
	struct mo_loop *loop = control->loop;
	int err;

	/* The size or model may have changed while the bus lock was awaited. */
	if (!mo_raw_valid(&identity, command, raw))
		return -EINVAL;
	err = mo_confirm_generation(control, command);
	if (err)
		return err;

	raw->reply_length = mo_command_reply_length(command);
	if (raw->flags & MOLCD_COMMAND_KEEP)
		request.flags |= MO_SEND_KEEP;
	if (!(mo_command_flags(command) & MO_SETTING))
		return mo_loop_submit(loop, &request);

	if (mo_loop_setting(loop, MO_REMEMBER) && mo_loop_allows(loop, MO_CMD_REMEMBER))
		return -EPERM;
	return mo_submit_remembered(control, &request, MO_NO_COMMAND);
}

/* For a command whose effect the driver does not keep track of. */
static int mo_raw_untracked(struct mo_control *control, enum mo_command command,
			    struct molcd_command *request)
{
	int err;

	if (mo_command_saves(mo_model(control), command))
		return mo_save(control, command, request->args, request->length);

	err = mo_flush_and_lock(control);
	if (err)
		return err;
	err = mo_raw_submit(control, command, request);
	mo_loop_unlock(control->loop);
	if (err)
		return err;
	return mo_loop_flush(control->loop);
}

static int mo_raw_backlight_on(struct mo_control *control, u8 minutes)
{
	struct mo_loop *loop = control->loop;

	if (mo_setting_exists(mo_model(control), MO_TIMEOUT) &&
	    minutes != mo_loop_setting(loop, MO_TIMEOUT)) {
		int err = mo_setting_set(control, MO_TIMEOUT, minutes, MO_BY_USER);

		/* For a backlight that is on, a new timeout is the very command asked for. */
		if (err || mo_loop_setting(loop, MO_BACKLIGHT))
			return err;
	}
	return mo_setting_set(control, MO_BACKLIGHT, 1, MO_BY_USER);
}

/* Returns the highest brightness for which this display gets the VFD step @step. */
static u8 mo_raw_vfd_brightness(struct mo_control *control, u8 step)
{
	u8 brightness = U8_MAX;

	while (brightness &&
	       mo_loop_change_for(control->loop, MO_BRIGHTNESS, brightness).args[0] != step)
		brightness--;
	return brightness;
}

static int mo_raw_dispatch(struct mo_control *control, enum mo_command command,
			   struct molcd_command *request)
{
	enum mo_origin origin = mo_command_flags(command) & MO_SAVES ? MO_BY_SAVE : MO_BY_USER;
	const u8 *args = request->args;

	switch (command) {
	case MO_CMD_BACKLIGHT_ON:
		return mo_raw_backlight_on(control, args[0]);
	case MO_CMD_BACKLIGHT_OFF:
		return mo_setting_set(control, MO_BACKLIGHT, 0, origin);
	case MO_CMD_BRIGHTNESS:
	case MO_CMD_SAVE_BRIGHTNESS:
		return mo_setting_set(control, MO_BRIGHTNESS, args[0], origin);
	case MO_CMD_VFD_BRIGHTNESS:
	case MO_CMD_SAVE_VFD_BRIGHTNESS:
		return mo_setting_set(control, MO_BRIGHTNESS,
				      mo_raw_vfd_brightness(control, args[0]), origin);
	case MO_CMD_CONTRAST:
	case MO_CMD_SAVE_CONTRAST:
		return mo_setting_set(control, MO_CONTRAST, args[0], origin);
	case MO_CMD_COLOR:
		return mo_setting_set(control, MO_COLOR, args[0] << 16 | args[1] << 8 | args[2],
				      MO_BY_USER);
	case MO_CMD_GPO_ON:
	case MO_CMD_GPO_OFF:
		return mo_setting_set(control, MO_GPO1 + args[0] - 1, command == MO_CMD_GPO_ON,
				      origin);
	case MO_CMD_ONLY_GPO_ON:
	case MO_CMD_ONLY_GPO_OFF:
		return mo_setting_set(control, MO_GPO1, command == MO_CMD_ONLY_GPO_ON, origin);
	case MO_CMD_REMEMBER:
		return mo_setting_set(control, MO_REMEMBER, args[0], MO_BY_USER);
	case MO_CMD_LOCK:
	case MO_CMD_SAVE_LOCK:
		return mo_data_lock_set(control, args[2], command == MO_CMD_SAVE_LOCK);
	case MO_CMD_SET_SERIAL_NUMBER:
		return mo_save_serial_number(control, args[0] << 8 | args[1]);
	case MO_CMD_BAUD:
		return mo_set_baud(control, mo_baud_of_code(args[0]));
	case MO_CMD_CUSTOM_BAUD:
		return mo_set_baud_divisor(control, args[1] << 8 | args[0]);
	case MO_CMD_ADDRESS:
		return mo_set_address(control, args[0] >> 1);
	default:
		return mo_raw_untracked(control, command, request);
	}
}

/**
 * mo_raw_command() - do MOLCD_COMMAND
 * @control: the display's
 * @request: the command; gets the reply
 *
 * Return: 0, or the error that the command's own attribute or ioctl would give.
 */
int mo_raw_command(struct mo_control *control, struct molcd_command *request)
{
	struct mo_identity identity = mo_loop_identity(control->loop);
	int command;

	command = mo_command_find(identity.model, request->opcode);
	if (command < 0)
		return command;
	if (command == MO_CMD_SEND_KEYS && mo_on_i2c(control))
		return -EOPNOTSUPP;
	if (!mo_raw_valid(&identity, command, request))
		return -EINVAL;

	memset(request->reply, 0, sizeof(request->reply));
	return mo_raw_dispatch(control, command, request);
}
