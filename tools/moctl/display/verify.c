// SPDX-License-Identifier: GPL-2.0

#include "verify.h"

struct comparison {
	struct display *display;
	const struct profile *profile;
	struct findings *findings;
	bool saved;			/* which section is being compared */
	struct molcd_screen screen;
};

/* The finding has no source until one is given. */
static struct finding *add(struct comparison *comparison, const char *name)
{
	struct findings *findings = comparison->findings;
	struct finding *finding;

	findings->items = reallocate(findings->items, (findings->count + 1) * sizeof(*finding));
	finding = &findings->items[findings->count++];
	*finding = (struct finding){ .source = SOURCE_NONE };
	snprintf(finding->name, sizeof(finding->name), "%s%s", comparison->saved ? "saved." : "",
		 name);
	return finding;
}

static void compare_texts(struct finding *finding, enum source source)
{
	finding->source = source;
	finding->differs = strcmp(finding->wanted, finding->found);
}

static bool driver_knows(const struct comparison *comparison, const struct setting *setting)
{
	const struct molcd_info *info = &comparison->display->info;
	const struct setting_type *type = setting->type;

	/* The driver keeps no saved value. But a lock that is saved is also in force. */
	if (comparison->saved && type->kind != SETTING_LOCK)
		return false;
	if (setting->gpo)
		return info->gpo_known & BIT(setting->gpo - 1);
	if (type->kind == SETTING_MODEL || type->kind == SETTING_SIZE)
		return true;
	return !type->known || info->known & type->known;
}

static int compare_setting(struct comparison *comparison, const struct setting *setting)
{
	struct display *display = comparison->display;
	struct finding *finding = add(comparison, setting->name);

	strcpy(finding->wanted, setting->text);
	if (comparison->saved && store_check_setting(display, setting))
		return -1;
	if (display_get(display, setting->name, finding->found, sizeof(finding->found)))
		return -1;
	if (driver_knows(comparison, setting))
		compare_texts(finding, SOURCE_DRIVER);
	return 0;
}

static bool knows_screen(const struct comparison *comparison)
{
	return !comparison->saved && !(comparison->screen.flags & MOLCD_SCREEN_UNTOUCHED);
}

static int compare_glyph(struct comparison *comparison, unsigned int bank, unsigned int slot,
			 const uint8_t *rows)
{
	char name[NAME_SIZE];
	struct finding *finding;

	if (bank)
		snprintf(name, sizeof(name), "bank%u.glyph%u", bank, slot);
	else
		snprintf(name, sizeof(name), "glyph%u", slot);
	finding = add(comparison, name);
	format_hex(finding->wanted, rows, MOLCD_GLYPH_ROWS);
	if (comparison->saved)
		return store_check_bank(comparison->display, bank);

	format_hex(finding->found, comparison->screen.glyphs[slot], MOLCD_GLYPH_ROWS);
	if (knows_screen(comparison))
		compare_texts(finding, SOURCE_DRIVER);
	return 0;
}

static int compare_row(struct comparison *comparison, unsigned int y, const struct row *row)
{
	struct display *display = comparison->display;
	char name[NAME_SIZE], encoding[NAME_SIZE];
	struct finding *finding;
	struct page shown;

	snprintf(name, sizeof(name), "row%u", y);
	finding = add(comparison, name);
	row_format(finding->wanted, row);
	if (comparison->saved)
		return display_require(display, MOLCD_CAP_STARTUP_SCREEN, "start-up screen");

	if (display_get(display, "encoding", encoding, sizeof(encoding)))
		return -1;
	page_from_screen(&shown, &comparison->screen);
	row_format(finding->found, &shown.rows[y]);
	/* In another encoding, the driver was not given the characters that the profile has. */
	if (knows_screen(comparison) && !strcmp(encoding, mo_encoding_names[MO_ENCODING_UTF8]))
		compare_texts(finding, SOURCE_DRIVER);
	return 0;
}

static int compare_section(struct comparison *comparison, const struct profile_section *section)
{
	const char *path = comparison->profile->name;

	for (unsigned int i = 0; i < section->setting_count; i++)
		if (compare_setting(comparison, &section->settings[i].setting))
			return fail_in(path, section->settings[i].line);

	for (unsigned int i = 0; i < MOLCD_BANKS * MOLCD_GLYPHS; i++) {
		unsigned int bank = i / MOLCD_GLYPHS, slot = i % MOLCD_GLYPHS;
		const struct profile_glyph *glyph = &section->glyphs[bank][slot];

		if (glyph->line && compare_glyph(comparison, bank, slot, glyph->drawing.rows))
			return fail_in(path, glyph->line);
	}

	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++) {
		const struct row *row = &section->page.rows[y];

		if (row->line && compare_row(comparison, y, row))
			return fail_in(path, row->line);
	}
	return 0;
}

static int compare_customer_data(struct comparison *comparison)
{
	const struct molcd_customer_data *wanted = &comparison->profile->customer_data;
	struct finding *finding = add(comparison, "customer_data");
	struct molcd_customer_data held;

	if (display_ioctl(comparison->display, "customer data", MOLCD_GET_CUSTOMER_DATA, &held))
		return -1;
	format_customer_data(finding->wanted, wanted);
	format_customer_data(finding->found, &held);
	finding->source = SOURCE_DISPLAY;
	finding->differs = memcmp(wanted, &held, sizeof(held));
	return 0;
}

static int compare_serial_number(struct comparison *comparison)
{
	struct finding *finding = add(comparison, "serial_number");
	uint32_t held;

	if (display_ioctl(comparison->display, "serial number", MOLCD_GET_SERIAL_NUMBER, &held))
		return -1;
	sprintf(finding->wanted, "0x%04x", comparison->profile->serial_number);
	sprintf(finding->found, "0x%04x", held);
	compare_texts(finding, SOURCE_DISPLAY);
	return 0;
}

/* What the driver remembers would match even if the display had no power. */
static int check_presence(struct display *display)
{
	enum health health = display_check(display);

	if (health == HEALTH_UNKNOWN)
		note("nothing was read back: %s", failure());
	return health == HEALTH_FAILING ? -1 : 0;
}

int verify_profile(struct display *display, const struct profile *profile, bool only_saved,
		   struct findings *findings)
{
	struct comparison comparison = { display, profile, findings, .saved = false };

	if (profile_check_same_model(profile, display) ||
	    profile_check_size(profile, profile_size(profile, display_size(display))) ||
	    display_ioctl(display, "reading the screen", MOLCD_GET_SCREEN, &comparison.screen))
		return -1;
	if (!only_saved && compare_section(&comparison, &profile->live))
		return -1;

	comparison.saved = true;
	if (compare_section(&comparison, &profile->saved))
		return -1;
	if (profile->serial == SERIAL_AS_NUMBER)
		return compare_serial_number(&comparison);
	if (profile_has_customer_data(profile))
		return compare_customer_data(&comparison);
	return check_presence(display);
}
