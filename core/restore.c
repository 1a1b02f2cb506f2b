// SPDX-License-Identifier: GPL-2.0
/* Puts a display into a known state: at first, after a fault, and on request. */

#include <linux/jiffies.h>

#include "display.h"

/* Stop with room for a UART's FIFO and a step to spare; go on when nearly empty. */
#define MO_FLOW_FULL		40
#define MO_FLOW_EMPTY		8

/* Does not wake the worker. */
void mo_restore_note(struct mo_display *display, enum mo_restore restore)
{
	spin_lock_irq(&display->lock);
	display->request.restore = max(display->request.restore, restore);
	spin_unlock_irq(&display->lock);
}

void mo_restore_request(struct mo_display *display, enum mo_restore restore)
{
	spin_lock_irq(&display->lock);
	display->request.restore = max(display->request.restore, restore);
	mo_link_kick(display);
	spin_unlock_irq(&display->lock);
}

/* What a display forgets with its power. None of it writes non-volatile memory. */
static u64 mo_volatile_setup(struct mo_display *display)
{
	u64 setup = MO_HAS(REMEMBER);

	if (mo_command_saves(display->identity.model, MO_CMD_REMEMBER))
		setup = 0;
	if (mo_on_i2c(display) || !mo_answers(display))
		setup |= MO_HAS(ROUTE_REPLIES);
	if (mo_answers(display))
		setup |= MO_HAS(FLOW_CONTROL_ON);
	if (display->link.debounce >= 0)
		setup |= MO_HAS(DEBOUNCE);
	if (mo_on_i2c(display))
		return setup | MO_HAS(BUFFER_KEYS);
	return setup | MO_HAS(SEND_KEYS) | MO_HAS(KEY_MODE);
}

/* The model has been set: by the firmware tables, by detection or by the user. */
void mo_setup_new_model(struct mo_display *display)
{
	const struct mo_model *model = display->identity.model;
	struct mo_link *link = &display->link;

	link->setup = mo_volatile_setup(display) | MO_HAS(REMEMBER);
	/* Where this is a saved setting, it is sent here so that no redraw has to. */
	if (mo_command_saves(model, MO_CMD_SCROLL_OFF))
		link->setup |= MO_HAS(SCROLL_OFF);
	/* A probe has to send something to learn whether a display is there. */
	if (mo_on_i2c(display) && !mo_has(display, MO_CMD_ROUTE_REPLIES))
		link->setup |= MO_HAS(WRAP_ON);
}

static int mo_setup_send_one(struct mo_display *display, enum mo_command command)
{
	u8 args[2] = { };

	switch (command) {
	case MO_CMD_ROUTE_REPLIES:
		args[0] = !mo_on_i2c(display);
		break;
	case MO_CMD_FLOW_CONTROL_ON:
		args[0] = MO_FLOW_FULL;
		args[1] = MO_FLOW_EMPTY;
		mo_receiver_heed_flow_control(display);
		break;
	case MO_CMD_DEBOUNCE:
		args[0] = display->link.debounce;
		break;
	case MO_CMD_KEY_MODE:
		args[0] = 1;
		break;
	case MO_CMD_SCROLL_OFF:
		if (mo_wear_spend(display, 1))
			return 0;
		break;
	default:
		break;
	}

	mo_wire_start(display);
	mo_wire_add(display, command, args);
	return mo_wire_post(display);
}

/* In the order of the commands' numbers, which puts Remember before what it would save. */
int mo_setup_send(struct mo_display *display)
{
	const struct mo_model *model = display->identity.model;
	struct mo_link *link = &display->link;
	enum mo_command command;
	int err = 0;

	for (command = 0; !err && command < MO_CMD_COUNT && link->setup >> command; command++) {
		if (!(link->setup & BIT_ULL(command)) ||
		    mo_command_locked(model, link->lock, command))
			continue;
		link->setup &= ~BIT_ULL(command);
		if (mo_model_has(model, command))
			err = mo_setup_send_one(display, command);
	}
	return err;
}

/*
 * Enough blanks to complete any command that garbage has begun. That may be one
 * that stores them, and only on I2C can a busy display hold the host off.
 */
static int mo_restore_send_filler(struct mo_display *display)
{
	unsigned int cells = mo_cells(display->identity.size);
	struct mo_packet *packet = mo_wire_start(display);

	/* Customer data takes as long again to store, once it is all there. */
	while (packet->len <= max_t(unsigned int, cells, 2 * MOLCD_DATA_SIZE))
		mo_packet_add_text(packet, ' ');
	if (!mo_on_i2c(display))
		display->wire.slow_bytes = packet->len;
	return mo_wire_post(display);
}

int mo_restore_begin(struct mo_display *display)
{
	bool may_lift = !mo_command_saves(display->identity.model, MO_CMD_LOCK);
	struct mo_link *link = &display->link;
	enum mo_restore restore;
	int err = 0;

	spin_lock_irq(&display->lock);
	restore = display->request.restore;
	display->request.restore = MO_RESTORE_NONE;
	spin_unlock_irq(&display->lock);

	if (!restore || (restore == MO_RESTORE_REFRESH && (link->restoring || link->keep)))
		return 0;
	/* A lost cursor could never be found again, so go on trusting it. */
	if (link->lock & MOLCD_LOCK_COMMANDS && !may_lift)
		return 0;

	link->restoring = true;
	link->keep = false;
	link->setup |= mo_volatile_setup(display);
	mo_settings_restore(display);
	if (restore == MO_RESTORE_REFRESH)
		mo_planner_doubt(&link->planner);
	else
		mo_planner_forget(&link->planner);

	if (restore == MO_RESTORE_RESET)
		err = mo_restore_send_filler(display);
	if (!err && link->lock && may_lift)
		err = mo_data_lock_send(display, 0);
	if (err)
		mo_restore_note(display, restore);
	return err;
}

/* Where turning Remember off is a write itself, a restore leaves that to the privileged. */
int mo_restore_reset(struct mo_display *display)
{
	int err = mo_link_enter(display);

	if (err)
		return err;
	if (mo_command_saves(display->identity.model, MO_CMD_REMEMBER) &&
	    mo_may_save() && !mo_wear_spend(display, 1))
		display->link.setup |= MO_HAS(REMEMBER);
	mo_restore_request(display, MO_RESTORE_RESET);
	mo_link_leave(display);

	return mo_link_flush(display);
}

static void mo_refresh_schedule(struct mo_display *display)
{
	unsigned int seconds = display->request.refresh_seconds;

	if (seconds && !display->closing)
		mod_delayed_work(mo_workqueue, &display->link.refresh_work, seconds * HZ);
	else
		cancel_delayed_work(&display->link.refresh_work);
}

void mo_refresh_work(struct work_struct *work)
{
	struct mo_display *display = container_of(work, struct mo_display, link.refresh_work.work);

	mo_restore_request(display, MO_RESTORE_REFRESH);
	spin_lock_irq(&display->lock);
	mo_refresh_schedule(display);
	spin_unlock_irq(&display->lock);
}

void mo_refresh_set(struct mo_display *display, unsigned int seconds)
{
	spin_lock_irq(&display->lock);
	display->request.refresh_seconds = seconds;
	mo_refresh_schedule(display);
	spin_unlock_irq(&display->lock);
}
