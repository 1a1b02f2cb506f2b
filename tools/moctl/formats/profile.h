/* SPDX-License-Identifier: GPL-2.0 */
/* A profile, as read from its file. Each item keeps its line; 0 means not given. */
#ifndef MOCTL_FORMATS_PROFILE_H
#define MOCTL_FORMATS_PROFILE_H

#include "cells.h"
#include "drawing.h"
#include "settings.h"

#define PROFILE_VERSION		1
#define PROFILE_MAX_SETTINGS	32

struct profile_setting {
	struct setting setting;
	unsigned int line;
};

struct profile_glyph {
	struct drawing drawing;
	unsigned int line;
};

struct profile_section {
	/* In the order in which to apply them, whatever the file's. */
	struct profile_setting settings[PROFILE_MAX_SETTINGS];
	unsigned int setting_count;
	struct profile_glyph glyphs[MOLCD_BANKS][MOLCD_GLYPHS];
	struct page page;
};

struct profile {
	const char *name;
	struct profile_section live;
	struct profile_section saved;
	struct molcd_customer_data customer_data;
	unsigned int customer_data_line;
	/* That of one unit, which is not in the file. */
	enum { NO_SERIAL, SERIAL_AS_DATA, SERIAL_AS_NUMBER } serial;
	uint32_t serial_number;
};

int profile_parse(struct profile *profile, struct text *text);
int profile_read(struct profile *profile, const char *path);
int profile_set_serial(struct profile *profile, const char *serial, uint32_t caps);
bool profile_has_customer_data(const struct profile *profile);
const struct profile_setting *profile_find(const struct profile *profile, const char *name);
const char *profile_value(const struct profile *profile, const char *name);
struct size profile_size(const struct profile *profile, struct size otherwise);
int profile_check_size(const struct profile *profile, struct size size);
void profile_print(const struct profile *profile);

#endif /* MOCTL_FORMATS_PROFILE_H */
