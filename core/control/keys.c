// SPDX-License-Identifier: GPL-2.0
/* Requests to the keypad. After an error, the loop sends a set-up command when it can. */

#include <linux/math64.h>

#include "control.h"

#define MO_DEBOUNCE_STEP_US	6554

void mo_keys_set_debounce(struct mo_control *control, unsigned int ms)
{
	u64 steps = DIV_ROUND_CLOSEST_ULL(ms * 1000ULL, MO_DEBOUNCE_STEP_US);

	if (mo_port_lock(control->port))
		return;
	control->loop->debounce = min_t(u64, steps, U8_MAX);
	mo_loop_need_setup(control->loop, MO_HAS(DEBOUNCE));
	mo_port_unlock(control->port);
}

/* Sends the set-up if that has waited, and drops the keys that an I2C display has buffered. */
void mo_keys_start(struct mo_control *control)
{
	if (mo_port_lock(control->port))
		return;
	if (mo_port_is_i2c(control->port))
		mo_loop_need_setup(control->loop, MO_HAS(FLUSH_KEYS));
	mo_loop_catch_up(control->loop);
	mo_port_unlock(control->port);
}

/* Returns the display's reply to one poll, or an error. */
int mo_keys_poll(struct mo_control *control)
{
	u8 reply;
	int err;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_loop_query(control->loop, MO_CMD_POLL_KEY, &reply);
	mo_port_unlock(control->port);
	return err ?: reply;
}
