/* SPDX-License-Identifier: GPL-2.0 */
/* Brightness, contrast, backlight and outputs: what was last set, and sending it. */
#ifndef _MATRIX_ORBITAL_SETTINGS_H
#define _MATRIX_ORBITAL_SETTINGS_H

#include <linux/workqueue.h>

#include "text/escapes.h"
#include "model/models.h"

struct mo_display;

enum mo_setting {
	MO_BRIGHTNESS,
	MO_CONTRAST,
	/* 0xRRGGBB */
	MO_COLOR,
	MO_BACKLIGHT,
	MO_TIMEOUT,
	MO_GPO1,
	/* These two have setters of their own. */
	MO_REMEMBER = MO_GPO1 + MO_MAX_GPOS,
	MO_DATA_LOCK,
	MO_SETTING_COUNT
};

enum mo_origin {
	/* Saved if Remember is on and the caller is privileged. */
	MO_BY_USER,
	/* Saved, or refused. */
	MO_BY_SAVE,
	/* The holder of a GPO line, which may be a trigger. Never saved. */
	MO_BY_GPIO,
};

/**
 * struct mo_settings - under the spinlock
 * @values: as last set, else as assumed
 * @known: bits of the settings that have been set
 * @pending: bits of those that the worker is to send
 * @held: bits of the GPOs that gpiolib has handed out
 * @lit_at: boot time in seconds at which the backlight's timeout started
 * @flashing: the backlight is on for a moment, whatever its setting
 * @flash_work: ends that
 */
struct mo_settings {
	u32 values[MO_SETTING_COUNT];
	unsigned long known;
	unsigned long pending;
	unsigned long held;
	time64_t lit_at;
	bool flashing;
	struct delayed_work flash_work;
};

void mo_settings_init(struct mo_display *display);
bool mo_setting_exists(const struct mo_model *model, enum mo_setting setting);
u32 mo_setting_max(enum mo_setting setting);
u32 mo_setting_get(struct mo_display *display, enum mo_setting setting);
bool mo_settings_lock_forbids(struct mo_display *display, enum mo_command command);

/* These wait for the wire. */
int mo_setting_set(struct mo_display *display, enum mo_setting setting, u32 value,
		   enum mo_origin origin);
int mo_remember_set(struct mo_display *display, bool on);

/* These do not, and the first may be called in any context. */
int mo_setting_post(struct mo_display *display, enum mo_setting setting, u32 value,
		    bool may_store);
void mo_settings_post_effects(struct mo_display *display, const struct mo_effects *effects);
void mo_settings_end_flash(struct mo_display *display);

/* These need io_lock. */
void mo_setting_record(struct mo_display *display, enum mo_setting setting, u32 value);
bool mo_remember_applies(struct mo_display *display, unsigned int writes);
int mo_settings_send_pending(struct mo_display *display);
void mo_settings_restore(struct mo_display *display);

#endif /* _MATRIX_ORBITAL_SETTINGS_H */
