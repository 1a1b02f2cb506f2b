// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>

#include "backend.h"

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
	return display->backend->find_keypad(display, path);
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
	if (ioctl(keypad, EVIOCGRAB, 1) && errno == EBUSY) {
		close(keypad);
		return fail("another program has grabbed the keypad; `fuser %s` shows which", path);
	}
	return keypad;
}

/* Returns KEYS_PRESS or KEYS_REPEAT with the @name of a key, or KEYS_NONE if none is waiting. */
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
			return event.value == 1 ? KEYS_PRESS : KEYS_REPEAT;
		}
		/* A key with a code beyond A to Y has only a scan code, until it is mapped. */
		if (event.type == EV_SYN && scan_code >= MATRIX_KEYS) {
			snprintf(name, NAME_SIZE, "scan%d", scan_code);
			return KEYS_PRESS;
		}
		scan_code = event.type == EV_MSC ? event.value : -1;
	}
	return length < 0 && errno == EAGAIN ? KEYS_NONE : fail("the keypad has gone");
}
