// SPDX-License-Identifier: GPL-2.0

#include "base.h"
#include "lib/utf8.h"
#include "standin.h"
#include "text/charset.h"

#define MAX_MINUTES	90

const char * const standin_attributes[LENIENT_SETTINGS] = {
	"brightness", "contrast", "backlight_timeout", "backlight",
	"gpo1", "gpo2", "gpo3", "gpo4", "gpo5", "gpo6", "gpo7", "gpo8",
};

int standin_value(const struct lenient *standin, enum lenient_setting setting)
{
	int minutes = lenient_setting(standin, LENIENT_TIMEOUT);

	/* The driver's timer is shorter than some displays'. Too much light is the lesser harm. */
	if (minutes > MAX_MINUTES)
		minutes = 0;
	if (setting == LENIENT_TIMEOUT)
		return minutes;
	/* A display that is plugged in after the timeout is not to light up. */
	if (setting == LENIENT_BACKLIGHT && minutes > 0)
		return lenient_is_lit(standin);
	return lenient_setting(standin, setting);
}

/* Only those on show: LCDd defines whole sets, of which a frame uses one or two. */
static char *put_glyphs(const struct lenient_screen *screen, char *end)
{
	for (unsigned int slot = 0; slot < LENIENT_GLYPHS; slot++) {
		if (!(screen->glyphs_shown & 1 << slot))
			continue;
		end += sprintf(end, "\033[LG%u", slot);
		for (unsigned int y = 0; y < LENIENT_GLYPH_HEIGHT; y++)
			end += sprintf(end, "%02x", screen->glyphs[slot][y]);
		*end++ = ';';
	}
	return end;
}

static char *put_cell(uint32_t cell, char *end)
{
	uint8_t code = cell;

	if (cell & MOLCD_CELL_CODE && !mo_charset_is_plain(code))
		return end + sprintf(end, "\033[<%uc", code);

	cell &= ~MOLCD_CELL_CODE;
	/* A flag's cell has one of its two letters, which alone would join the next. */
	if (mo_is_flag_letter(cell))
		end += utf8_encode(end, cell);
	return end + utf8_encode(end, cell);
}

static char *put_cells(const struct lenient_screen *screen, char *end)
{
	for (unsigned int row = 0; row < screen->rows; row++) {
		end += sprintf(end, "\033[Lx0y%u;", row);
		for (unsigned int col = 0; col < screen->cols; col++)
			end = put_cell(screen->characters[row][col] ?:
				       MOLCD_CELL_CODE | screen->codes[row][col], end);
	}
	return end;
}

void standin_frame(const struct lenient *standin, char *frame)
{
	char *end = stpcpy(frame, "\033[s");
	struct lenient_screen screen;

	lenient_get_screen(standin, &screen);
	end = put_glyphs(&screen, end);
	end = put_cells(&screen, end);
	end = stpcpy(end, screen.underline ? "\033[LC" : "\033[Lc");
	end = stpcpy(end, screen.block ? "\033[LB" : "\033[Lb");
	/* A hidden cursor goes back to where the display's other writers left it. */
	if (screen.underline || screen.block)
		sprintf(end, "\033[Lx%uy%u;", screen.cursor_col, screen.cursor_row);
	else
		stpcpy(end, "\033[u");
}
