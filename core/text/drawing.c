// SPDX-License-Identifier: GPL-2.0
/* Bars and tall numbers as the escapes ask for them: at the cursor, and never refused. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "drawing.h"
#include "shapes.h"

#define MO_MINUS_SIGN		0x2212
#define MO_BAR_DEFAULT_FULL	100
/* Below this, a value times the 200 pixels of the longest bar fits in 32 bits. */
#define MO_BAR_EXACT_LIMIT	BIT(24)
/* Below this, ten times a value fits in 64 bits. */
#define MO_BAR_TENFOLD_LIMIT	BIT_ULL(60)

static int mo_reading_power(const struct mo_reading *reading)
{
	return reading->exponent_sign * reading->exponent - reading->decimals;
}

/* Returns VALUE / MAX of @pixels, rounded to the nearest, without a 64-bit division. */
static unsigned int mo_bar_scale(const struct mo_escape *escape, unsigned int pixels)
{
	struct mo_reading of_value = escape->readings[0], of_full = escape->readings[1];
	u64 value = escape->params[0], full = escape->params[1];
	int power;

	if (!full) {
		full = MO_BAR_DEFAULT_FULL;
		of_full = (struct mo_reading){ };
	}
	if (!value || of_value.negative != of_full.negative)
		return 0;

	/* Bring both to one power of ten. Halving both keeps their ratio. */
	power = mo_reading_power(&of_value) - mo_reading_power(&of_full);
	while (power) {
		if (max(value, full) >= MO_BAR_TENFOLD_LIMIT) {
			value >>= 1;
			full >>= 1;
		} else if (power > 0) {
			value *= 10;
			power--;
		} else {
			full *= 10;
			power++;
		}
	}
	if (value >= full)
		return pixels;

	while (full >= MO_BAR_EXACT_LIMIT) {
		value >>= 1;
		full >>= 1;
	}
	return ((u32)value * pixels + (u32)full / 2) / (u32)full;
}

/* Draws ESC [ < VALUE ; MAX ; CELLS ; WAY b, and leaves the cursor just to its right. */
void mo_draw_bar_at_cursor(struct mo_screen *screen, const struct mo_escape *escape)
{
	u64 cells = escape->params[2], direction = escape->params[3];
	struct molcd_bar bar = { .direction = direction };

	if (direction > MOLCD_BAR_UP_NARROW || !mo_screen_settle_cursor(screen))
		return;

	bar.x = screen->x;
	bar.y = screen->y;
	bar.cells = mo_shape_bar_room(screen, &bar);
	if (cells && cells < bar.cells)
		bar.cells = cells;
	bar.pixels = mo_bar_scale(escape, bar.cells * mo_shape_bar_pixels_per_cell(&bar));
	mo_shape_draw_bar(screen, &bar);
	screen->x += direction == MOLCD_BAR_RIGHT ? bar.cells : 1;
}

void mo_number_begin(struct mo_number *number, u64 size)
{
	number->size = size <= MO_NUMBER_WIDE || size == MO_NUMBER_BIGGEST ? size : MO_NUMBER_OFF;
}

/* Digits that are three columns wide would touch, so a blank column parts two of them. */
static bool mo_number_has_gap(const struct mo_number *number, unsigned int size, unsigned int i)
{
	return size != MOLCD_DIGIT_MEDIUM && i && number->symbols[i - 1] < MO_DIGITS &&
	       number->symbols[i] < MO_DIGITS;
}

static unsigned int mo_number_width(const struct mo_number *number, unsigned int size)
{
	unsigned int width = 0, i;

	for (i = 0; i < number->len; i++)
		width += mo_number_has_gap(number, size, i) +
			 mo_digit_size(size, number->symbols[i]).cols;
	return width;
}

/* Returns a MOLCD_DIGIT_* for a cursor that has at least one row below it. */
static unsigned int mo_number_fit(const struct mo_number *number, const struct mo_screen *screen)
{
	unsigned int size = MOLCD_DIGIT_LARGE;

	if (number->size == MO_NUMBER_MEDIUM)
		return MOLCD_DIGIT_MEDIUM;
	if (number->size == MO_NUMBER_WIDE || screen->y + MO_LARGE_ROWS > screen->size.rows)
		size = MOLCD_DIGIT_WIDE;
	if (number->size == MO_NUMBER_BIGGEST &&
	    screen->x + mo_number_width(number, size) > screen->size.cols)
		return MOLCD_DIGIT_MEDIUM;
	return size;
}

static void mo_number_blank(struct mo_screen *screen, struct mo_size size)
{
	unsigned int y;

	for (y = 0; y < size.rows; y++)
		mo_screen_erase(screen, screen->y + y, screen->x, screen->x + size.cols);
}

static void mo_number_put(const struct mo_number *number, struct mo_screen *screen,
			  unsigned int size, unsigned int i)
{
	struct molcd_digit digit = { .y = screen->y, .size = size, .value = number->symbols[i] };
	struct mo_size cells = mo_digit_size(size, digit.value);

	if (mo_number_has_gap(number, size, i)) {
		mo_number_blank(screen, (struct mo_size){ 1, cells.rows });
		screen->x++;
	}
	digit.x = screen->x;
	/* A part of a digit could be taken for another digit. */
	if (mo_shape_draw_symbol(screen, &digit))
		mo_number_blank(screen, cells);
	screen->x = min_t(u32, screen->x + cells.cols, screen->size.cols);
}

/* Draws the digits held so far, and leaves the cursor to the right of their top row. */
void mo_number_show(const struct mo_number *number, struct mo_screen *screen)
{
	unsigned int size, i;

	if (!number->len || !mo_screen_settle_cursor(screen))
		return;

	if (screen->y + 1 == screen->size.rows) {
		for (i = 0; i < number->len && screen->x < screen->size.cols; i++)
			mo_screen_put(screen, MO_DIGIT_SYMBOLS[number->symbols[i]]);
		return;
	}

	size = mo_number_fit(number, screen);
	for (i = 0; i < number->len && screen->x < screen->size.cols; i++)
		mo_number_put(number, screen, size, i);
}

/* Like mo_number_show(), but for good: the next digit begins another number. */
void mo_number_draw(struct mo_number *number, struct mo_screen *screen)
{
	mo_number_show(number, screen);
	number->len = 0;
}

/* Returns whether @c was taken. If not, it has ended the tall digits. */
bool mo_number_feed(struct mo_number *number, struct mo_screen *screen, u32 c)
{
	static const char symbols[] = MO_DIGIT_SYMBOLS;
	const char *symbol;

	if (number->size == MO_NUMBER_OFF)
		return false;

	if (c == MO_MINUS_SIGN)
		c = '-';
	symbol = c <= U8_MAX ? memchr(symbols, c, sizeof(symbols) - 1) : NULL;
	if (!symbol) {
		mo_number_draw(number, screen);
		number->size = MO_NUMBER_OFF;
		return false;
	}
	if (number->len < ARRAY_SIZE(number->symbols))
		number->symbols[number->len++] = symbol - symbols;
	return true;
}
