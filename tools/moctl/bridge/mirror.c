// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/capability.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "mirror.h"

#define WRITE_DATA	0x34
#define REMEMBER	0x93

/* A value cannot be read once its display has gone, so the bridge keeps looking. */
#define LOOK_MS		250
/* Each query of the display takes many times as long as a client needs to ask. */
#define DATA_LIFE_MS	250

/* The things of which a refusal is reported once. The settings come first. */
enum { REPORT_DRAWING = LENIENT_SETTINGS, REPORT_SAVING };

/* Without it the driver saves nothing, not even while its "remember" attribute is on. */
static int drop_admin(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[_LINUX_CAPABILITY_U32S_3];

	if (syscall(SYS_capget, &header, data))
		return -1;
	data[CAP_TO_INDEX(CAP_SYS_ADMIN)].effective &= ~CAP_TO_MASK(CAP_SYS_ADMIN);
	data[CAP_TO_INDEX(CAP_SYS_ADMIN)].permitted &= ~CAP_TO_MASK(CAP_SYS_ADMIN);
	return syscall(SYS_capset, &header, data);
}

static void forget_asked(struct mirror *mirror, unsigned int settings)
{
	for (int setting = 0; setting < LENIENT_SETTINGS; setting++)
		if (settings & BIT(setting))
			mirror->asked[setting] = UNSET;
}

int mirror_init(struct mirror *mirror, struct lenient *standin, bool saves)
{
	*mirror = (struct mirror){ .standin = standin, .saves = saves, .bank = UNSET };
	forget_asked(mirror, ALL_SETTINGS);
	standin_frame(standin, mirror->frame);
	if (saves)
		return display_require_admin("--save");
	if (drop_admin())
		return fail("cannot give up the right to save: %s", strerror(errno));
	return 0;
}

static bool is_working(const struct mirror *mirror)
{
	return mirror->display && !mirror->failed;
}

static void report(struct mirror *mirror, unsigned int subject, const char *what, int error)
{
	const struct molcd_info *info = &mirror->display->info;
	bool is_level = subject == LENIENT_BRIGHTNESS || subject == LENIENT_CONTRAST;

	if (error == ENODEV || error == EIO || error == ETIMEDOUT)
		mirror->failed = true;
	if (error == ENODEV || mirror->reported & BIT(subject))
		return;
	mirror->reported |= BIT(subject);

	if (error == EPERM && is_level && info->caps & MOLCD_CAP_SAVES_ALWAYS)
		fail("the %s saves every change of %s, so that needs --save", info->model, what);
	else if (error == EPERM)
		fail("%s: the display is locked; as root, run `moctl lock none`", what);
	else
		display_explain(mirror->display, what, error);
	note("%s", failure());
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
}

static void yield_to_rivals(struct mirror *mirror, unsigned int to_read)
{
	withdraw(mirror, rivals_find(&mirror->rivals, to_read));
}

static void send_setting(struct mirror *mirror, enum lenient_setting setting)
{
	const char *name = standin_attributes[setting];
	int value = standin_value(mirror->standin, setting);
	int error = write_attribute(mirror->display, name, value);

	/* That write was the bridge's own. */
	withdraw(mirror, rivals_find(&mirror->rivals, BIT(setting)) & ~BIT(setting));

	/* Clients switch off every output that any model has. */
	if (!error || (error == EOPNOTSUPP && !value)) {
		mark_sent(mirror, BIT(setting));
		return;
	}
	report(mirror, setting, name, error);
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
		forget_asked(mirror, BIT(LENIENT_BACKLIGHT));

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
		yield_to_rivals(mirror, changed);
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
	forget_asked(mirror, last ? ALL_SETTINGS : mirror->standing);
	mirror->standing = 0;
	mirror->to_restore = 0;
}

uint64_t mirror_update(struct mirror *mirror)
{
	unsigned int at_stake = mirror->standing | mirror->unsent;

	if (!mirror->display || !at_stake)
		return NEVER;
	if (now_ms() >= mirror->next_look) {
		yield_to_rivals(mirror, at_stake);
		mirror->next_look = deadline_after(LOOK_MS);
	}
	return mirror->next_look;
}

/* Never a rate, address, lock or serial number: the bridge could not undo those. */
static bool may_save(const struct lenient_effects *command)
{
	switch (command->opcode) {
	case 0x40:	/* start-up screen */
	case 0x91:	/* contrast, or a VFD's brightness */
	case 0x98:	/* brightness */
	case 0xc1:	/* glyph in a bank */
	case 0xc2:	/* start-up glyph */
	case 0xc3:	/* start-up GPO state */
	case 0xd0:	/* backlight colour */
	case REMEMBER:
		return true;
	case WRITE_DATA:
		return command->length == MOLCD_DATA_SIZE;
	default:
		return false;
	}
}

static void save(struct mirror *mirror, const struct lenient_effects *effects)
{
	struct molcd_command command = { .opcode = effects->opcode, .length = effects->length };
	char what[NAME_SIZE];

	memcpy(command.args, effects->args, effects->length);
	snprintf(what, sizeof(what), "command FE %02X", command.opcode);
	if (!is_working(mirror) || mirror->hurried) {
		note("%s was not saved, since %s", what,
		     mirror->hurried ? "the bridge is stopping" : "the display cannot be reached");
		return;
	}
	if (ioctl(mirror->display->fd, MOLCD_COMMAND, &command))
		report(mirror, REPORT_SAVING, what, errno);
	/* Remember saves only what is sent. */
	if (command.opcode == REMEMBER)
		forget_asked(mirror, ALL_SETTINGS);
}

/* What the display lacks, or does not answer, reads as zeros. */
static void fetch_data(struct mirror *mirror)
{
	const struct display *display = mirror->display;
	struct molcd_customer_data customer = { 0 };
	uint32_t serial = 0;

	if (!is_working(mirror) || !(display->info.known & MOLCD_KNOWN_FIRMWARE))
		return;
	if (mirror->hurried || now_ms() < mirror->data_expires)
		return;
	if (display->info.caps & MOLCD_CAP_CUSTOMER_DATA)
		ioctl(display->fd, MOLCD_GET_CUSTOMER_DATA, &customer);
	if (display->info.caps & MOLCD_CAP_SERIAL_NUMBER)
		ioctl(display->fd, MOLCD_GET_SERIAL_NUMBER, &serial);
	lenient_give_data(mirror->standin, customer.data, serial);
	mirror->data_expires = deadline_after(DATA_LIFE_MS);
}

void mirror_feed(struct mirror *mirror, uint8_t byte)
{
	struct lenient_effects effects;

	if (lenient_needs_data(mirror->standin, byte))
		fetch_data(mirror);
	effects = lenient_feed(mirror->standin, byte);
	mirror->must_draw |= effects.drew;
	if (effects.bank != UNSET) {
		mirror->bank = effects.bank;
		mirror->must_load_bank = true;
	}
	if (effects.saved && mirror->saves && may_save(&effects))
		save(mirror, &effects);
	if (effects.settings)
		take_settings(mirror, effects.settings);
}

bool mirror_has_new_frame(const struct mirror *mirror)
{
	char frame[FRAME_SIZE];

	if (mirror->must_draw || mirror->must_load_bank)
		return true;
	standin_frame(mirror->standin, frame);
	return strcmp(frame, mirror->frame);
}

/* The frame then defines those of the bank's glyphs that the client has replaced. */
static void load_bank(struct mirror *mirror)
{
	uint32_t bank = mirror->bank;

	if (bank >= mirror->display->info.banks)
		return;
	if (ioctl(mirror->display->fd, MOLCD_LOAD_BANK, &bank))
		report(mirror, REPORT_DRAWING, "loading a bank", errno);
}

void mirror_draw(struct mirror *mirror)
{
	bool loads_bank = mirror->must_load_bank;

	if (!mirror_has_new_frame(mirror))
		return;
	standin_frame(mirror->standin, mirror->frame);
	mirror->in_use = true;
	mirror->must_draw = false;
	mirror->must_load_bank = false;
	if (!is_working(mirror))
		return;

	if (loads_bank)
		load_bank(mirror);
	if (write(mirror->display->fd, mirror->frame, strlen(mirror->frame)) < 0)
		report(mirror, REPORT_DRAWING, "drawing", errno);
}

int mirror_finish(struct mirror *mirror)
{
	yield_to_rivals(mirror, pending(mirror));
	send_pending(mirror, ALL_SETTINGS);
	mirror_draw(mirror);
	if (!mirror->display || !fsync(mirror->display->fd) || errno == ENODEV)
		return 0;
	return display_explain(mirror->display, "drawing", errno);
}

void mirror_expect(struct mirror *mirror, const struct display *display)
{
	rivals_watch(&mirror->rivals, display->sysfs);
	mirror->to_restore = mirror->standing;
}

void mirror_start(struct mirror *mirror, struct display *display)
{
	bool in_use = mirror->in_use || mirror_has_new_frame(mirror);
	const struct molcd_info *info = &display->info;
	char rom[NAME_SIZE];
	struct lenient_identity identity = {
		info->model, rom, info->cols, info->rows, info->firmware
	};

	mirror->display = display;
	mirror->failed = false;
	sysfs_read(display->sysfs, "rom", rom, sizeof(rom));
	lenient_imitate(mirror->standin, &identity);

	yield_to_rivals(mirror, pending(mirror));
	send_pending(mirror, ALL_SETTINGS);

	/* Until the client draws, the screen keeps what it has. */
	standin_frame(mirror->standin, mirror->frame);
	mirror->must_draw = in_use;
	mirror->must_load_bank = mirror->bank != UNSET;
	mirror_draw(mirror);
}

void mirror_stop(struct mirror *mirror)
{
	yield_to_rivals(mirror, 0);
	rivals_stop(&mirror->rivals);
	mirror->display = NULL;
	mirror->failed = false;
	mirror->reported = 0;
}
