/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the mirror share with one another. */
#ifndef MOCTL_BRIDGE_MIRROR_PRIVATE_H
#define MOCTL_BRIDGE_MIRROR_PRIVATE_H

#include "mirror.h"

/* The things of which a refusal is reported once. The settings come first. */
enum { REPORT_DRAWING = LENIENT_SETTINGS, REPORT_SAVING, REPORT_COLOUR };

static inline bool is_working(const struct mirror *mirror)
{
	return mirror->display && !mirror->failed;
}

static inline bool is_level(unsigned int setting)
{
	return setting == LENIENT_BRIGHTNESS || setting == LENIENT_CONTRAST;
}

static inline bool saves_every_level(const struct mirror *mirror)
{
	return mirror->display && mirror->display->info.caps & MOLCD_CAP_SAVES_ALWAYS;
}

/* mirror_report.c */
void mirror_report(struct mirror *mirror, unsigned int subject, const char *what, int error);

/* mirror_settings.c */
void mirror_forget_asked(struct mirror *mirror, unsigned int settings);
void mirror_yield_to_rivals(struct mirror *mirror, unsigned int to_read);
/* Sends the settings that the display lacks, and the saves that are due by @time. */
void mirror_catch_up(struct mirror *mirror, uint64_t time);
void mirror_take_settings(struct mirror *mirror, const struct lenient_effects *effects);

#endif /* MOCTL_BRIDGE_MIRROR_PRIVATE_H */
