// SPDX-License-Identifier: GPL-2.0
/* Requests to the keypad. */

#include "private.h"

/**
 * mo_keys_start() - get a keypad ready for a reader
 * @control: the display's
 *
 * This sends the set-up if that has waited, and drops the keys that an I2C display has buffered.
 */
void mo_keys_start(struct mo_control *control)
{
	struct mo_request request = { MO_NO_COMMAND };

	if (mo_loop_lock(control->loop))
		return;
	if (mo_on_i2c(control))
		request.command = MO_CMD_FLUSH_KEYS;
	control->stale_keys = mo_loop_submit(control->loop, &request);
	mo_loop_unlock(control->loop);
}

/**
 * mo_keys_poll() - take one key from a display on I2C
 * @control: the display's
 *
 * Return: the display's reply, or an error.
 */
int mo_keys_poll(struct mo_control *control)
{
	u8 reply;
	int err;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	if (control->stale_keys)
		err = mo_loop_submit(control->loop, &(struct mo_request){ MO_CMD_FLUSH_KEYS });
	control->stale_keys = err;
	if (!err)
		err = mo_ask(control, MO_CMD_POLL_KEY, &reply);
	mo_loop_unlock(control->loop);
	return err ?: reply;
}
