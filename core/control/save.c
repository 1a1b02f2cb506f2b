// SPDX-License-Identifier: GPL-2.0
/* Commands that only write non-volatile memory, and those that read it back. */

#include <linux/string.h>

#include "control.h"

/* Catches up, spends one write and starts the packet for it. */
int mo_save_prepare(struct mo_control *control)
{
	int err;

	err = mo_loop_catch_up(control->loop);
	if (err)
		return err;
	err = mo_wear_spend(&control->loop->wear, 1);
	if (err)
		return err;

	mo_port_new_packet(control->port);
	return 0;
}

static int mo_save_check(struct mo_control *control, enum mo_command command, const u8 *args,
			 unsigned int count)
{
	const struct mo_identity *identity = &control->port->identity;

	if (!mo_port_has(control->port, command))
		return -EOPNOTSUPP;
	if (count != mo_command_arg_count(command, identity->size))
		return -EINVAL;
	if (!mo_command_args_valid(identity->model, identity->size, command, args))
		return -EINVAL;
	if (mo_loop_lock_forbids(control->loop, command))
		return -EPERM;
	if (!mo_wear_budget(&control->loop->wear))
		return -EDQUOT;
	return 0;
}

static int mo_save_locked(struct mo_control *control, enum mo_command command, const u8 *args,
			  unsigned int count)
{
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	int err;

	err = mo_save_check(control, command, args, count);
	if (err)
		return err;

	/* Saving is slow, and flow control is used only with a display that is known to answer. */
	if (mo_port_has(port, MO_CMD_FLOW_CONTROL_ON))
		mo_loop_learn_firmware(loop);

	err = mo_save_prepare(control);
	if (err)
		return err;
	mo_port_add(port, command, args);

	/*
	 * A display that is larger than we assume would save whatever follows as the
	 * rest of its start-up screen. So blanks follow, which a smaller one prints.
	 */
	if (command == MO_CMD_STARTUP_SCREEN && !port->identity.size_known) {
		mo_port_add_blanks(port, MOLCD_MAX_CELLS - count, true);
		mo_loop_request_restore(loop, MO_RESTORE_REDRAW);
	}
	return mo_loop_send_packet(loop, 1);
}

int mo_save(struct mo_control *control, enum mo_command command, const u8 *args,
	    unsigned int count)
{
	int err;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_save_locked(control, command, args, count);
	mo_port_unlock(control->port);
	return err;
}

static int mo_save_serial_number_locked(struct mo_control *control, u16 number)
{
	u8 bytes[] = { number >> 8, number }, saved[sizeof(bytes)];
	int err;

	/* Other displays give the same module type, and would wait for 14 more bytes. */
	if (!control->port->identity.declared)
		return -EOPNOTSUPP;

	err = mo_save_locked(control, MO_CMD_SET_SERIAL_NUMBER, bytes, sizeof(bytes));
	if (err || !control->loop->firmware)
		return err;

	err = mo_loop_query(control->loop, MO_CMD_GET_SERIAL_NUMBER, saved);
	if (err)
		return err;
	return memcmp(saved, bytes, sizeof(bytes)) ? -EEXIST : 0;
}

int mo_save_serial_number(struct mo_control *control, unsigned int number)
{
	int err;

	if (number > U16_MAX)
		return -EINVAL;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_save_serial_number_locked(control, number);
	mo_port_unlock(control->port);
	return err;
}

static int mo_read_saved_locked(struct mo_loop *loop, enum mo_command command, u8 *reply)
{
	int err;

	err = mo_loop_check(loop, command);
	if (err)
		return err;

	/* On I2C, silence looks like saved bytes. It cannot be mistaken for a version. */
	if (mo_port_is_i2c(loop->port)) {
		err = mo_loop_query(loop, MO_CMD_GET_VERSION, reply);
		if (err)
			return err;
	}
	return mo_loop_query(loop, command, reply);
}

/* @command reads the customer data or the serial number. */
int mo_read_saved(struct mo_control *control, enum mo_command command, u8 *reply)
{
	int err;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_read_saved_locked(control->loop, command, reply);
	mo_port_unlock(control->port);
	return err;
}
