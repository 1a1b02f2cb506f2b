// SPDX-License-Identifier: GPL-2.0

#include <linux/input.h>

#include "display/display.h"
#include "keyboard.h"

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

static void take_terminal(struct keyboard *keyboard)
{
	struct termios raw;

	if (keyboard->listening)
		return;
	keyboard->listening = true;
	tcgetattr(STDIN_FILENO, &keyboard->mode);
	raw = keyboard->mode;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 0;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

void keyboard_release(struct keyboard *keyboard)
{
	if (keyboard->listening)
		tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->mode);
	keyboard->listening = false;
}

/* Returns the number of bytes that the key at @typed takes. */
static size_t press_typed(struct pad *pad, const char *typed)
{
	const char letter[] = { *typed, '\0' };
	bool has_arrows = pad->kind == KEYPAD_ARROWS;

	for (size_t i = 0; i < ARRAY_SIZE(arrow_keys); i++) {
		size_t length = strlen(arrow_keys[i].typed);

		if (strncmp(typed, arrow_keys[i].typed, length))
			continue;
		if (has_arrows)
			pad_tap(pad, arrow_keys[i].code);
		if (has_arrows || length > 1)
			return length;
	}
	if (!has_arrows && pad_scan_code(pad->kind, key_code(letter)) >= 0)
		pad_tap(pad, key_code(letter));
	return 1;
}

/* The terminal is the keypad while a program reads keys, and otherwise the command's. */
void keyboard_serve(struct keyboard *keyboard, struct pad *pad)
{
	char typed[256] = "";
	const char *at = typed;

	if (!pad_is_wanted(pad) || tcgetpgrp(STDIN_FILENO) != getpgrp()) {
		keyboard_release(keyboard);
		return;
	}
	take_terminal(keyboard);
	if (read(STDIN_FILENO, typed, sizeof(typed) - 1) <= 0)
		return;
	while (*at)
		at += press_typed(pad, at);
}
