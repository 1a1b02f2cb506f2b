// SPDX-License-Identifier: GPL-2.0
/* Which of the client's settings and saves the mirror sends, and when. mirror.h has the rules. */

#include "mirror_private.h"

/* A value cannot be read once its display has gone, so the bridge keeps looking. */
#define LOOK_MS		250

void mirror_forget_asked(struct mirror *mirror, unsigned int settings)
{
	for (int setting = 0; setting < LENIENT_SETTINGS; setting++)
		if (settings & BIT(setting))
			mirror->asked[setting] = UNSET;
}

/* Returns 0 or an errno value. */
static int write_attribute(const struct display *display, const char *name, int value)
{
	char text[NAME_SIZE];
	int error;

	snprintf(text, sizeof(text), "%d", value);
	error = sysfs_write(display->sysfs, name, text);
	if (error == ENOENT)
		return access(display->sysfs, F_OK) ? ENODEV : EOPNOTSUPP;
	return error;
}

static unsigned int pending(const struct mirror *mirror)
{
	return mirror->unsent | mirror->to_restore;
}

static void mark_sent(struct mirror *mirror, unsigned int settings)
{
	mirror->unsent &= ~settings;
	mirror->to_restore &= ~settings;
}

static void withdraw(struct mirror *mirror, unsigned int settings)
{
	mirror->standing &= ~settings;
	mark_sent(mirror, settings);
	/* There, a save that waits is the setting itself. */
	for (int setting = 0; saves_every_level(mirror) && is_level(setting); setting++)
		if (settings & BIT(setting))
			saver_cancel(&mirror->saver, setting);
}

void mirror_yield_to_rivals(struct mirror *mirror, unsigned int to_read)
{
	withdraw(mirror, rivals_find(&mirror->rivals, to_read));
}

/* Keeps the bridge's own change of @setting from being taken for a rival's. */
static void note_own_change(struct mirror *mirror, enum lenient_setting setting)
{
	withdraw(mirror, rivals_find(&mirror->rivals, BIT(setting)) & ~BIT(setting));
}

/* Levels are saved only through the saver. Returns 0 or an errno value. */
static int write_setting(struct mirror *mirror, enum lenient_setting setting, int value)
{
	int error;

	saver_lay_aside(&mirror->saver, is_level(setting));
	error = write_attribute(mirror->display, standin_attributes[setting], value);
	saver_lay_aside(&mirror->saver, false);
	note_own_change(mirror, setting);
	return error;
}

static void send_setting(struct mirror *mirror, enum lenient_setting setting)
{
	int value = standin_value(mirror->standin, setting), error = 0;

	if (is_level(setting) && saves_every_level(mirror) && mirror->saver.allowed)
		saver_ask(&mirror->saver, (enum level)setting, value);
	else
		error = write_setting(mirror, setting, value);

	/* Clients switch off every output that any model has. */
	if (!error || (error == EOPNOTSUPP && !value)) {
		mark_sent(mirror, BIT(setting));
		return;
	}
	mirror_report(mirror, setting, standin_attributes[setting], error);
	/* A bus may recover and a model may be declared, but any other refusal is final. */
	if (!mirror->failed && error != EOPNOTSUPP)
		withdraw(mirror, BIT(setting));
}

static void send_pending(struct mirror *mirror, unsigned int settings)
{
	for (int setting = 0; setting < LENIENT_SETTINGS; setting++)
		if (is_working(mirror) && settings & pending(mirror) & BIT(setting))
			send_setting(mirror, setting);
}

/* LCDd repeats its settings eight times a second, so only a change is a new request. */
static void take_settings(struct mirror *mirror, unsigned int settings)
{
	unsigned int changed = 0;

	/* A timeout starts again each time, and may have turned the light off since the last. */
	if (settings & BIT(LENIENT_TIMEOUT) && standin_value(mirror->standin, LENIENT_TIMEOUT) > 0)
		mirror_forget_asked(mirror, BIT(LENIENT_BACKLIGHT));

	for (int setting = 0; setting < LENIENT_SETTINGS; setting++) {
		int value = standin_value(mirror->standin, setting);

		if (settings & BIT(setting) && value != mirror->asked[setting]) {
			mirror->asked[setting] = value;
			changed |= BIT(setting);
		}
	}
	if (!changed)
		return;

	/* What rivals have set until now is older than this request. */
	if (!mirror->hurried)
		mirror_yield_to_rivals(mirror, changed);
	mirror->standing |= changed;
	mirror->unsent |= changed;
	if (!mirror->hurried)
		send_pending(mirror, changed);
}

void mirror_client_left(struct mirror *mirror, bool last)
{
	for (int setting = LENIENT_GPO1; setting < LENIENT_SETTINGS; setting++)
		if (standin_value(mirror->standin, setting))
			mirror->unsent &= ~BIT(setting);

	/* A client that stays makes its settings stand again by repeating them. */
	mirror_forget_asked(mirror, last ? ALL_SETTINGS : mirror->standing);
	mirror->standing = 0;
	mirror->to_restore = 0;
	saver_forget(&mirror->saver);
}

/* Saving a level also sets it, and another value may have been set while the save waited. */
static int save_in_passing(struct mirror *mirror, enum lenient_setting setting)
{
	int in_force = mirror->rivals.seen[setting];
	int error = saver_send_level(&mirror->saver, mirror->display, (enum level)setting);

	note_own_change(mirror, setting);
	if (!saves_every_level(mirror) && in_force != mirror->rivals.seen[setting])
		write_setting(mirror, setting, in_force);
	return error;
}

static void save_level(struct mirror *mirror, enum level level)
{
	static const char * const names[] = {
		[LEVEL_BRIGHTNESS] = "saving of brightness",
		[LEVEL_CONTRAST] = "saving of contrast",
		[LEVEL_COLOUR] = "backlight colour",
	};
	int error;

	if (level == LEVEL_COLOUR)
		error = saver_send_level(&mirror->saver, mirror->display, level);
	else
		error = save_in_passing(mirror, (enum lenient_setting)level);

	if (error)
		mirror_report(mirror, level == LEVEL_COLOUR ? REPORT_COLOUR : REPORT_SAVING,
			      names[level], error);
	if (!mirror->failed)
		saver_cancel(&mirror->saver, level);
}

/* Saves those that are due by @time. The others, and all while there is no display, wait. */
static void save_levels(struct mirror *mirror, uint64_t time)
{
	if (saver_deadline(&mirror->saver) > time)
		return;
	mirror_yield_to_rivals(mirror, BIT(LENIENT_BRIGHTNESS) | BIT(LENIENT_CONTRAST));
	for (int level = 0; level < LEVELS; level++)
		if (is_working(mirror) && saver_is_due(&mirror->saver, level, time))
			save_level(mirror, level);
}

static uint64_t look_for_rivals(struct mirror *mirror)
{
	unsigned int at_stake = mirror->standing | mirror->unsent;

	if (!mirror->display || !at_stake)
		return NEVER;
	if (now_ms() >= mirror->next_look) {
		mirror_yield_to_rivals(mirror, at_stake);
		mirror->next_look = deadline_after(LOOK_MS);
	}
	return mirror->next_look;
}

uint64_t mirror_update(struct mirror *mirror)
{
	uint64_t next_look = look_for_rivals(mirror);

	if (is_working(mirror))
		save_levels(mirror, now_ms());
	return is_working(mirror) ? min(next_look, saver_deadline(&mirror->saver)) : next_look;
}

static void save_command(struct mirror *mirror, const struct lenient_effects *command)
{
	char what[NAME_SIZE];
	int error;

	snprintf(what, sizeof(what), "command FE %02X", command->opcode);
	if (!is_working(mirror) || mirror->hurried) {
		note("%s was not saved, since %s", what,
		     mirror->hurried ? "the bridge is stopping" : "the display cannot be reached");
		return;
	}
	error = saver_send_command(mirror->display, command);
	if (error)
		mirror_report(mirror, REPORT_SAVING, what, error);
	/* Remember saves only what is sent. */
	if (command->opcode == REMEMBER)
		mirror_forget_asked(mirror, ALL_SETTINGS);
}

static void take_saves(struct mirror *mirror, const struct lenient_effects *effects)
{
	struct saver *saver = &mirror->saver;

	if (saver_passes(saver, effects))
		save_command(mirror, effects);
	for (int setting = 0; saver->allowed && effects->saved && is_level(setting); setting++)
		if (effects->settings & BIT(setting))
			saver_ask(saver, setting, standin_value(mirror->standin, setting));
	/* No model changes its colour without saving it. If that is refused, it is reported. */
	if (effects->colour != UNSET)
		saver_ask(saver, LEVEL_COLOUR, effects->colour);

	if (is_working(mirror) && !mirror->hurried)
		save_levels(mirror, now_ms());
}

void mirror_take_settings(struct mirror *mirror, const struct lenient_effects *effects)
{
	if (effects->settings)
		take_settings(mirror, effects->settings);
	if (effects->settings || effects->saved || effects->colour != UNSET)
		take_saves(mirror, effects);
}

void mirror_catch_up(struct mirror *mirror, uint64_t time)
{
	mirror_yield_to_rivals(mirror, pending(mirror));
	send_pending(mirror, ALL_SETTINGS);
	save_levels(mirror, time);
}
