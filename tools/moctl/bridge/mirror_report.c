// SPDX-License-Identifier: GPL-2.0
/* What the mirror makes of a refusal by the driver. */

#include "mirror_private.h"

void mirror_report(struct mirror *mirror, unsigned int subject, const char *what, int error)
{
	const struct molcd_info *info = &mirror->display->info;
	bool needs_save = (is_level(subject) || subject == REPORT_COLOUR) &&
			  saves_every_level(mirror);

	if (error == ENODEV || error == EIO || error == ETIMEDOUT)
		mirror->failed = true;
	if (error == ENODEV || mirror->reported & BIT(subject))
		return;
	mirror->reported |= BIT(subject);

	if (error == EPERM && needs_save)
		fail("the %s saves every change of %s, so that needs --save", info->model, what);
	else if (error == EPERM)
		fail("%s: the display is locked; as root, run `moctl lock none`", what);
	else
		display_explain(mirror->display, what, error);
	note("%s", failure());
}
