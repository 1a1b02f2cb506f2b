// SPDX-License-Identifier: GPL-2.0
/* Commands that only write non-volatile memory, and those that read it back. */

#include <linux/string.h>

#include "private.h"

#define MO_FIRST_ADDRESS	0x08
#define MO_LAST_ADDRESS		0x77

static int mo_save_locked(struct mo_control *control, enum mo_command command, const u8 *args,
			  unsigned int count)
{
	struct mo_loop *loop = control->loop;
	struct mo_identity identity = mo_loop_identity(loop);
	int err = mo_loop_allows(loop, command);

	if (err == -EOPNOTSUPP)
		return err;
	if (count != mo_command_arg_count(command, identity.size) ||
	    !mo_command_args_valid(identity.model, identity.size, command, args))
		return -EINVAL;
	if (err)
		return err;
	if (!mo_loop_status(loop).wear_budget)
		return -EDQUOT;
	err = mo_confirm_generation(control, command);
	if (err)
		return err;

	/* Saving is slow, and flow control is used only with a display that is known to answer. */
	if (mo_model_has(identity.model, MO_CMD_FLOW_CONTROL_ON))
		mo_loop_firmware(loop, false);
	return mo_loop_submit(loop, &(struct mo_request){ command, args });
}

/**
 * mo_save() - send a command that only saves something
 * @control: the display's
 * @command: the command
 * @args: its arguments
 * @count: their number
 *
 * Return: 0, or -EINVAL if the arguments do not fit the command and the display.
 */
int mo_save(struct mo_control *control, enum mo_command command, const u8 *args,
	    unsigned int count)
{
	int err;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	err = mo_save_locked(control, command, args, count);
	mo_loop_unlock(control->loop);
	return err;
}

/**
 * mo_set_address() - change the I2C address, and follow the display there
 * @control: the display's
 * @address: in 7-bit form
 *
 * Return: 0; -EINVAL if that is reserved; or -EPERM if the display has stayed where it was.
 */
int mo_set_address(struct mo_control *control, unsigned int address)
{
	/* The display counts the read/write bit as part of its address. */
	u8 arg = address << 1;

	if (address < MO_FIRST_ADDRESS || address > MO_LAST_ADDRESS)
		return -EINVAL;
	return mo_save(control, MO_CMD_ADDRESS, &arg, 1);
}

static int mo_save_serial_number_locked(struct mo_control *control, u16 number)
{
	u8 bytes[] = { number >> 8, number }, saved[sizeof(bytes)];
	int err;

	/* Other displays give the same module type, and would wait for 14 more bytes. */
	if (!mo_loop_identity(control->loop).declared)
		return -EOPNOTSUPP;

	err = mo_save_locked(control, MO_CMD_SET_SERIAL_NUMBER, bytes, sizeof(bytes));
	if (err || !mo_loop_status(control->loop).firmware)
		return err;

	err = mo_ask(control, MO_CMD_GET_SERIAL_NUMBER, saved);
	if (err)
		return err;
	return memcmp(saved, bytes, sizeof(bytes)) ? -EEXIST : 0;
}

/**
 * mo_save_serial_number() - do MOLCD_SET_SERIAL_NUMBER
 * @control: the display's
 * @number: the number
 *
 * Return: 0, or -EEXIST if the display then reports another number.
 */
int mo_save_serial_number(struct mo_control *control, unsigned int number)
{
	int err;

	if (number > U16_MAX)
		return -EINVAL;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	err = mo_save_serial_number_locked(control, number);
	mo_loop_unlock(control->loop);
	return err;
}

/**
 * mo_read_saved() - read the customer data or the serial number
 * @control: the display's
 * @command: the command for that
 * @reply: gets it
 *
 * Return: 0 or an error.
 */
int mo_read_saved(struct mo_control *control, enum mo_command command, u8 *reply)
{
	int err;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;

	err = mo_loop_allows(control->loop, command);
	/* On I2C, silence looks like saved bytes. It cannot be mistaken for a version. */
	if (!err && mo_on_i2c(control))
		err = mo_ask(control, MO_CMD_GET_VERSION, reply);
	if (!err)
		err = mo_ask(control, command, reply);
	mo_loop_unlock(control->loop);
	return err;
}
