// SPDX-License-Identifier: GPL-2.0

#include "settings.h"

#define SAVED_AS(id)	.saveable = true, .save_id = (id)

/* How each is typed, in the order in which a profile applies them. The rules are the driver's. */
const struct setting_type setting_types[] = {
	{ "model", ID_MODEL, SETTING_MODEL, MOLCD_KNOWN_MODEL, .privileged = true },
	{ "size", ID_SIZE, SETTING_SIZE, MOLCD_KNOWN_SIZE, .privileged = true },
	{ "rom", ID_OPTION + MO_OPTION_ROM, .kind = SETTING_CHOICE },
	{ "encoding", ID_OPTION + MO_OPTION_ENCODING, .kind = SETTING_CHOICE },
	{ "wrap", ID_OPTION + MO_OPTION_WRAP, .kind = SETTING_BOOLEAN },
	{ "scroll", ID_OPTION + MO_OPTION_SCROLL, .kind = SETTING_BOOLEAN },
	{ "refresh_interval", ID_REFRESH, .kind = SETTING_NUMBER },
	{ "brightness_reversed", ID_REVERSED, .kind = SETTING_BOOLEAN },
	{ "brightness", MO_BRIGHTNESS, SETTING_LEVEL, MOLCD_KNOWN_BRIGHTNESS,
	  SAVED_AS(MOLCD_SAVE_BRIGHTNESS) },
	{ "contrast", MO_CONTRAST, SETTING_LEVEL, MOLCD_KNOWN_CONTRAST,
	  SAVED_AS(MOLCD_SAVE_CONTRAST) },
	{ "backlight", MO_BACKLIGHT, SETTING_BOOLEAN, .known = MOLCD_KNOWN_BACKLIGHT },
	{ "backlight_timeout", MO_TIMEOUT, SETTING_NUMBER, .known = MOLCD_KNOWN_TIMEOUT },
	{ "idle_timeout", MO_IDLE_TIMEOUT, .kind = SETTING_NUMBER },
	{ "remember", MO_REMEMBER, SETTING_BOOLEAN, .privileged = true },
	{ "data_lock", MO_DATA_LOCK, SETTING_LOCK, MOLCD_KNOWN_DATA_LOCK, .privileged = true,
	  SAVED_AS(MOLCD_SAVE_DATA_LOCK) },
};

const size_t setting_type_count = ARRAY_SIZE(setting_types);

static const struct setting_type gpo_type = {
	"gpo", MO_GPO1, SETTING_BOOLEAN, SAVED_AS(MOLCD_SAVE_GPO)
};

bool setting_exists(const struct setting *setting, const struct mo_model *model)
{
	unsigned int id = setting->type->id;

	if (setting->gpo)
		return setting->gpo <= model->gpos;
	if (id == ID_REFRESH)
		return mo_model_may_refresh(model);
	if (id == ID_REVERSED)
		return mo_model_may_reverse(model);
	return id >= MO_SETTING_COUNT || mo_setting_exists(model, id);
}

/* Returns the name of a value, or NULL if the setting has no such choice. */
const char *setting_choice(const struct setting_type *type, unsigned int index)
{
	if (type->id == ID_OPTION + MO_OPTION_ROM && index < MO_ROM_COUNT)
		return mo_rom_names[index];
	if (type->id == ID_OPTION + MO_OPTION_ENCODING && index < MO_ENCODING_COUNT)
		return mo_encoding_names[index];
	return NULL;
}

bool setting_is_numeric(const struct setting_type *type)
{
	return type->kind != SETTING_CHOICE && type->kind != SETTING_MODEL &&
	       type->kind != SETTING_SIZE;
}

/* "Backlight-Timeout" is backlight_timeout. @name has room for NAME_SIZE. */
int name_normalise(char *name, const char *typed)
{
	if (strlen(typed) >= NAME_SIZE)
		return fail("there is no setting '%.40s'", typed);
	do {
		*name++ = *typed == '-' || *typed == ' ' ? '_' : tolower((unsigned char)*typed);
	} while (*typed++);
	return 0;
}

/* Returns the number in a name such as gpo2 or gpo_2, or NULL if it is not of that form. */
const char *name_index(const char *name, const char *prefix)
{
	if (strncmp(name, prefix, strlen(prefix)))
		return NULL;
	name += strlen(prefix);
	name += *name == '_';
	return isdigit((unsigned char)*name) ? name : NULL;
}

int setting_find(struct setting *setting, const char *name)
{
	const char *gpo;

	memset(setting, 0, sizeof(*setting));
	if (name_normalise(setting->name, name))
		return -1;

	gpo = name_index(setting->name, "gpo");
	if (gpo) {
		setting->type = &gpo_type;
		if (parse_number("a GPO's number", gpo, 1, MAX_GPOS, &setting->gpo))
			return -1;
		snprintf(setting->name, sizeof(setting->name), "gpo%u", setting->gpo);
		return 0;
	}
	for (size_t i = 0; i < setting_type_count; i++) {
		setting->type = &setting_types[i];
		if (!strcmp(setting->name, setting->type->name))
			return 0;
	}
	return fail("there is no setting '%s'; `man moctl` lists them", name);
}

/* Whether there is such a model is checked where it is used. */
static int parse_name(struct setting *setting, const char *value)
{
	size_t length = strlen(value);

	for (size_t i = 0; i < length && i < NAME_SIZE - 1; i++)
		setting->text[i] = tolower((unsigned char)value[i]);
	if (!length || strspn(setting->text, "abcdefghijklmnopqrstuvwxyz0123456789-") != length)
		return fail("'%.40s' is not a model's name, such as mou-al202", value);
	return 0;
}

static int parse_value(struct setting *setting, const char *value)
{
	const struct setting_type *type = setting->type;
	u32 max = type->id == ID_REFRESH ? MO_MAX_REFRESH_SECONDS : mo_setting_max(type->id);
	char choices[128], *end = choices;
	struct size size;

	switch (type->kind) {
	case SETTING_NUMBER:
		return parse_number(setting->name, value, 0, max, &setting->value);
	case SETTING_LEVEL:
		return parse_level(setting->name, value, max, &setting->value);
	case SETTING_BOOLEAN:
		return parse_boolean(setting->name, value, &setting->value);
	case SETTING_LOCK:
		return parse_lock(value, &setting->value);
	case SETTING_CHOICE:
		for (unsigned int i = 0; setting_choice(type, i); i++)
			end += sprintf(end, "%s%s", i ? ", " : "", setting_choice(type, i));
		if (parse_choice(setting->name, value, choices, &setting->value))
			return -1;
		break;
	case SETTING_SIZE:
		if (parse_size(value, &size))
			return -1;
		snprintf(setting->text, sizeof(setting->text), "%ux%u", size.cols, size.rows);
		return 0;
	case SETTING_MODEL:
		break;
	}
	return parse_name(setting, value);
}

int setting_parse(struct setting *setting, const char *name, const char *value)
{
	if (setting_find(setting, name) || parse_value(setting, value))
		return -1;
	if (!setting->text[0])
		snprintf(setting->text, sizeof(setting->text), "%u", setting->value);
	return 0;
}
