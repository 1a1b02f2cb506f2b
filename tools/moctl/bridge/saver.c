// SPDX-License-Identifier: GPL-2.0

#include <linux/capability.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "saver.h"

#define WRITE_DATA	0x34
#define SET_COLOUR	0xd0
#define SETTLE_MS	1000

/* Without CAP_SYS_ADMIN the driver saves nothing, not even while its "remember" is on. */
static int set_admin(bool effective, bool permitted)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[_LINUX_CAPABILITY_U32S_3];
	struct __user_cap_data_struct *sets = &data[CAP_TO_INDEX(CAP_SYS_ADMIN)];
	uint32_t admin = CAP_TO_MASK(CAP_SYS_ADMIN);

	if (syscall(SYS_capget, &header, data))
		return -1;
	sets->effective = effective ? sets->effective | admin : sets->effective & ~admin;
	if (!permitted)
		sets->permitted &= ~admin;
	return syscall(SYS_capset, &header, data);
}

int saver_init(struct saver *saver, bool allowed)
{
	*saver = (struct saver){ .allowed = allowed };
	for (int level = 0; level < LEVELS; level++)
		saver_cancel(saver, level);
	saver_forget(saver);

	if (allowed)
		return display_require_admin("--save");
	if (set_admin(false, false))
		return fail("cannot give up the right to save: %s", strerror(errno));
	return 0;
}

void saver_lay_aside(const struct saver *saver, bool aside)
{
	if (saver->allowed)
		set_admin(!aside, true);
}

void saver_ask(struct saver *saver, enum level level, int value)
{
	typeof(*saver->levels) *request = &saver->levels[level];
	uint64_t now = now_ms();
	bool is_moving = now < request->settled;

	if (value == request->value)
		return;
	request->value = value;
	request->settled = now + SETTLE_MS;
	request->due = is_moving ? request->settled : now;
}

void saver_forget(struct saver *saver)
{
	for (int level = 0; level < LEVELS; level++)
		if (saver->levels[level].due == NEVER)
			saver->levels[level].value = UNSET;
}

void saver_cancel(struct saver *saver, enum level level)
{
	saver->levels[level].due = NEVER;
}

bool saver_is_due(const struct saver *saver, enum level level, uint64_t now)
{
	return saver->levels[level].due != NEVER && saver->levels[level].due <= now;
}

uint64_t saver_deadline(const struct saver *saver)
{
	uint64_t deadline = NEVER;

	for (int level = 0; level < LEVELS; level++)
		deadline = min(deadline, saver->levels[level].due);
	return deadline;
}

static int save_colour(const struct display *display, int colour)
{
	struct molcd_command command = {
		.opcode = SET_COLOUR, .length = 3, .args = { colour >> 16, colour >> 8, colour },
	};
	bool has_colour = display->info.caps & MOLCD_CAP_RGB;

	/* Without the right to save, the driver refuses before it looks at the model. */
	if (has_colour && ioctl(display->fd, MOLCD_COMMAND, &command))
		return errno;
	return has_colour ? 0 : EOPNOTSUPP;
}

/* For a model that has no command to save the level with. */
static int save_by_remember(const struct display *display, enum level level, int value)
{
	char before[NAME_SIZE], text[NAME_SIZE];
	int error;

	snprintf(text, sizeof(text), "%d", value);
	error = sysfs_read(display->sysfs, "remember", before, sizeof(before)) ?:
		sysfs_write(display->sysfs, "remember", "1") ?:
		sysfs_write(display->sysfs, standin_attributes[level], text);
	sysfs_write(display->sysfs, "remember", before);
	return error == ENOENT ? EOPNOTSUPP : error;
}

int saver_send_level(struct saver *saver, const struct display *display, enum level level)
{
	int value = saver->levels[level].value;
	struct molcd_setting request = {
		.id = level == LEVEL_BRIGHTNESS ? MOLCD_SAVE_BRIGHTNESS : MOLCD_SAVE_CONTRAST,
		.value = value,
	};

	if (level == LEVEL_COLOUR)
		return save_colour(display, value);
	if (!ioctl(display->fd, MOLCD_SAVE_SETTING, &request))
		return 0;
	return errno == EOPNOTSUPP ? save_by_remember(display, level, value) : errno;
}

/* Never a rate, address, lock or serial number: the bridge could not undo those. */
bool saver_passes(const struct saver *saver, const struct lenient_effects *command)
{
	if (!saver->allowed || !command->saved)
		return false;

	switch (command->opcode) {
	case 0x40:	/* start-up screen */
	case 0xc1:	/* glyph in a bank */
	case 0xc2:	/* start-up glyph */
	case 0xc3:	/* start-up GPO state */
	case REMEMBER:
		return true;
	case WRITE_DATA:
		return command->length == MOLCD_DATA_SIZE;
	default:
		return false;
	}
}

int saver_send_command(const struct display *display, const struct lenient_effects *command)
{
	struct molcd_command request = { .opcode = command->opcode, .length = command->length };

	memcpy(request.args, command->args, command->length);
	return ioctl(display->fd, MOLCD_COMMAND, &request) ? errno : 0;
}
