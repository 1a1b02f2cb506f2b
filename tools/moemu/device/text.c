// SPDX-License-Identifier: GPL-2.0
/* Text, control characters and the cursor. */
#include "firmware.h"

static void wipe(struct moemu *dev)
{
	memset(dev->cells, ' ', sizeof(dev->cells));
	dev->cpu_free += dev->sw[MOEMU_CLEAR_US] * MOEMU_US;
	dev->count[MOEMU_CLEARS]++;
}

static void scroll(struct moemu *dev)
{
	memmove(dev->cells[0], dev->cells[1], (text_rows(dev) - 1) * sizeof(dev->cells[0]));
	memset(dev->cells[text_rows(dev) - 1], ' ', sizeof(dev->cells[0]));
	dev->cpu_free += dev->sw[MOEMU_CLEAR_US] * MOEMU_US;
	dev->count[MOEMU_SCROLLS]++;
}

/* A sketch leaves text to the LCD controller, which neither wraps nor scrolls. */
static bool mode_is_on(const struct moemu *dev, enum moemu_setting_id mode)
{
	return dev->setting[mode] && !dev->sw[MOEMU_SKETCH];
}

static bool overflow_goes_on(const struct moemu *dev)
{
	return dev->setting[MOEMU_WRAP] || dev->sw[MOEMU_SKETCH] ||
	       dev->sw[MOEMU_WRAP_OFF] == OVERFLOW_INTERLEAVES;
}

/* The row that overflow goes to; text_rows(dev) at the end of the screen. */
static unsigned int row_after(const struct moemu *dev, unsigned int row)
{
	static const uint8_t interleaved[MOEMU_ROWS_MAX] = { 2, 3, 1, MOEMU_ROWS_MAX };

	if (mode_is_on(dev, MOEMU_WRAP))
		return row + 1;
	do {
		row = interleaved[row];
	} while (row >= text_rows(dev) && row < MOEMU_ROWS_MAX);
	return sooner(row, text_rows(dev));
}

static void enter_row(struct moemu *dev, unsigned int row)
{
	if (row < text_rows(dev)) {
		dev->row = row;
	} else if (mode_is_on(dev, MOEMU_SCROLL)) {
		scroll(dev);
		dev->row = text_rows(dev) - 1;
	} else {
		dev->row = 0;
	}
}

static void leave_full_row(struct moemu *dev)
{
	enter_row(dev, row_after(dev, dev->row));
	dev->col = 0;
}

static void print(struct moemu *dev, uint8_t code)
{
	bool scrolls;

	if (dev->col >= text_cols(dev)) {
		if (!overflow_goes_on(dev))
			return;
		leave_full_row(dev);
	}
	dev->cells[sooner(dev->row, dev->rows_started - 1)][dev->col++] = code;
	if (dev->col < text_cols(dev) || !overflow_goes_on(dev))
		return;

	scrolls = mode_is_on(dev, MOEMU_SCROLL) && row_after(dev, dev->row) == text_rows(dev);
	if (dev->sw[scrolls ? MOEMU_SCROLL_WHEN : MOEMU_WRAP_WHEN] == AT_ONCE)
		leave_full_row(dev);
}

/* Returns false for what the backpack treats as the others do. */
static bool backpack_control(struct moemu *dev, uint8_t code)
{
	if (code == '\f') {
		print(dev, code);
	} else if (code == '\r') {
		memset(&dev->cells[dev->row][dev->col], ' ', dev->cols - dev->col);
		leave_full_row(dev);
	}
	return code != '\b';
}

static void control(struct moemu *dev, uint8_t code)
{
	if (has(dev, F_BACKPACK) && backpack_control(dev, code))
		return;

	switch (code) {
	case '\b':
		moemu_back(dev, NULL);
		if (!dev->sw[MOEMU_BACKSPACE])
			dev->cells[dev->row][dev->col] = ' ';
		break;
	case '\n':
		enter_row(dev, dev->row + 1);
		if (!dev->sw[MOEMU_LINE_FEED])
			dev->col = 0;
		break;
	case '\f':
		wipe(dev);
		moemu_home(dev, NULL);
		break;
	case '\r':
		dev->col = 0;
		break;
	}
}

void moemu_text(struct moemu *dev, uint8_t code)
{
	bool is_control = code && strchr("\b\n\f\r", code);

	dev->count[is_control ? MOEMU_CONTROLS : MOEMU_TEXT]++;
	if (dev->setting[MOEMU_LOCK] & LOCK_DISPLAY)
		dev->count[MOEMU_LOCKED]++;
	else if (!is_control || dev->sw[MOEMU_CONTROL_CHARS] == CONTROLS_PRINT)
		print(dev, code);
	else if (dev->sw[MOEMU_CONTROL_CHARS] == CONTROLS_ACT)
		control(dev, code);
}

static bool is_blank(const struct moemu *dev)
{
	for (unsigned int row = 0; row < dev->rows; row++)
		for (unsigned int col = 0; col < dev->cols; col++)
			if (dev->cells[row][col] != ' ')
				return false;
	return true;
}

void moemu_note_blanking(struct moemu *dev)
{
	bool blank = is_blank(dev);

	dev->count[MOEMU_BLANKINGS] += blank && !dev->blank;
	dev->blank = blank;
}

void moemu_clear(struct moemu *dev, const uint8_t *arg)
{
	wipe(dev);
	if (!dev->sw[MOEMU_CLEAR_CURSOR])
		moemu_home(dev, arg);
}

void moemu_home(struct moemu *dev, const uint8_t *arg)
{
	dev->col = 0;
	dev->row = 0;
}

void moemu_goto(struct moemu *dev, const uint8_t *arg)
{
	unsigned int col = arg[0], row = arg[1];

	if (has(dev, F_GOTO_WRAPS) && col > text_cols(dev) && row && row < text_rows(dev)) {
		col = 1;
		row++;
	}
	if (!moemu_in_range(dev, "column", col, 1, text_cols(dev)) ||
	    !moemu_in_range(dev, "row", row, 1, text_rows(dev)))
		return;
	dev->col = col - 1;
	dev->row = row - 1;
}

void moemu_back(struct moemu *dev, const uint8_t *arg)
{
	if (dev->col) {
		dev->col--;
	} else if (dev->setting[MOEMU_WRAP]) {
		dev->col = text_cols(dev) - 1;
		dev->row = (dev->row + text_rows(dev) - 1) % text_rows(dev);
	}
}

void moemu_forward(struct moemu *dev, const uint8_t *arg)
{
	if (!overflow_goes_on(dev)) {
		dev->col += dev->col + 1 < text_cols(dev);
		return;
	}
	for (dev->col++; dev->col >= text_cols(dev); dev->col -= text_cols(dev))
		dev->row = row_after(dev, dev->row) % text_rows(dev);
}
