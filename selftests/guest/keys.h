/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of keys share: pressing them, and reading the event device. */
#ifndef SELFTESTS_KEYS_H
#define SELFTESTS_KEYS_H

#include <linux/input.h>
#include <poll.h>

#include "requests.h"

#define CODE(letter)	(KEY_MACRO1 + (letter) - 'A')
#define NO_EVENT	0
#define REPEAT		2
#define SCAN(code)	(((code) - 'A') & 0x7f)

static inline const char *keypad_node(const struct lcd *lcd)
{
	static char node[64];
	char path[128];

	if (rig_find(path, sizeof(path), "%s/input*/event*", lcd->sysfs) &&
	    rig_find(path, sizeof(path), "%s/input/input*/event*", lcd->sysfs))
		return "/no keypad";
	snprintf(node, sizeof(node), "/dev/input%.32s", strrchr(path, '/'));
	return node;
}

static inline int open_keypad(const struct lcd *lcd)
{
	return open(keypad_node(lcd), O_RDONLY | O_CLOEXEC);
}

/* The value of the next event of this type and code, or -1. */
static inline int next_value(int keypad, int type, int code)
{
	struct pollfd waiting = { keypad, POLLIN };
	struct input_event event;

	while (poll(&waiting, 1, rig_patience_ms()) > 0 && read(keypad, &event, sizeof(event)) > 0)
		if (event.type == type && event.code == code)
			return event.value;
	return -1;
}

/* The code of the next press, or minus that of a release. */
static inline int next_key(int keypad)
{
	struct pollfd waiting = { keypad, POLLIN };
	struct input_event event;

	while (poll(&waiting, 1, rig_patience_ms()) > 0 && read(keypad, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY && event.value != REPEAT)
			return event.value ? event.code : -event.code;
	return NO_EVENT;
}

static inline bool has_no_key(int file)
{
	return !poll(&(struct pollfd){ file, POLLIN }, 1, 0);
}

/* Reads all the events that wait. */
static inline bool has_no_event(int keypad)
{
	struct input_event event;
	bool none = true;

	while (!has_no_key(keypad) && read(keypad, &event, sizeof(event)) > 0)
		none &= event.type == EV_SYN;
	return none;
}

static inline int tap(const struct lcd *lcd, char letter)
{
	return emu_do(lcd, "press %c", letter) ?: emu_do(lcd, "release %c", letter);
}

/* Whether the next two events are a press and a release of this code. */
static inline bool tapped(int keypad, int code)
{
	int down = next_key(keypad), up = down ? next_key(keypad) : NO_EVENT;

	if (down != code || up != -code)
		rig_log("wanted key %d, saw %d and %d", code, down, up);
	return down == code && up == -code;
}

/*
 * The driver takes half a second's silence for the release of a held key, and a
 * busy machine can pause the emulator for that long. So a test that holds a key
 * may try again, after this has brought the keypad to rest.
 */
#define HOLD_TRIES	4

static inline int let_go(const struct lcd *lcd, char letter)
{
	return emu_do(lcd, "release %c", letter) ?: emu_wait(lcd, "key_release", "1") ?:
	       lcd_sync(lcd);
}

/* Whether the display has sent its held key so often, and not been told to stop. */
static inline bool has_resent(const struct lcd *lcd, int times)
{
	long long goal = emu_number(lcd, "count.replies") + times;
	bool resending = false;

	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		if (emu_number(lcd, "count.replies") >= goal)
			return true;
		if (!emu_number(lcd, "key_release"))
			resending = true;
		else if (resending)
			break;
	}
	return false;
}

#endif
