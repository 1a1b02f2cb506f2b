/* SPDX-License-Identifier: GPL-2.0 */
/* The sysfs attributes that can be set, and what each accepts. */
#ifndef MOCTL_FORMATS_SETTINGS_H
#define MOCTL_FORMATS_SETTINGS_H

#include "values.h"

enum setting_kind {
	SETTING_NUMBER,
	SETTING_LEVEL,		/* a number, or a percentage of its maximum */
	SETTING_BOOLEAN,
	SETTING_CHOICE,
	SETTING_MODEL,
	SETTING_SIZE,
	SETTING_LOCK,
};

/* A setting's id is one of these, or an enum mo_setting. */
enum {
	ID_MODEL = MO_SETTING_COUNT,
	ID_SIZE,
	ID_REFRESH,
	ID_REVERSED,
	ID_OPTION,		/* plus an enum mo_option */
};

struct setting_type {
	const char *name;
	unsigned int id;
	enum setting_kind kind;
	uint32_t known;		/* its MOLCD_KNOWN_* bit, if it can be merely assumed */
	bool privileged;
	bool saveable;		/* by MOLCD_SAVE_SETTING, as save_id */
	uint8_t save_id;
};

struct setting {
	const struct setting_type *type;
	char name[NAME_SIZE];	/* as in sysfs */
	char text[NAME_SIZE];	/* the value, as written to sysfs */
	unsigned int value;	/* unless a model or size */
	unsigned int gpo;	/* from 1; 0 for other settings */
};

extern const struct setting_type setting_types[];
extern const size_t setting_type_count;

bool setting_is_numeric(const struct setting_type *type);
bool setting_exists(const struct setting *setting, const struct mo_model *model);
const char *setting_choice(const struct setting_type *type, unsigned int index);
int name_normalise(char *name, const char *typed);
const char *name_index(const char *name, const char *prefix);
int setting_find(struct setting *setting, const char *name);
int setting_parse(struct setting *setting, const char *name, const char *value);

#endif /* MOCTL_FORMATS_SETTINGS_H */
