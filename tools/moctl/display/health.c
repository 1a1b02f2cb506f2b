// SPDX-License-Identifier: GPL-2.0
/* Whether a display is listening, as far as its answers tell. */

#include "display.h"
#include "formats/models.h"
#include "formats/usb_ids.h"

#define SILENT	"it may be off, at another baud rate, or under the command lock"

bool display_has_answered(struct display *display)
{
	char link[NAME_SIZE];

	if (display->info.known & MOLCD_KNOWN_FIRMWARE)
		return true;
	return !display_get(display, "link", link, sizeof(link)) &&
	       (!strcmp(link, "ok") || !strcmp(link, "mute"));
}

/* A serial display may be wired without the line that carries its answers. */
static bool has_return_line(struct display *display)
{
	return display_has_answered(display) || model_is_usb(display->info.model) ||
	       usb_id_is_character_display(sysfs_usb_id(display->sysfs));
}

enum health display_check(struct display *display)
{
	if (!display_ioctl(display, "asking the display", MOLCD_CHECK, NULL))
		return HEALTH_WELL;

	switch (errno) {
	case EOPNOTSUPP:
		fail("the %s answers no question", display->info.model);
		return HEALTH_UNKNOWN;
	case EPERM:
	case ENOTTY:
		return HEALTH_UNKNOWN;
	case ETIMEDOUT:
		if (has_return_line(display)) {
			fail_as(CAUSE_NO_ANSWER, "the display does not answer; " SILENT);
			return HEALTH_FAILING;
		}
		fail("the display has never answered; unless it has no return line, " SILENT);
		return HEALTH_UNKNOWN;
	default:
		return HEALTH_FAILING;
	}
}

/* Most of what is saved cannot be read back, so an answer afterwards is all the evidence. */
int display_confirm_saves(struct display *display)
{
	enum health health;

	if (display_refresh(display))
		return -1;
	if (display->info.nv_writes == display->earlier_saves ||
	    !model_answers(display->info.model))
		return 0;
	if (display->info.data_lock & MOLCD_LOCK_COMMANDS && display_has_answered(display))
		return 0;

	health = display_check(display);
	if (health == HEALTH_FAILING)
		return fail("probably nothing was saved: %s", failure());
	if (health == HEALTH_UNKNOWN)
		note("the save is not confirmed: %s", failure());
	return 0;
}
