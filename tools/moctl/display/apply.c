// SPDX-License-Identifier: GPL-2.0
/*
 * Applies a profile. That may happen at every plug-in, so nothing is written to
 * the display's memory unless --save asks for it.
 */

#include "backend.h"
#include "canvas.h"

/* The same walk over the profile first checks it, then sends it. */
struct walk {
	struct display *display;
	const struct profile *profile;
	struct size size;	/* the profile's, else the display's */
	bool save;
	bool send;
	unsigned int writes;	/* to non-volatile memory, so far */
};

static int at_line(const struct walk *walk, unsigned int line, int ret)
{
	return ret ? fail_in(walk->profile->name, line) : 0;
}

/* What the saved screen depends on, too. */
static bool is_identity(const struct setting *setting)
{
	return setting->type->kind == SETTING_MODEL || setting->type->kind == SETTING_SIZE ||
	       !strcmp(setting->name, "rom");
}

static int count_write(struct walk *walk)
{
	return display_can_save(walk->display, ++walk->writes);
}

static const char *why_other_model(struct display *display)
{
	if (!display->backend->takes_model || strcmp(display->info.model, GENERIC_MODEL))
		return CAUSE_WRONG_MODEL;
	return display_has_answered(display) ? CAUSE_UNKNOWN_MODEL : CAUSE_NO_ANSWER;
}

/* Declaring a model sends its set-up, which would come before the checks that need it. */
int profile_check_same_model(const struct profile *profile, struct display *display)
{
	const struct profile_setting *own = profile_find(profile, "model");
	const char *model, *cause;

	if (!own || !strcmp(display->info.model, own->setting.text))
		return 0;
	model = own->setting.text;
	cause = why_other_model(display);
	if (display->backend->takes_model)
		fail_as(cause, "this is for the %s, and the display is set up as %s; %s %s`", model,
			display->info.model, "if the profile is right, first run `moctl set model",
			model);
	else
		fail_as(cause, "this is for the %s, not the %s", model, display->info.model);
	return fail_in(profile->name, own->line);
}

static bool has_size(const struct display *display, struct size size)
{
	return size.cols == display->info.cols && size.rows == display->info.rows;
}

static int live_size(struct walk *walk, const struct setting *setting)
{
	if (has_size(walk->display, walk->size))
		return 0;
	return (walk->send ? display_set : display_can_set)(walk->display, setting);
}

static int live_setting(struct walk *walk, const struct setting *setting)
{
	struct display *display = walk->display;
	bool in_display = setting->gpo || setting->type->known;
	bool wears = display->info.caps & MOLCD_CAP_SAVES_ALWAYS && setting->type->saveable &&
		     !setting->gpo;

	if (setting->type->kind == SETTING_MODEL)
		return 0;
	if (setting->type->kind == SETTING_SIZE)
		return live_size(walk, setting);
	if (wears && !walk->save) {
		if (walk->send)
			note("%s is left alone: this model saves every change, so it takes --save",
			     setting->name);
		return 0;
	}
	if (walk->send)
		return display_set(display, setting);

	if (in_display && display->info.remember)
		return fail("remember is on, so %s would be saved; run `moctl set remember off`",
			    setting->name);
	return display_can_set(display, setting) ?: wears ? count_write(walk) : 0;
}

static int draw_page(struct display *display, const struct page *page)
{
	struct canvas canvas;

	if (canvas_begin(&canvas, display))
		return -1;
	canvas_page(&canvas, page);
	return canvas_send(&canvas);
}

/* Those of the display's identity, or the others. */
static int live_settings(struct walk *walk, bool identity)
{
	const struct profile_section *live = &walk->profile->live;

	for (unsigned int i = 0; i < live->setting_count; i++) {
		const struct setting *setting = &live->settings[i].setting;

		if (is_identity(setting) == identity &&
		    at_line(walk, live->settings[i].line, live_setting(walk, setting)))
			return -1;
	}
	return 0;
}

static int walk_live(struct walk *walk)
{
	const struct profile_section *live = &walk->profile->live;

	if (live_settings(walk, false))
		return -1;
	if (!walk->send)
		return 0;

	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++) {
		const struct profile_glyph *glyph = &live->glyphs[0][slot];

		if (glyph->line && draw_glyph(walk->display, slot, glyph->drawing.rows))
			return at_line(walk, glyph->line, -1);
	}
	if (page_is_given(&live->page))
		return draw_page(walk->display, &live->page);
	return display_drain(walk->display);
}

static int saved_glyphs(struct walk *walk)
{
	for (unsigned int i = 0; i < MOLCD_BANKS * MOLCD_GLYPHS; i++) {
		unsigned int bank = i / MOLCD_GLYPHS, slot = i % MOLCD_GLYPHS;
		const struct profile_glyph *glyph = &walk->profile->saved.glyphs[bank][slot];

		if (glyph->line &&
		    at_line(walk, glyph->line, walk->send ?
			    store_glyph(walk->display, bank, slot, glyph->drawing.rows) :
			    store_check_bank(walk->display, bank) ?: count_write(walk)))
			return -1;
	}
	return 0;
}

static int saved_screen(struct walk *walk)
{
	const struct page *page = &walk->profile->saved.page;
	const struct row *first = page->rows;

	if (!page_is_given(page))
		return 0;
	while (!first->line)
		first++;
	return at_line(walk, first->line, walk->send ? store_screen(walk->display, page) :
		       display_require(walk->display, MOLCD_CAP_STARTUP_SCREEN,
				       "start-up screen") ?: count_write(walk));
}

/*
 * A unit that is set up again has its serial number already, and may have been
 * locked then. Only data that changes shows whether it ignores saves.
 */
static int erase_same_serial(struct walk *walk)
{
	struct molcd_customer_data held, blank = { 0 };
	struct display *display = walk->display;

	if (walk->profile->serial != SERIAL_AS_DATA ||
	    !(display->info.caps & MOLCD_CAP_DATA_LOCK) ||
	    display->info.known & MOLCD_KNOWN_DATA_LOCK)
		return 0;
	if (!walk->send)
		return count_write(walk);
	if (display_ioctl(display, "customer data", MOLCD_GET_CUSTOMER_DATA, &held) ||
	    memcmp(&held, &walk->profile->customer_data, sizeof(held)))
		return 0;
	return store_customer_data(display, &blank);
}

static int saved_data(struct walk *walk)
{
	const struct profile *profile = walk->profile;

	if (profile->serial == SERIAL_AS_NUMBER)
		return walk->send ? store_serial_number(walk->display, profile->serial_number) :
				    count_write(walk);
	if (!profile_has_customer_data(profile))
		return 0;
	if (erase_same_serial(walk))
		return -1;
	return at_line(walk, profile->customer_data_line, walk->send ?
		       store_customer_data(walk->display, &profile->customer_data) :
		       display_require(walk->display, MOLCD_CAP_CUSTOMER_DATA,
				       "customer data") ?: count_write(walk));
}

static int saved_settings(struct walk *walk, bool lock)
{
	const struct profile_section *saved = &walk->profile->saved;

	for (unsigned int i = 0; i < saved->setting_count; i++) {
		const struct setting *setting = &saved->settings[i].setting;
		bool is_lock = setting->type->kind == SETTING_LOCK;

		if (is_lock == lock &&
		    at_line(walk, saved->settings[i].line, walk->send ?
			    store_setting(walk->display, setting) :
			    store_check_setting(walk->display, setting) ?: count_write(walk)))
			return -1;
	}
	return 0;
}

/* Saving a setting also sets it, so the live values follow; the lock would forbid both. */
static int walk_profile(struct walk *walk)
{
	if (live_settings(walk, true))
		return -1;
	if (!walk->save)
		return walk_live(walk);
	/* The data is read back, which shows before the rest is sent whether saves are ignored. */
	if (saved_data(walk) || saved_glyphs(walk) || saved_screen(walk))
		return -1;
	if (saved_settings(walk, false) || walk_live(walk))
		return -1;
	return saved_settings(walk, true);
}

static int check_profile(struct walk *walk)
{
	walk->size = profile_size(walk->profile, display_size(walk->display));
	if (profile_check_same_model(walk->profile, walk->display) || walk_profile(walk))
		return -1;
	return profile_check_size(walk->profile, walk->size);
}

int apply_profile(struct display *display, const struct profile *profile, bool save)
{
	struct walk walk = { .display = display, .profile = profile, .save = save };

	if (display->info.data_lock & (save ? ~0 : ~MOLCD_LOCK_ADDRESS))
		return fail_as(CAUSE_LOCKED,
			       "the display is locked; as root, run `moctl lock none` first");
	if (check_profile(&walk))
		return -1;

	walk.send = true;
	if (walk_profile(&walk))
		return fail("%s (the profile is partly applied)", failure());
	return 0;
}

/*
 * The checks of apply_profile(), against the model table. @model and @size may
 * be NULL; if the profile names no model either, only the size can be checked.
 */
int profile_check_model(const struct profile *profile, const char *model, const char *size,
			bool save)
{
	struct display display;
	struct walk walk = { .display = &display, .profile = profile, .save = save };
	const struct profile_setting *own = profile_find(profile, "model");
	struct size glass = { MOLCD_MAX_COLS, MOLCD_MAX_ROWS };

	if (size && parse_size(size, &glass))
		return blame(CAUSE_BAD_VALUE);
	if (!model && !own)
		return profile_check_size(profile, profile_size(profile, glass));
	if (display_describe(&display, model ?: own->setting.text)) {
		blame(model ? CAUSE_BAD_VALUE : CAUSE_BAD_PROFILE);
		return model ? -1 : fail_in(profile->name, own->line);
	}

	if (size) {
		display.info.cols = glass.cols;
		display.info.rows = glass.rows;
	}
	return check_profile(&walk);
}
