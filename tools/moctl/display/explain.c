// SPDX-License-Identifier: GPL-2.0
/* Turns the driver's refusals into advice. */

#include <linux/capability.h>
#include <sys/syscall.h>

#include "backend.h"

#define GONE	"the display has gone; `moctl list` shows those that are left"

bool is_admin(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[_LINUX_CAPABILITY_U32S_3] = { 0 };

	return !syscall(SYS_capget, &header, data) &&
	       data[CAP_TO_INDEX(CAP_SYS_ADMIN)].effective & CAP_TO_MASK(CAP_SYS_ADMIN);
}

static int needs_root(const char *what)
{
	return fail_as(CAUSE_PERMISSION, "%s needs root; use sudo", what);
}

int display_require_admin(const char *what)
{
	return is_admin() ? 0 : needs_root(what);
}

/* The driver has every command of these. Of the other models it has only a part. */
static bool is_fully_supported(const char *model)
{
	static const char * const models[] = { "lcd0821", "moi-al162a", "mos-al202a", "mou-al202" };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(model, models[i]))
			return true;
	return false;
}

/* Whether @what, in the callers' words, is among the things that came with firmware 5.0. */
static bool came_with_firmware_5(const char *what)
{
	static const char * const words[] = {
		"start-up", "bank", "saving a glyph", "customer data", "data_lock", "baud",
	};
	const struct mo_model *sample = mo_model_find("lk204-7t-1u");
	unsigned int opcode;

	if (sscanf(what, "command %x", &opcode) == 1)
		return mo_command_find(sample, opcode) >= 0 &&
		       mo_command_find(mo_model_for_firmware(sample, 0), opcode) < 0;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strstr(what, words[i]))
			return true;
	return false;
}

static int needs_firmware_5(const struct molcd_info *info, const char *what)
{
	fail("the %s has no %s before firmware 5.0", info->model, what);
	if (info->known & MOLCD_KNOWN_FIRMWARE)
		return fail("%s, and this one says that it has %x.%x", failure(),
			    info->firmware >> 4, info->firmware & 0xf);
	return fail("%s, and this one does not tell its version (%s); %s", failure(),
		    "it has no return line, or is under the command lock",
		    "if it is that recent, run `moctl set firmware_version 5.0`");
}

/* Returns a model of the same series whose firmware versions are known, or NULL. */
static const char *versioned_relative(const struct mo_model *model)
{
	static const char * const relatives[] = { "lk204-25", "vk204-25", "pk162-12" };

	for (size_t i = 0; i < ARRAY_SIZE(relatives) && !(model->traits & MO_FANS); i++)
		if (!strncmp(model->name, relatives[i], strlen("lk")))
			return relatives[i];
	return NULL;
}

/* Fails with the remedy if the firmware is why the display lacks @what. */
static int blame_firmware(const struct molcd_info *info, const char *what)
{
	const struct mo_model *model = mo_model_find(info->model);
	bool offered = info->caps & MOLCD_CAP_CUSTOMER_DATA;

	if (!model || !came_with_firmware_5(what))
		return 0;
	/* A raw command may have been refused for the bus. */
	if (offered && strstr(what, "command"))
		return 0;
	/* What the model was thought to have, the driver refuses after asking the display. */
	if (offered && strstr(what, "customer data"))
		return fail("%s: the display would take this for a permanent serial number; %s",
			    what, "it has firmware before 5.0, or is another model");
	if (mo_model_has_generations(model))
		return offered ? fail("%s: the display has turned out to have firmware before 5.0",
				      what) : needs_firmware_5(info, what);
	if (!versioned_relative(model) ||
	    (info->known & MOLCD_KNOWN_FIRMWARE && info->firmware < MO_FIRMWARE_5))
		return 0;
	fail("the driver supports no %s on the %s, since it is not known which firmware has that",
	     what, info->model);
	return fail("%s; if the manual of yours lists it, declare the model %s with size %ux%u",
		    failure(), versioned_relative(model), info->cols, info->rows);
}

int display_lacks(const struct display *display, const char *what)
{
	const struct molcd_info *info = &display->info;
	bool generic = !strcmp(info->model, GENERIC_MODEL);

	/* The attributes of a display that was unplugged are missing too. */
	if (!display->backend->has(display, OWN_ATTRIBUTE))
		return fail_as(CAUSE_NO_DISPLAY, "%s: %s", what, GONE);
	if (blame_firmware(info, what)) {
		blame(CAUSE_UNSUPPORTED);
		return -1;
	}
	if (generic)
		fail("the model is not known, and the driver's 'generic' has no %s", what);
	else if (is_fully_supported(info->model))
		fail("the %s has no %s", info->model, what);
	else
		fail("the driver supports no %s on the %s", what, info->model);
	blame(generic ? CAUSE_UNKNOWN_MODEL : CAUSE_UNSUPPORTED);

	if (!display->backend->takes_model)
		return -1;
	if (!generic)
		return fail("%s; if this is another model, run `moctl set model NAME`", failure());
	return fail("%s; declare it first, with `moctl set model NAME`%s", failure(),
		    info->known & MOLCD_KNOWN_FIRMWARE ? "" :
		    " (it gave no answer: mute, at another baud rate, or under the command lock)");
}

int display_require(const struct display *display, uint32_t capability, const char *what)
{
	return display->info.caps & capability ? 0 : display_lacks(display, what);
}

static const char *advice(int error)
{
	switch (error) {
	case EBUSY:
		return "a program or driver holds a GPO line; `gpioinfo` shows which";
	case EPROTOTYPE:
		return "the display says it is a -24-USB model, where banks would drive fans";
	case EDQUOT:
		return "the wear guard allows no more saving for now; try again in an hour";
	case ENOSPC:
		return "too few glyph slots are free; run `moctl clear` or `moctl glyph release`";
	case ENODATA:
	case ETIMEDOUT:
		return "no answer; check power, baud rate, lock and wiring (an MOS needs TTL)";
	case EIO:
		return "the display cannot be reached; check cable and power, then `moctl reset`";
	case ENODEV:
	case EPIPE:
		return GONE;
	default:
		return strerror(error);
	}
}

static const char *cause_of(int error)
{
	switch (error) {
	case EBUSY:
		return CAUSE_BUSY;
	case EDQUOT:
		return CAUSE_WEAR_LIMIT;
	case ENODATA:
	case ETIMEDOUT:
		return CAUSE_NO_ANSWER;
	case EIO:
		return CAUSE_BUS_ERROR;
	case ENODEV:
	case EPIPE:
		return CAUSE_NO_DISPLAY;
	default:
		return CAUSE_OTHER;
	}
}

/* Leaves @error in errno, for callers that know better what it means. */
int display_explain(struct display *display, const char *what, int error)
{
	errno = error;
	if (error == ENOTTY)
		return fail_as(CAUSE_UNSUPPORTED, "%s: %s", what,
			       display->backend->unknown_request);
	if (error == EOPNOTSUPP)
		return display_lacks(display, what);
	if (error == EPERM && display->info.data_lock)
		return fail_as(CAUSE_LOCKED,
			       "%s: the display is locked; as root, run `moctl lock none`", what);
	if (error == EACCES || (error == EPERM && !is_admin()))
		return needs_root(what);
	return fail_as(cause_of(error), "%s: %s", what, advice(error));
}
