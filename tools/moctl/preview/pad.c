// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/stat.h>

#include "display/display.h"
#include "display/protocol.h"
#include "formats/models.h"
#include "pad.h"

#define LIST_SEPARATORS	", \t\n"

/* What a terminal sends for the keys of the seven-key pad. A longer one comes before its start. */
static const struct {
	const char *typed;
	int code;
} arrow_keys[] = {
	{ "\033[A", KEY_UP }, { "\033[B", KEY_DOWN }, { "\033[C", KEY_RIGHT },
	{ "\033[D", KEY_LEFT }, { "\033OA", KEY_UP }, { "\033OB", KEY_DOWN },
	{ "\033OC", KEY_RIGHT }, { "\033OD", KEY_LEFT }, { "\n", KEY_ENTER }, { "\r", KEY_ENTER },
	{ "\033", KEY_ESC }, { "m", KEY_MENU },
};

static bool has_key(const struct pad *pad, int code)
{
	if (!pad->has_arrows)
		return code >= key_code("A") && code <= key_code("Y");
	for (size_t i = 0; i < ARRAY_SIZE(arrow_keys); i++)
		if (arrow_keys[i].code == code)
			return true;
	return false;
}

static bool press(const struct pad *pad, int code)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = code, .value = 1 }, { .type = EV_SYN },
		{ .type = EV_KEY, .code = code, .value = 0 }, { .type = EV_SYN },
	};

	return write(pad->fd, events, sizeof(events)) == sizeof(events);
}

static bool has_reader(const struct pad *pad)
{
	struct pollfd event = { .fd = pad->fd };

	return !poll(&event, 1, 0);
}

/* Queues keys, for the first program that reads the keypad. */
static int press_list(const struct pad *pad, const char *names)
{
	while (*(names += strspn(names, LIST_SEPARATORS))) {
		int length = strcspn(names, LIST_SEPARATORS);
		char name[NAME_SIZE];

		snprintf(name, sizeof(name), "%.*s", length, names);
		if (!has_key(pad, key_code(name)))
			return fail("this model's keys are %s; not '%s'", pad->has_arrows ?
				    "up, down, left, right, enter, esc and menu" : "A to Y", name);
		if (!press(pad, key_code(name)))
			return fail("--keys has too many keys");
		names += length;
	}
	return 0;
}

/* @keys, unless NULL, names the keys that are pressed beforehand. */
int pad_create(struct pad *pad, const char *display_path, const char *model, const char *keys)
{
	char path[PATH_MAX];
	int reader, ret = 0;

	*pad = (struct pad){ .fd = -1 };
	if (model_keypad(model) == KEYPAD_NONE && keys)
		return fail("--keys needs a model with a keypad, such as --model lk204-7t-1u");
	if (model_keypad(model) == KEYPAD_NONE)
		return 0;
	pad->has_arrows = model_keypad(model) == KEYPAD_ARROWS;
	pad->has_terminal = isatty(STDIN_FILENO);

	/* Writing needs a reader. If a child inherited it, it would pass for a program's. */
	snprintf(path, sizeof(path), "%s" KEYPAD_SUFFIX, display_path);
	reader = mkfifo(path, 0600) ? -1 : open(path, O_RDONLY | O_NONBLOCK);
	if (reader < 0)
		return fail("cannot make %s: %s", path, strerror(errno));
	pad->fd = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
	if (pad->fd < 0)
		ret = fail("cannot open %s: %s", path, strerror(errno));
	else if (keys)
		ret = press_list(pad, keys);
	close(reader);
	return ret;
}

static void listen_to_terminal(struct pad *pad, bool listening)
{
	struct termios raw;

	if (listening == pad->listening)
		return;
	pad->listening = listening;
	if (!listening) {
		tcsetattr(STDIN_FILENO, TCSANOW, &pad->mode);
		return;
	}
	tcgetattr(STDIN_FILENO, &pad->mode);
	raw = pad->mode;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 0;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

/* The terminal is the keypad while a program reads that, and otherwise the command's. */
void pad_follow_readers(struct pad *pad)
{
	if (pad->has_terminal)
		listen_to_terminal(pad, has_reader(pad) && tcgetpgrp(STDIN_FILENO) == getpgrp());
}

/* Returns the number of bytes that the key at @typed takes. */
static size_t press_typed(const struct pad *pad, const char *typed)
{
	const char letter[] = { *typed, '\0' };

	for (size_t i = 0; i < ARRAY_SIZE(arrow_keys); i++) {
		size_t length = strlen(arrow_keys[i].typed);

		if (strncmp(typed, arrow_keys[i].typed, length))
			continue;
		if (pad->has_arrows)
			press(pad, arrow_keys[i].code);
		if (pad->has_arrows || length > 1)
			return length;
	}
	if (!pad->has_arrows && has_key(pad, key_code(letter)))
		press(pad, key_code(letter));
	return 1;
}

void pad_read_terminal(struct pad *pad)
{
	char typed[256] = "";
	const char *at = typed;

	if (!pad->listening || read(STDIN_FILENO, typed, sizeof(typed) - 1) <= 0)
		return;
	while (*at)
		at += press_typed(pad, at);
}

void pad_destroy(struct pad *pad)
{
	listen_to_terminal(pad, false);
	if (pad->fd >= 0)
		close(pad->fd);
}
