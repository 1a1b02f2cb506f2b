/* SPDX-License-Identifier: GPL-2.0 */
/* What a display is behind display.h: the real device, or a preview. */
#ifndef MOCTL_DISPLAY_BACKEND_H
#define MOCTL_DISPLAY_BACKEND_H

#include <sys/stat.h>

#include "display.h"
#include "formats/models.h"

struct display_backend {
	/* These fail with a message. The last two are NULL if they never would. */
	int (*open)(struct display *display, const char *path, const struct stat *status,
		    bool writable);
	int (*may_set)(struct display *display, const struct setting *setting);
	int (*may_save)(struct display *display, unsigned int writes);

	/* These return 0 or a negative errno value, as the driver gives it. */
	int (*ioctl)(struct display *display, unsigned long request, void *arg);
	int (*write)(struct display *display, const char *bytes, size_t size);
	int (*drain)(struct display *display);
	int (*read_key)(struct display *display, struct molcd_key *key);	/* never waits */
	int (*get)(struct display *display, const char *attribute, char *value, size_t size);
	int (*set)(struct display *display, const char *attribute, const char *value);

	bool (*has)(const struct display *display, const char *attribute);
	/* Gives the path of what sends the keys as input events. It has room for PATH_MAX. */
	bool (*find_keypad)(const struct display *display, char *path);

	const char *unknown_request;	/* what ENOTTY means */
	bool takes_model;		/* another model can be declared */
};

/* For a display that has whatever its model has. */
static inline bool model_has(const struct display *display, const char *attribute)
{
	struct setting setting;

	return !setting_find(&setting, attribute) &&
	       setting_exists(&setting, mo_model_find(display->info.model));
}

extern const struct display_backend device_backend, preview_backend;

#endif /* MOCTL_DISPLAY_BACKEND_H */
