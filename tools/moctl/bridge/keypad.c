// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keypad.h"

#define KEY_REPEATED	2
#define LETTER_KEYS	25

int keypad_open(struct keypad *keypad, const struct display *display)
{
	char path[PATH_MAX];

	if (keypad->fd >= 0 || !keys_find_node(display, path))
		return 0;
	keypad->scan_code = UNSET;
	keypad->tapping = false;
	keypad->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keypad->fd < 0 && errno == ENOENT)
		return 0;
	if (keypad->fd < 0)
		return fail("no keys will be passed on: %s: %s", path, strerror(errno));
	/* Or a walk through LCDd's menu would also be typed at the console. */
	if (ioctl(keypad->fd, EVIOCGRAB, 1)) {
		close(keypad->fd);
		keypad->fd = -1;
		return fail("no keys will be passed on while another program has grabbed %s", path);
	}
	return 0;
}

void keypad_close(struct keypad *keypad, struct lenient *standin)
{
	if (keypad->fd >= 0)
		close(keypad->fd);
	keypad->fd = -1;
	lenient_release_key(standin);
}

/* The scan code gives the display's own code, however the key has been remapped. */
static uint8_t display_code(int scan_code)
{
	return ('A' + scan_code) & 0x7f;
}

/* A key that is no letter may have no key event. Its scan code always comes twice. */
static void take_scan_code(struct keypad *keypad, struct lenient *standin, int scan_code)
{
	if (scan_code < LETTER_KEYS) {
		keypad->scan_code = scan_code;
		return;
	}
	keypad->tapping = !keypad->tapping;
	lenient_key(standin, display_code(scan_code), keypad->tapping);
}

static void take_key(struct lenient *standin, int scan_code, int value)
{
	if (value == KEY_REPEATED)
		lenient_repeat_key(standin);
	else if (scan_code != UNSET)
		lenient_key(standin, display_code(scan_code), value);
	else if (!value)
		lenient_release_key(standin);
}

static void take_event(struct keypad *keypad, struct lenient *standin,
		       const struct input_event *event)
{
	int scan_code = keypad->scan_code;

	keypad->scan_code = UNSET;
	if (event->type == EV_MSC && event->code == MSC_SCAN) {
		take_scan_code(keypad, standin, event->value);
	} else if (event->type == EV_KEY) {
		take_key(standin, scan_code, event->value);
	} else if (event->type == EV_SYN && event->code == SYN_DROPPED) {
		keypad->tapping = false;
		lenient_release_key(standin);
	}
}

void keypad_read(struct keypad *keypad, struct lenient *standin)
{
	struct input_event event;

	if (keypad->fd < 0)
		return;
	while (read(keypad->fd, &event, sizeof(event)) > 0)
		take_event(keypad, standin, &event);
	if (errno != EAGAIN)
		keypad_close(keypad, standin);
}
