// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "events.h"
#include "keys.h"

/* The display sends the keys of a matrix as A to Y, and the driver makes them macro keys. */
#define MATRIX_KEYS	25

static const struct {
	unsigned int code;
	const char *name;
} named_keys[] = {
	{ KEY_UP, "up" }, { KEY_DOWN, "down" }, { KEY_LEFT, "left" }, { KEY_RIGHT, "right" },
	{ KEY_ENTER, "enter" }, { KEY_ESC, "esc" }, { KEY_MENU, "menu" },
	{ KEY_0, "0" }, { KEY_1, "1" }, { KEY_2, "2" }, { KEY_3, "3" }, { KEY_4, "4" },
	{ KEY_5, "5" }, { KEY_6, "6" }, { KEY_7, "7" }, { KEY_8, "8" }, { KEY_9, "9" },
};

/* @name has room for NAME_SIZE. */
static void key_name(unsigned int code, char *name)
{
	if (code >= KEY_MACRO1 && code < KEY_MACRO1 + MATRIX_KEYS)
		snprintf(name, NAME_SIZE, "%c", 'A' + code - KEY_MACRO1);
	else
		snprintf(name, NAME_SIZE, "key%u", code);
	for (size_t i = 0; i < ARRAY_SIZE(named_keys); i++)
		if (named_keys[i].code == code)
			strcpy(name, named_keys[i].name);
}

/* The reverse of key_name(). Returns -1, and leaves no message, if no key has the name. */
int key_code(const char *name)
{
	char candidate[NAME_SIZE];

	for (unsigned int code = 1; code <= KEY_MAX; code++) {
		key_name(code, candidate);
		if (!strcasecmp(name, candidate))
			return code;
	}
	return -1;
}

/* @path has room for PATH_MAX. */
bool keys_find_node(const struct display *display, char *path)
{
	glob_t found;

	if (display->kind == DISPLAY_PREVIEW) {
		snprintf(path, PATH_MAX, "%s" KEYPAD_SUFFIX, display->path);
		return !access(path, F_OK);
	}
	snprintf(path, PATH_MAX, "%s/input*/event*", display->sysfs);
	if (glob(path, 0, NULL, &found))
		return false;
	snprintf(path, PATH_MAX, "/dev/input/%s", last_part(found.gl_pathv[0]));
	globfree(&found);
	return true;
}

/* Returns the descriptor. The keypad is grabbed, so that its keys are not typed at the console. */
int keys_open(const struct display *display)
{
	char path[PATH_MAX];
	int keypad;

	if (!keys_find_node(display, path))
		return display_lacks(display, "keypad");
	keypad = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keypad < 0 && errno == EACCES)
		return fail("may not open %s; join the group lcd and log in again, or use sudo",
			    path);
	if (keypad < 0)
		return fail("cannot open %s: %s%s", path, strerror(errno),
			    errno == ENOENT ? "; is the module evdev loaded?" : "");
	if (display->kind == DISPLAY_REAL && ioctl(keypad, EVIOCGRAB, 1)) {
		close(keypad);
		return fail("another program has grabbed the keypad; `fuser %s` shows which", path);
	}
	return keypad;
}

/* Returns 1 with the @name of a key that was pressed or repeats, or 0 if none is waiting. */
int keys_read(int keypad, char *name)
{
	struct input_event event;
	int scan_code = -1;
	ssize_t length;

	while ((length = read(keypad, &event, sizeof(event))) == sizeof(event)) {
		if (event.type == EV_SYN && event.code == SYN_DROPPED) {
			note("some keys were lost, because they were not read in time");
			scan_code = -1;
		}
		if (event.type == EV_KEY && event.value && event.code != KEY_RESERVED) {
			key_name(event.code, name);
			return 1;
		}
		/* A key with a code beyond A to Y has only a scan code, until it is mapped. */
		if (event.type == EV_SYN && scan_code >= MATRIX_KEYS) {
			snprintf(name, NAME_SIZE, "scan%d", scan_code);
			return 1;
		}
		scan_code = event.type == EV_MSC ? event.value : -1;
	}
	return length < 0 && errno == EAGAIN ? 0 : fail("the keypad has gone");
}

/* Prints @count keys, or any number if that is 0. */
static int print_keys(struct display *display, int keypad, unsigned int count, uint64_t deadline)
{
	/* When nobody reads the output any more, the grab must end, and not at the next key. */
	struct pollfd events[] = { { .fd = keypad, .events = POLLIN }, { .fd = STDOUT_FILENO } };
	unsigned int printed = 0;
	char name[NAME_SIZE];

	while (!count || printed < count) {
		int ret = keys_read(keypad, name);

		if (ret < 0)
			return -1;
		if (ret) {
			puts(name);
			if (flush_output())
				return -1;
			printed++;
		} else if (!ms_until(deadline)) {
			return count ? fail("too few keys were pressed in time") : 0;
		} else if (display_wait(display, events, ARRAY_SIZE(events), deadline)) {
			return -1;
		} else if (events[1].revents) {
			break;
		}
	}
	return 0;
}

int cmd_keys(struct call *call)
{
	const char *limit = call->options[OPT_COUNT];
	unsigned int count = 0, ms;
	int keypad, ret;

	if (limit && parse_number("--count", limit, 1, INT_MAX, &count))
		return -1;
	if (parse_seconds("--for", call->options[OPT_FOR] ?: "0", &ms))
		return -1;
	keypad = keys_open(call->display);
	if (keypad < 0)
		return -1;
	ret = print_keys(call->display, keypad, count, deadline_after(ms));
	close(keypad);
	return ret;
}
