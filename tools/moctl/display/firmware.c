// SPDX-License-Identifier: GPL-2.0

#include "backend.h"
#include "firmware.h"

int display_declare_firmware(struct display *display, const char *version)
{
	const struct molcd_info *info = &display->info;
	int declared = mo_firmware_parse(version), error;

	if (declared < 0 && strcasecmp(version, "unknown"))
		return fail_as(CAUSE_BAD_VALUE, "'%.40s' is not a firmware version such as 5.0",
			       version);
	error = -display->backend->set(display, FIRMWARE_ATTRIBUTE, version);
	if (error == ENOENT)
		return display_lacks(display, FIRMWARE_ATTRIBUTE);
	if (error)
		return display_explain(display, FIRMWARE_ATTRIBUTE, error);
	if (display_refresh(display))
		return -1;

	if (declared >= 0 && info->firmware != declared)
		note("the display says that it has firmware %x.%x, and that counts instead",
		     info->firmware >> 4, info->firmware & 0xf);
	return 0;
}
