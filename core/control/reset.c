// SPDX-License-Identifier: GPL-2.0
/* The user's request to bring back a display that has lost its power or shows garbage. */

#include <linux/err.h>

#include "control.h"

/* The filler would overwrite the start-up screen, so the driver takes the glass over. */
static int mo_touch_for_reset(struct mo_control *control)
{
	struct mo_draft *draft = mo_edit_begin(control);

	if (IS_ERR(draft))
		return PTR_ERR(draft);

	draft->screen.touched = true;
	return mo_edit_end(control, mo_loop_lock_forbids_reset(control->loop) ? -EPERM : 0);
}

/* Returns once the screen, the glyphs and the known settings have been sent again. */
int mo_reset(struct mo_control *control)
{
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	int err;

	err = mo_touch_for_reset(control);
	if (err)
		return err;

	err = mo_port_lock(port);
	if (err)
		return err;
	/* Where turning Remember off is itself saved, only the privileged may do it. */
	if (mo_port_saves(port, MO_CMD_REMEMBER) && mo_caller_may_save() &&
	    !mo_wear_spend(&loop->wear, 1))
		mo_loop_need_setup(loop, MO_HAS(REMEMBER));
	control->firmware_tried = false;
	mo_loop_request_restore(loop, MO_RESTORE_RESET);
	mo_port_unlock(port);

	return mo_loop_flush(loop);
}
