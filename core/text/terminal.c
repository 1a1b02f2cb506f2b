// SPDX-License-Identifier: GPL-2.0
/* What the escape sequences of an ANSI terminal do. */

#include <linux/kernel.h>

#include "encodings.h"
#include "terminal.h"

#define MO_MODE_INSERT		4
#define MO_PRIVATE_MODE_WRAP	7
#define MO_PRIVATE_MODE_CURSOR	25

#define MO_ATTRIBUTES_OFF	0
#define MO_ATTRIBUTE_USUAL_SET	10
#define MO_ATTRIBUTE_PC_SET	11
#define MO_ATTRIBUTE_FOREGROUND	38
#define MO_ATTRIBUTE_BACKGROUND	48
#define MO_ATTRIBUTE_UNDERLINE	58
#define MO_COLOR_RGB		2

#define MO_DEFAULT_TABS		0x0101010101ULL

/* The arguments of the two erase sequences. */
enum mo_erase {
	MO_ERASE_FROM_CURSOR,
	MO_ERASE_TO_CURSOR,
	MO_ERASE_ALL,
};

struct mo_region {
	unsigned int top;
	unsigned int bottom;
};

/* A region counts only while it is a part of the screen, whose size can change. */
static bool mo_has_region(const struct mo_terminal *terminal, const struct mo_screen *screen)
{
	return terminal->modes.bottom && terminal->modes.bottom <= screen->size.rows;
}

static struct mo_region mo_region(const struct mo_terminal *terminal,
				  const struct mo_screen *screen)
{
	if (mo_has_region(terminal, screen))
		return (struct mo_region){ terminal->modes.top, terminal->modes.bottom };
	return (struct mo_region){ 0, screen->size.rows };
}

static void mo_move(struct mo_screen *screen, int x, int y)
{
	screen->x = clamp(x, 0, screen->size.cols - 1);
	screen->y = clamp(y, 0, screen->size.rows - 1);
}

/* A scroll that is waiting must not be lost, or the newest line would be overwritten. */
static void mo_move_down(struct mo_screen *screen, int x, int y, int rows)
{
	mo_move(screen, x, y + rows);
	if (screen->scroll && y == screen->size.rows)
		screen->y = y;
}

static void mo_set_region(struct mo_terminal *terminal, struct mo_screen *screen,
			  unsigned int first, unsigned int last)
{
	if (!last || last > screen->size.rows)
		last = screen->size.rows;
	if (first > last)
		return;

	terminal->modes.top = first - 1;
	terminal->modes.bottom = first == 1 && last == screen->size.rows ? 0 : last;
	mo_move(screen, 0, 0);
}

static void mo_scroll_region(const struct mo_terminal *terminal, struct mo_screen *screen, int up)
{
	struct mo_region region = mo_region(terminal, screen);

	mo_screen_finish_scroll(screen);
	mo_screen_scroll(screen, region.top, region.bottom, up);
}

/* Deletes rows at the cursor, or inserts them if @up is negative. */
static void mo_scroll_below(const struct mo_terminal *terminal, struct mo_screen *screen, int up)
{
	struct mo_region region = mo_region(terminal, screen);

	if (screen->y >= region.top && screen->y < region.bottom)
		mo_screen_scroll(screen, screen->y, region.bottom, up);
}

/* Goes one row down, or scrolls if that would leave the region. */
static void mo_index(const struct mo_terminal *terminal, struct mo_screen *screen)
{
	mo_screen_finish_scroll(screen);
	if (screen->y == mo_region(terminal, screen).bottom - 1)
		mo_scroll_region(terminal, screen, 1);
	else if (screen->y < screen->size.rows - 1)
		screen->y++;
}

static void mo_reverse_index(const struct mo_terminal *terminal, struct mo_screen *screen)
{
	if (screen->y == mo_region(terminal, screen).top)
		mo_scroll_region(terminal, screen, -1);
	else if (screen->y)
		screen->y = min_t(u32, screen->y, screen->size.rows) - 1;
}

static void mo_next_line(const struct mo_terminal *terminal, struct mo_screen *screen)
{
	mo_index(terminal, screen);
	screen->x = 0;
}

/* This is charlcd's newline, which blanks the rest of the row; but it stays in a region. */
void mo_terminal_newline(const struct mo_terminal *terminal, struct mo_screen *screen)
{
	if (mo_has_region(terminal, screen) && screen->y == terminal->modes.bottom - 1) {
		mo_screen_erase(screen, screen->y, screen->x, screen->size.cols);
		mo_next_line(terminal, screen);
	} else {
		mo_screen_newline(screen);
	}
}

/* Returns where @cell went, or NULL if it fell outside. */
u32 *mo_terminal_put(const struct mo_terminal *terminal, struct mo_screen *screen, u32 cell)
{
	if (screen->x >= screen->size.cols) {
		if (terminal->modes.autowrap == MO_AUTOWRAP_ON)
			mo_next_line(terminal, screen);
		else if (terminal->modes.autowrap == MO_AUTOWRAP_OFF)
			screen->x = screen->size.cols - 1;
		else if (screen->wrap)
			mo_terminal_newline(terminal, screen);
	}
	if (terminal->modes.insert)
		mo_screen_slide(screen, 1);
	return mo_screen_put(screen, cell);
}

/* Stops at the end of the row, which also bounds the work that one sequence can ask for. */
static void mo_repeat(const struct mo_terminal *terminal, struct mo_screen *screen, int count)
{
	while (terminal->repeat && count-- && screen->x < screen->size.cols)
		mo_terminal_put(terminal, screen, terminal->repeat);
}

/* Returns the character that @byte stands for in a line-drawing set that is in use, or 0. */
u32 mo_terminal_graphic(const struct mo_terminal *terminal, u8 byte)
{
	const struct mo_terminal_modes *modes = &terminal->modes;

	if (modes->pc_set)
		return mo_decode_pc_lines(byte);
	if (!modes->lines[modes->shifted])
		return 0;
	/* Only the Linux console has arrows there, and it is the one that shifts. */
	return mo_decode_vt100_lines(byte, modes->shifted);
}

static u64 mo_tabs(const struct mo_terminal *terminal)
{
	return terminal->changed_tabs ^ MO_DEFAULT_TABS;
}

static u64 mo_cursor_tab(const struct mo_screen *screen)
{
	return BIT_ULL(min_t(u32, screen->x, screen->size.cols - 1));
}

static void mo_set_tabs(struct mo_terminal *terminal, u64 tabs)
{
	terminal->changed_tabs = tabs ^ MO_DEFAULT_TABS;
}

static void mo_clear_tabs(struct mo_terminal *terminal, const struct mo_screen *screen,
			  unsigned int which)
{
	if (which == 0)
		mo_set_tabs(terminal, mo_tabs(terminal) & ~mo_cursor_tab(screen));
	else if (which == 3)
		mo_set_tabs(terminal, 0);
}

static void mo_tab_forward(const struct mo_terminal *terminal, struct mo_screen *screen, int count)
{
	while (count && screen->x < screen->size.cols - 1)
		if (mo_tabs(terminal) & BIT_ULL(++screen->x))
			count--;
}

static void mo_tab_back(const struct mo_terminal *terminal, struct mo_screen *screen, int count)
{
	screen->x = min_t(u32, screen->x, screen->size.cols - 1);
	while (count && screen->x)
		if (mo_tabs(terminal) & BIT_ULL(--screen->x))
			count--;
}

static void mo_erase_line(struct mo_screen *screen, enum mo_erase how)
{
	u32 x = min_t(u32, screen->x, MOLCD_MAX_COLS);

	if (how == MO_ERASE_FROM_CURSOR)
		mo_screen_erase(screen, screen->y, x, MOLCD_MAX_COLS);
	else if (how == MO_ERASE_TO_CURSOR)
		mo_screen_erase(screen, screen->y, 0, x + 1);
	else if (how == MO_ERASE_ALL)
		mo_screen_erase(screen, screen->y, 0, MOLCD_MAX_COLS);
}

static void mo_erase_screen(struct mo_screen *screen, struct mo_effects *effects,
			    enum mo_erase how)
{
	unsigned int y;

	/* Home and erase from there is how "clear" and curses start a new page. */
	effects->cleared |= how == MO_ERASE_FROM_CURSOR || how == MO_ERASE_ALL;
	/* As in charlcd, this one also homes the cursor. */
	if (how == MO_ERASE_ALL)
		mo_screen_clear(screen);
	if (how >= MO_ERASE_ALL)
		return;

	mo_erase_line(screen, how);
	for (y = 0; y < screen->size.rows; y++)
		if (how == MO_ERASE_TO_CURSOR ? y < screen->y : y > screen->y)
			mo_screen_erase(screen, y, 0, MOLCD_MAX_COLS);
}

static void mo_save_cursor(struct mo_terminal *terminal, const struct mo_screen *screen)
{
	terminal->saved_x = screen->x;
	terminal->saved_y = screen->y;
}

static void mo_restore_cursor(const struct mo_terminal *terminal, struct mo_screen *screen)
{
	screen->x = terminal->saved_x;
	screen->y = terminal->saved_y;
}

/* Acts on ESC, @marker if that is not 0, and @final. */
void mo_terminal_short(struct mo_terminal *terminal, struct mo_screen *screen,
		       struct mo_effects *effects, u8 marker, u8 final)
{
	if (marker == '(' || marker == ')') {
		terminal->modes.lines[marker == ')'] = final == '0';
		terminal->has_second_set |= marker == ')';
	}
	if (marker)
		return;

	switch (final) {
	case '7':
		mo_save_cursor(terminal, screen);
		break;
	case '8':
		mo_restore_cursor(terminal, screen);
		break;
	case 'D':
		mo_index(terminal, screen);
		break;
	case 'E':
		mo_next_line(terminal, screen);
		break;
	case 'H':
		mo_set_tabs(terminal, mo_tabs(terminal) | mo_cursor_tab(screen));
		break;
	case 'M':
		mo_reverse_index(terminal, screen);
		break;
	case 'c':
		terminal->modes = (struct mo_terminal_modes){ };
		terminal->changed_tabs = 0;
		terminal->has_second_set = false;
		mo_erase_screen(screen, effects, MO_ERASE_ALL);
		break;
	}
}

static unsigned int mo_param(const struct mo_escape *escape, unsigned int i)
{
	return i < MO_ESCAPE_PARAMS ? min_t(u64, escape->params[i], U16_MAX) : U16_MAX;
}

static void mo_set_modes(struct mo_terminal *terminal, struct mo_screen *screen,
			 const struct mo_escape *escape, bool on)
{
	unsigned int i;

	for (i = 0; i <= escape->param; i++) {
		unsigned int mode = mo_param(escape, i);

		if (!escape->marker && mode == MO_MODE_INSERT)
			terminal->modes.insert = on;
		if (escape->marker == '?' && mode == MO_PRIVATE_MODE_WRAP)
			terminal->modes.autowrap = on ? MO_AUTOWRAP_ON : MO_AUTOWRAP_OFF;
		if (escape->marker == '?' && mode == MO_PRIVATE_MODE_CURSOR) {
			screen->underline = on;
			screen->blink &= on;
		}
	}
}

/* The display has no attributes, but terminfo's "ansi" chooses its line-drawing set with one. */
static void mo_set_attributes(struct mo_terminal *terminal, const struct mo_escape *escape)
{
	unsigned int i;

	for (i = 0; i <= escape->param; i++) {
		switch (mo_param(escape, i)) {
		case MO_ATTRIBUTES_OFF:
		case MO_ATTRIBUTE_USUAL_SET:
			terminal->modes.pc_set = false;
			break;
		case MO_ATTRIBUTE_PC_SET:
			terminal->modes.pc_set = true;
			break;
		case MO_ATTRIBUTE_FOREGROUND:
		case MO_ATTRIBUTE_BACKGROUND:
		case MO_ATTRIBUTE_UNDERLINE:
			/* The numbers of a colour follow, and are no attributes. */
			i += mo_param(escape, i + 1) == MO_COLOR_RGB ? 4 : 2;
			break;
		}
	}
}

/* Returns whether @final was one of the sequences that only move the cursor. */
static bool mo_control_cursor(struct mo_screen *screen, const struct mo_escape *escape, u8 final)
{
	int x = min_t(u32, screen->x, screen->size.cols);
	int y = min_t(u32, screen->y, screen->size.rows);
	int count = mo_param(escape, 0) ?: 1;

	switch (final) {
	case 'A':
		mo_move(screen, x, y - count);
		return true;
	case 'B':
		mo_move_down(screen, x, y, count);
		return true;
	case 'C':
		screen->x = min(x + count, screen->size.cols - 1);
		return true;
	case 'D':
		screen->x = max(x - count, 0);
		return true;
	case 'E':
		mo_move_down(screen, 0, y, count);
		return true;
	case 'F':
		mo_move(screen, 0, y - count);
		return true;
	case 'G':
	case '`':
		screen->x = min_t(int, count, screen->size.cols) - 1;
		return true;
	case 'd':
		mo_move(screen, x, count - 1);
		return true;
	case 'H':
	case 'f':
		mo_move(screen, (int)mo_param(escape, 1) - 1, count - 1);
		return true;
	default:
		return false;
	}
}

/* Acts on the control sequence in @escape, which has ended in @final. */
void mo_terminal_control(struct mo_terminal *terminal, struct mo_screen *screen,
			 struct mo_effects *effects, const struct mo_escape *escape, u8 final)
{
	int count = mo_param(escape, 0) ?: 1;

	if (final == 'h' || final == 'l')
		mo_set_modes(terminal, screen, escape, final == 'h');
	if (escape->marker == '!' && final == 'p')
		terminal->modes = (struct mo_terminal_modes){ };
	if (escape->marker || mo_control_cursor(screen, escape, final))
		return;

	switch (final) {
	case '@':
		mo_screen_slide(screen, count);
		break;
	case 'I':
		mo_tab_forward(terminal, screen, count);
		break;
	case 'J':
		mo_erase_screen(screen, effects, mo_param(escape, 0));
		break;
	case 'K':
		mo_erase_line(screen, mo_param(escape, 0));
		break;
	case 'L':
		mo_scroll_below(terminal, screen, -count);
		break;
	case 'M':
		mo_scroll_below(terminal, screen, count);
		break;
	case 'P':
		mo_screen_slide(screen, -count);
		break;
	case 'S':
		mo_scroll_region(terminal, screen, count);
		break;
	case 'T':
		mo_scroll_region(terminal, screen, -count);
		break;
	case 'X':
		if (screen->x < screen->size.cols)
			mo_screen_erase(screen, screen->y, screen->x, screen->x + count);
		break;
	case 'Z':
		mo_tab_back(terminal, screen, count);
		break;
	case 'b':
		mo_repeat(terminal, screen, count);
		break;
	case 'g':
		mo_clear_tabs(terminal, screen, mo_param(escape, 0));
		break;
	case 'm':
		mo_set_attributes(terminal, escape);
		break;
	case 'r':
		mo_set_region(terminal, screen, count, mo_param(escape, 1));
		break;
	case 's':
		mo_save_cursor(terminal, screen);
		break;
	case 'u':
		mo_restore_cursor(terminal, screen);
		break;
	}
}
