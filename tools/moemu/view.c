// SPDX-License-Identifier: GPL-2.0
/* Keeps the painted glass in the terminal's top lines, and lets the rest scroll beneath. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "program.h"

#define FRAME_TIME	(33 * MOEMU_MS)
#define ESC		0x1b

static struct winsize terminal;
static unsigned int height;
static uint64_t painted_generation, next_frame;
static bool is_open, large, damaged;

/* The command's output, where it has stopped in the middle of something. */
static char escape[64];
static size_t escape_len;
static unsigned int utf8_due;
static bool in_string;

/* In origin mode the command's rows count from the top of its region. */
static void confine(unsigned int first, unsigned int last)
{
	bool to_bottom = !last || height + last > terminal.ws_row;

	printf("\033[%u;%ur\033[?6h", height + (first ?: 1),
	       to_bottom ? terminal.ws_row : height + last);
	damaged = true;
}

static void measure(void)
{
	large = paint_fits_large(&terminal);
	height = paint_height(large);
}

static void view_close(void)
{
	printf("\033[0m\033[?6l\033[r\033[?7h\033[%uH\r\n", terminal.ws_row);
	fflush(stdout);
}

void view_open(void)
{
	static char frame[16384];

	setvbuf(stdout, frame, _IOFBF, sizeof(frame));
	measure();
	/* What was on the screen goes to the scrollback, not to waste. */
	for (unsigned int line = 0; line < terminal.ws_row; line++)
		putchar('\n');
	confine(0, 0);
	is_open = true;
	view_serve(true);
	atexit(view_close);
}

void view_resize(void)
{
	if (!is_open)
		return;
	measure();
	confine(0, 0);
	printf("\033[%uH", terminal.ws_row);
}

void view_size_below(int fd)
{
	struct winsize below = { .ws_col = terminal.ws_col };

	below.ws_row = terminal.ws_row > height ? terminal.ws_row - height : 1;
	ioctl(fd, TIOCSWINSZ, &below);
}

static bool due(void)
{
	return is_open && !utf8_due && !in_string &&
	       (damaged || painted_generation != display.generation);
}

uint64_t view_deadline(void)
{
	return due() ? next_frame : MOEMU_NEVER;
}

void view_serve(bool at_once)
{
	if (!due() || (!at_once && now_ns() < next_frame))
		return;
	fputs("\0337\033[?6l\033[?7l\033[0m\033[H", stdout);
	paint(stdout, large);
	fputs("\033[?7h\0338", stdout);
	fflush(stdout);
	damaged = false;
	painted_generation = display.generation;
	next_frame = now_ns() + FRAME_TIME;
}

/* Resets and scrolling regions would let the command out of its part of the screen. */
static void pass_escape(void)
{
	char last = escape[escape_len - 1], *end;

	escape[escape_len] = '\0';
	if (escape[1] == '[' && escape[2] != '?' && last == 'r') {
		unsigned int first = strtoul(escape + 2, &end, 10);

		confine(first, *end == ';' ? strtoul(end + 1, NULL, 10) : 0);
	} else {
		fputs(escape, stdout);
		if (!strcmp(escape, "\033c") || !strcmp(escape, "\033[!p"))
			confine(0, 0);
	}
	/* Erasing the screen, or changing to the other one, takes the glass with it. */
	if (strchr("Jhl", last))
		damaged = true;
	in_string = escape_len == 2 && strchr("]P_^", last);
	escape_len = 0;
}

static bool ends_escape(unsigned char c)
{
	if (escape_len == sizeof(escape) - 1)
		return true;
	if (escape[1] == '[')
		return escape_len > 2 && c >= '@';
	return escape_len > 1 && c >= '0';
}

void view_pass_through(const char *bytes, size_t len)
{
	for (; len--; bytes++) {
		unsigned char c = *bytes;

		if (escape_len || c == ESC) {
			escape[escape_len++] = c;
			utf8_due = 0;
			if (ends_escape(c))
				pass_escape();
			continue;
		}
		putchar(c);
		in_string &= c != '\a' && c != '\n';
		if ((c & 0xc0) == 0x80)
			utf8_due -= !!utf8_due;
		else
			utf8_due = (c >= 0xc0) + (c >= 0xe0) + (c >= 0xf0);
	}
	fflush(stdout);
}
