// SPDX-License-Identifier: GPL-2.0

#include <sys/stat.h>

#include "backend.h"

#define MAX_WAITED	4

/* Without /dev/lcd, a sole display is meant; of several, none is guessed. */
static int default_path(char *path)
{
	const char *first;
	glob_t all;
	int ret = 0;

	sysfs_find_displays(&all);
	first = all.gl_pathc ? strrchr(all.gl_pathv[0], '/') + 1 : NULL;
	if (!first)
		ret = fail_as(CAUSE_NO_DISPLAY,
			      "no display found; for one on a serial or USB port, run %s",
			      "`moctl attach /dev/ttyUSB0` as root");
	else if (all.gl_pathc > 1 && strcmp(first, "lcd"))
		ret = fail("there are several displays; choose one from `moctl list` with -d");
	else
		snprintf(path, PATH_MAX, "/dev/%s", first);
	globfree(&all);
	errno = first ? EINVAL : ENODEV;
	return ret;
}

/* @device may be the name or path of the port that a display is on. */
static bool path_by_port(char *path, const char *device)
{
	char wanted[NAME_SIZE], port[NAME_SIZE];
	bool found = false;
	glob_t all;

	if (strchr(device, '/'))
		sysfs_link_name(device, wanted);
	else
		snprintf(wanted, sizeof(wanted), "%s", device);

	sysfs_find_displays(&all);
	for (size_t i = 0; i < all.gl_pathc && !found; i++) {
		sysfs_port(all.gl_pathv[i], port);
		found = !strcmp(port, wanted) && strcmp(port, "-");
		if (found)
			snprintf(path, PATH_MAX, "/dev%s", strrchr(all.gl_pathv[i], '/'));
	}
	globfree(&all);
	return found;
}

static int device_path(char *path, const char *device)
{
	if (!device || !*device)
		return default_path(path);
	if (path_by_port(path, device))
		return 0;
	if (!strcmp(device, "0") || !strcmp(device, "lcd0"))
		device = "lcd";
	snprintf(path, PATH_MAX, "%s%s",
		 strchr(device, '/') ? "" : isdigit((unsigned char)*device) ? "/dev/lcd" : "/dev/",
		 device);
	return 0;
}

/* If there is no such display, errno is ENOENT or ENODEV. */
int display_open(struct display *display, const char *device, bool writable)
{
	char path[PATH_MAX];
	struct stat status;

	*display = (struct display){ .fd = -1, .control = -1 };
	if (device_path(path, device))
		return -1;
	if (stat(path, &status))
		return fail_as(CAUSE_NO_DISPLAY, "%s: %s; `moctl list` shows the displays", path,
			       strerror(errno));

	display->backend = S_ISFIFO(status.st_mode) ? &preview_backend : &device_backend;
	if (display->backend->open(display, path, &status, writable))
		return errno == ENODEV ? blame(CAUSE_NO_DISPLAY) : -1;
	if (display_refresh(display))
		return -1;
	display->earlier_saves = display->info.nv_writes;
	return 0;
}

void display_close(struct display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	if (display->backend && display->control >= 0)
		close(display->control);
	display->fd = -1;
	display->control = -1;
}

int display_refresh(struct display *display)
{
	return display_ioctl(display, "reading the state", MOLCD_GET_INFO, &display->info);
}

struct size display_size(const struct display *display)
{
	return (struct size){ display->info.cols, display->info.rows };
}

bool display_has(const struct display *display, const char *attribute)
{
	return display->backend->has(display, attribute);
}

int display_get(struct display *display, const char *attribute, char *value, size_t size)
{
	int error = -display->backend->get(display, attribute, value, size);

	if (error == ENOENT)
		return display_lacks(display, attribute);
	return error ? display_explain(display, attribute, error) : 0;
}

/* Says, without sending anything, whether the display has @setting and lets us set it. */
int display_can_set(struct display *display, const struct setting *setting)
{
	if (!display_has(display, setting->name))
		return display_lacks(display, setting->name);
	return display->backend->may_set ? display->backend->may_set(display, setting) : 0;
}

/* Likewise for that many writes to its non-volatile memory. */
int display_can_save(struct display *display, unsigned int writes)
{
	return display->backend->may_save ? display->backend->may_save(display, writes) : 0;
}

int display_set(struct display *display, const struct setting *setting)
{
	int error = -display->backend->set(display, setting->name, setting->text);

	if (error == ENOENT)
		return display_lacks(display, setting->name);
	if (error == EINVAL && setting->type->kind == SETTING_MODEL)
		return fail("the driver has no model '%s' for this kind of port; %s", setting->text,
			    "`moctl models` lists the names");
	if (error)
		return display_explain(display, setting->name, error);
	if (display_refresh(display))
		return -1;
	if (setting->type->kind == SETTING_SIZE &&
	    mo_size_needs_power_cycle(mo_model_find(display->info.model) ?: &mo_generic_model,
				      (struct mo_size){ display->info.cols, display->info.rows }))
		note("if rows 3 and 4 show on row 2, cycle the display's power once");
	/* The set-up of a new model may count as a save, but is none that the user asked for. */
	if (setting->type->kind == SETTING_MODEL)
		display->earlier_saves = display->info.nv_writes;
	return 0;
}

int display_set_text(struct display *display, const char *name, const char *value)
{
	struct setting setting;

	return setting_parse(&setting, name, value) ?: display_set(display, &setting);
}

int display_ioctl(struct display *display, const char *what, unsigned long request, void *arg)
{
	int error = -display->backend->ioctl(display, request, arg);

	return error ? display_explain(display, what, error) : 0;
}

/* The display takes a write whole, as one frame. */
int display_write(struct display *display, const char *bytes, size_t size)
{
	int error = size ? -display->backend->write(display, bytes, size) : 0;

	return error ? display_explain(display, "drawing", error) : 0;
}

/* Waits for what was drawn to leave, so that the exit status tells the truth. */
int display_drain(struct display *display)
{
	int error = -display->backend->drain(display);

	return error ? display_explain(display, "drawing", error) : 0;
}

/* Returns 1 with a @key that was pressed while our overlay took the keys, or 0 if none waits. */
int display_read_key(struct display *display, struct molcd_key *key)
{
	int error = -display->backend->read_key(display, key);

	if (error == EAGAIN)
		return 0;
	return error ? display_explain(display, "reading the keys", error) : 1;
}

/*
 * Every command that stays waits here, and so fails as soon as the display goes.
 * Otherwise it returns at the @deadline, at a signal, or when one of @files is ready.
 */
int display_wait(struct display *display, struct pollfd *files, size_t count, uint64_t deadline)
{
	struct pollfd all[MAX_WAITED + 1] = { { .fd = display->fd } };

	assert(count <= MAX_WAITED);
	for (size_t i = 0; i < count; i++)
		all[i + 1] = (struct pollfd){ .fd = files[i].fd, .events = files[i].events };
	if (poll(all, count + 1, ms_until(deadline)) < 0 && errno != EINTR)
		return fail("cannot wait: %s", strerror(errno));
	for (size_t i = 0; i < count; i++)
		files[i].revents = all[i + 1].revents;
	return all[0].revents ? display_explain(display, display->path, ENODEV) : 0;
}

int display_parse_gpo(const struct display *display, const char *number, const char *state,
		      struct setting *setting)
{
	char name[NAME_SIZE];
	unsigned int gpo;

	if (!display->info.gpos)
		return display_lacks(display, "GPO");
	if (parse_number("the GPO", number, 1, display->info.gpos, &gpo))
		return blame(CAUSE_BAD_VALUE);
	snprintf(name, sizeof(name), "gpo%u", gpo);
	return setting_parse(setting, name, state) ? blame(CAUSE_BAD_VALUE) : 0;
}

/* Makes @display a row of the model table, which can be checked against but not used. */
int display_describe(struct display *display, const char *model)
{
	static const struct display_backend table_backend = { .has = model_has };

	*display = (struct display){ .backend = &table_backend, .fd = -1, .control = -1 };
	return model_describe(model, &display->info);
}
