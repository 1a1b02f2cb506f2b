// SPDX-License-Identifier: GPL-2.0
/* Escape sequences: charlcd's, and the usual ANSI ones. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat/version.h"
#include "escapes.h"

#define MO_BEL			0x07
#define MO_SHIFT_OUT		0x0e
#define MO_SHIFT_IN		0x0f
#define MO_PARAM_MAX		1000000000000000000ULL
#define MO_DEC_CURSOR_MODE	25

static void mo_escape_clear(struct mo_screen *screen, struct mo_effects *effects)
{
	mo_screen_clear(screen);
	effects->cleared = true;
}

/* Any number of x<n> and y<n>, then ';'. Anything else moves nothing. */
static void mo_charlcd_goto(struct mo_screen *screen, const char *code)
{
	u32 x = screen->x, y = screen->y;

	while (*code != ';') {
		char axis = *code++;
		u64 value = 0;

		if ((axis != 'x' && axis != 'y') || !isdigit(*code))
			return;
		while (isdigit(*code))
			value = min_t(u64, value * 10 + (*code++ - '0'), U32_MAX);
		*(axis == 'x' ? &x : &y) = value;
	}
	screen->x = x;
	screen->y = y;
}

/* A slot, then two hex digits a row. Rows that are left out keep their pixels. */
static void mo_charlcd_glyph(struct mo_screen *screen, const char *code)
{
	unsigned int slot = *code++ - '0';
	unsigned int row = 0, pixels = 0;
	u64 bitmap;

	if (slot >= MOLCD_GLYPHS)
		return;

	bitmap = screen->user_slots & BIT(slot) ? screen->glyphs[slot] : 0;
	for (; code[0] && code[1] && row < MOLCD_GLYPH_ROWS; code += 2) {
		int low = hex_to_bin(code[1]);

		/* As in charlcd, half a pair is merged into the next. */
		pixels |= max(hex_to_bin(code[0]), 0) << 4;
		if (low < 0)
			continue;
		bitmap &= ~(0xffULL << 8 * row);
		bitmap |= (u64)((pixels | low) & MO_PIXEL_MASK) << 8 * row;
		pixels = 0;
		row++;
	}
	if (row)
		mo_screen_set_glyph(screen, slot, bitmap);
}

/* Returns whether the code is complete. */
static bool mo_charlcd_code(struct mo_escape *escape, struct mo_screen *screen,
			    struct mo_effects *effects, u8 last)
{
	char code = escape->code[0];

	switch (code) {
	case 'D':
	case 'd':
		screen->off = code == 'd';
		break;
	case 'C':
	case 'c':
		screen->underline = code == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = code == 'B';
		break;
	case '+':
		effects->backlight = MO_BACKLIGHT_ON;
		break;
	case '-':
		effects->backlight = MO_BACKLIGHT_OFF;
		break;
	case '*':
		effects->flash = true;
		break;
	case 'l':
		screen->x -= screen->x > 0;
		break;
	case 'r':
		screen->x += screen->x < screen->size.cols;
		break;
	case 'L':
		screen->shift = (screen->shift + 1) % MOLCD_MAX_COLS;
		break;
	case 'R':
		screen->shift = (screen->shift + MOLCD_MAX_COLS - 1) % MOLCD_MAX_COLS;
		break;
	case 'k':
		mo_screen_erase(screen, screen->y, screen->x, MOLCD_MAX_COLS);
		break;
	case 'I':
		effects->reset = true;
		escape->restart = true;
		break;
	case 'G':
		if (!strchr(escape->code, ';'))
			return false;
		mo_charlcd_glyph(screen, escape->code + 1);
		break;
	case 'x':
	case 'y':
		if (last != ';')
			return false;
		mo_charlcd_goto(screen, escape->code);
		break;
	default:
		/* Includes f, F, n and N: these displays have one font and line mode. */
		break;
	}
	return true;
}

/* @how is ANSI's: 0 from the cursor, 1 up to the cursor, 2 all. */
static void mo_ansi_erase_line(struct mo_screen *screen, unsigned int how)
{
	u32 x = min_t(u32, screen->x, MOLCD_MAX_COLS);

	if (how <= 2)
		mo_screen_erase(screen, screen->y, how ? 0 : x, how == 1 ? x + 1 : MOLCD_MAX_COLS);
}

static void mo_ansi_erase_screen(struct mo_screen *screen, struct mo_effects *effects,
				 unsigned int how)
{
	unsigned int y;

	/* As in charlcd, this one also homes the cursor. */
	if (how == 2)
		mo_escape_clear(screen, effects);
	if (how >= 2)
		return;

	mo_ansi_erase_line(screen, how);
	for (y = 0; y < screen->size.rows; y++)
		if (how ? y < screen->y : y > screen->y)
			mo_screen_erase(screen, y, 0, MOLCD_MAX_COLS);
	/* Home and erase is how "clear" and curses start a new page. */
	effects->cleared |= !how;
}

static void mo_ansi_move(struct mo_screen *screen, int x, int y)
{
	screen->x = clamp(x, 0, screen->size.cols - 1);
	screen->y = clamp(y, 0, screen->size.rows - 1);
}

/* A scroll that is waiting must not be lost, or the newest line would be overwritten. */
static void mo_ansi_move_down(struct mo_screen *screen, int x, int y, int rows)
{
	mo_ansi_move(screen, x, y + rows);
	if (screen->scroll && y == screen->size.rows)
		screen->y = y;
}

static void mo_ansi_private_mode(const struct mo_escape *escape, struct mo_screen *screen, bool on)
{
	if (escape->params[0] == MO_DEC_CURSOR_MODE || escape->params[1] == MO_DEC_CURSOR_MODE) {
		screen->underline = on;
		screen->blink &= on;
	}
}

static void mo_ansi_save_cursor(struct mo_escape *escape, struct mo_screen *screen, bool save)
{
	if (save) {
		escape->saved_x = screen->x;
		escape->saved_y = screen->y;
	} else {
		screen->x = escape->saved_x;
		screen->y = escape->saved_y;
	}
}

static void mo_ansi_csi(struct mo_escape *escape, struct mo_screen *screen,
			struct mo_effects *effects, u8 final)
{
	int x = min_t(u32, screen->x, screen->size.cols);
	int y = min_t(u32, screen->y, screen->size.rows);
	int n = clamp(escape->params[0], 1ULL, (u64)U16_MAX);

	if (escape->marker == '<')
		escape->drawing = final;
	if (escape->marker == '?' && (final == 'h' || final == 'l'))
		mo_ansi_private_mode(escape, screen, final == 'h');
	if (escape->marker)
		return;

	switch (final) {
	case 'A':
		mo_ansi_move(screen, x, y - n);
		break;
	case 'B':
		mo_ansi_move_down(screen, x, y, n);
		break;
	case 'C':
	case 'D':
		screen->x = clamp(final == 'C' ? x + n : x - n, 0, screen->size.cols - 1);
		break;
	case 'E':
		mo_ansi_move_down(screen, 0, y, n);
		break;
	case 'F':
		mo_ansi_move(screen, 0, y - n);
		break;
	case 'G':
		screen->x = min_t(int, n, screen->size.cols) - 1;
		break;
	case 'd':
		mo_ansi_move(screen, x, n - 1);
		break;
	case 'H':
	case 'f':
		mo_ansi_move(screen, min_t(u64, escape->params[1], U16_MAX) - 1, n - 1);
		break;
	case 'J':
		mo_ansi_erase_screen(screen, effects, escape->params[0]);
		break;
	case 'K':
		mo_ansi_erase_line(screen, escape->params[0]);
		break;
	case 'X':
		mo_screen_erase(screen, y, x, x + n);
		break;
	case 's':
	case 'u':
		mo_ansi_save_cursor(escape, screen, final == 's');
		break;
	}
}

static void mo_ansi_parameter(struct mo_escape *escape, u8 byte)
{
	bool kept = escape->param < ARRAY_SIZE(escape->params);

	if (byte == ';') {
		escape->param += kept;
	} else if (!isdigit(byte)) {
		escape->marker = byte;
	} else if (kept) {
		u64 *param = &escape->params[escape->param];

		*param = min(*param * 10 + (byte - '0'), MO_PARAM_MAX);
	}
}

static enum mo_escape_state mo_ansi_start(struct mo_escape *escape, struct mo_screen *screen,
					  struct mo_effects *effects, u8 byte)
{
	switch (byte) {
	case '[':
		memset(escape->params, 0, sizeof(escape->params));
		escape->param = 0;
		escape->marker = 0;
		return MO_ESCAPE_CSI_START;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		return MO_ESCAPE_STRING;
	case '7':
	case '8':
		mo_ansi_save_cursor(escape, screen, byte == '7');
		break;
	case 'c':
		mo_escape_clear(screen, effects);
		break;
	}
	return byte < '0' ? MO_ESCAPE_INTERMEDIATE : MO_ESCAPE_NONE;
}

/* Takes a printable ASCII @byte, and returns the next state. */
static enum mo_escape_state mo_ansi_feed(struct mo_escape *escape, struct mo_screen *screen,
					 struct mo_effects *effects, u8 byte)
{
	if (escape->state == MO_ESCAPE_START)
		return mo_ansi_start(escape, screen, effects, byte);
	if (escape->state == MO_ESCAPE_INTERMEDIATE)
		return byte < '0' ? MO_ESCAPE_INTERMEDIATE : MO_ESCAPE_NONE;

	if (escape->state == MO_ESCAPE_CSI_START && byte == 'L') {
		escape->len = 0;
		return MO_ESCAPE_CHARLCD;
	}
	if (byte < '@') {
		mo_ansi_parameter(escape, byte);
		return MO_ESCAPE_CSI;
	}
	mo_ansi_csi(escape, screen, effects, byte);
	return byte == 'm' ? MO_ESCAPE_AFTER_COLOR : MO_ESCAPE_NONE;
}

/*
 * charlcd's ESC [ L I clears the screen and shows both cursors. That waits for
 * the same writer's next byte, so that the sequence alone repairs a display
 * without wiping what other programs have drawn.
 */
static void mo_charlcd_restart(struct mo_escape *escape, struct mo_screen *screen,
			       struct mo_effects *effects)
{
	escape->restart = false;
	mo_escape_clear(screen, effects);
	screen->off = false;
	screen->underline = true;
	screen->blink = true;
}

/* Returns whether @byte was part of a sequence; if not, it is the caller's. */
bool mo_escape_feed(struct mo_escape *escape, struct mo_screen *screen,
		    struct mo_effects *effects, u8 byte)
{
	if (escape->restart)
		mo_charlcd_restart(escape, screen, effects);

	if (escape->state == MO_ESCAPE_AFTER_COLOR) {
		/* For the console, screen and tmux, terminfo ends a colour with one of these. */
		if (byte == MO_SHIFT_IN || byte == MO_SHIFT_OUT)
			return true;
		escape->state = MO_ESCAPE_NONE;
	}

	if (byte == '\n') {
		escape->state = MO_ESCAPE_NONE;
		return false;
	}

	if (escape->state == MO_ESCAPE_CHARLCD) {
		escape->code[escape->len++] = byte;
		escape->code[escape->len] = '\0';
		if (mo_charlcd_code(escape, screen, effects, byte) ||
		    escape->len == MO_CHARLCD_CODE_MAX)
			escape->state = MO_ESCAPE_NONE;
	} else if (byte == MO_ESC) {
		escape->state = MO_ESCAPE_START;
	} else if (escape->state == MO_ESCAPE_STRING) {
		if (byte == MO_BEL)
			escape->state = MO_ESCAPE_NONE;
	} else if (escape->state != MO_ESCAPE_NONE && byte >= ' ' && byte <= '~') {
		escape->state = mo_ansi_feed(escape, screen, effects, byte);
	} else {
		escape->state = MO_ESCAPE_NONE;
		return false;
	}
	return true;
}
