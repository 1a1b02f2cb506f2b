// SPDX-License-Identifier: GPL-2.0
/* A list, of which one item is chosen. */

#include "dialog.h"

#define MORE_ABOVE	0x2191	/* ↑ */
#define MORE_BELOW	0x2193	/* ↓ */
#define MORE_AROUND	0x2195	/* ↕ */
/* After so many, a long text stays still until the next key, and the menu can sleep. */
#define MARQUEE_ROUNDS	2

struct menu {
	char * const *items;
	size_t count;
	size_t chosen;
	size_t top;		/* the first item in view */
	struct marquee marquee;	/* of the chosen item */
};

static unsigned int title_rows(const struct dialog *dialog)
{
	return dialog->prompt.length && dialog->display->info.rows > 1;
}

static size_t items_in_view(const struct dialog *dialog, const struct menu *menu)
{
	return min_t(size_t, menu->count, dialog->display->info.rows - title_rows(dialog));
}

/* Returns the arrow for the end of an item's row if the list goes on beyond it, or else 0. */
static uint32_t arrow_for(const struct menu *menu, size_t item, size_t in_view)
{
	bool above = item == menu->top && item > 0;
	bool below = item == menu->top + in_view - 1 && item < menu->count - 1;

	if (above)
		return below ? MORE_AROUND : MORE_ABOVE;
	return below ? MORE_BELOW : 0;
}

static void fill_row(struct dialog *dialog, struct menu *menu, size_t item, uint32_t *cells)
{
	uint32_t arrow = arrow_for(menu, item, items_in_view(dialog, menu));
	unsigned int width = dialog->display->info.cols - 1;
	struct line line;

	if (arrow && width)
		cells[width--] = arrow;
	cells[0] = item == menu->chosen ? POINTER : ' ';
	/* Only an escape can fail. */
	line_parse(&line, menu->items[item], NO_ESCAPES, width);
	line_trim(&line);
	if (item == menu->chosen)
		dialog_draw_by(dialog, marquee_fill(&menu->marquee, &line, cells + 1, width));
	else
		line_align(&line, ALIGN_LEFT, cells + 1, width);
	free(line.cells);
}

static void draw_menu(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct menu *menu = state;
	size_t in_view = items_in_view(dialog, menu);
	uint32_t cells[MOLCD_MAX_COLS];

	menu->top = min(menu->top, menu->count - in_view);
	menu->top = min(menu->top, menu->chosen);
	if (menu->chosen >= menu->top + in_view)
		menu->top = menu->chosen - in_view + 1;

	dialog_draw_prompt(dialog, canvas, title_rows(dialog));
	for (size_t row = 0; row < in_view; row++) {
		fill_row(dialog, menu, menu->top + row, cells);
		canvas_row(canvas, (struct point){ 0, title_rows(dialog) + row }, cells,
			   dialog->display->info.cols);
	}
}

/* A press goes round from one end of the list to the other, but a held key stops there. */
static void press_in_menu(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	struct menu *menu = state;
	size_t last = menu->count - 1, in_view = items_in_view(dialog, menu);

	switch (action) {
	case KEY_UP:
		if (menu->chosen > 0 || !repeat)
			menu->chosen = (menu->chosen + last) % menu->count;
		break;
	case KEY_DOWN:
		if (menu->chosen < last || !repeat)
			menu->chosen = (menu->chosen + 1) % menu->count;
		break;
	case KEY_LEFT:
		menu->chosen -= min(in_view, menu->chosen);
		break;
	case KEY_RIGHT:
		menu->chosen = min(menu->chosen + in_view, last);
		break;
	case KEY_MENU:
		dialog->outcome = DECLINED;
		break;
	}
	dialog_end_by(dialog, action);
	marquee_restart(&menu->marquee);
}

/* There must be an item. The choice starts at @chosen, and ends there. */
int dialog_menu(struct dialog *dialog, char * const *items, size_t count, size_t *chosen)
{
	static const struct dialog_kind kind = {
		.draw = draw_menu, .press = press_in_menu, .marquee_rounds = MARQUEE_ROUNDS,
	};
	struct menu menu = { items, count, *chosen, .marquee = DIALOG_MARQUEE(MARQUEE_ROUNDS) };
	int ret = dialog_run(dialog, &kind, &menu);

	*chosen = menu.chosen;
	return ret;
}
