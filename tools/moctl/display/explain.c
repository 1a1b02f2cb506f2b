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
	return fail("%s needs root; use sudo", what);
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

int display_lacks(const struct display *display, const char *what)
{
	const struct molcd_info *info = &display->info;
	bool generic = !strcmp(info->model, GENERIC_MODEL);

	/* The attributes of a display that was unplugged are missing too. */
	if (!display->backend->has(display, OWN_ATTRIBUTE))
		return fail("%s: %s", what, GONE);
	if (generic)
		fail("the model is not known, and the driver's 'generic' has no %s", what);
	else if (is_fully_supported(info->model))
		fail("the %s has no %s", info->model, what);
	else
		fail("the driver supports no %s on the %s", what, info->model);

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

/* Leaves @error in errno, for callers that know better what it means. */
int display_explain(struct display *display, const char *what, int error)
{
	errno = error;
	if (error == ENOTTY)
		return fail("%s: %s", what, display->backend->unknown_request);
	if (error == EOPNOTSUPP)
		return display_lacks(display, what);
	if (error == EPERM && display->info.data_lock)
		return fail("%s: the display is locked; as root, run `moctl lock none`", what);
	if (error == EACCES || (error == EPERM && !is_admin()))
		return needs_root(what);
	return fail("%s: %s", what, advice(error));
}
