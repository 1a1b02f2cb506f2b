// SPDX-License-Identifier: GPL-2.0
/* What the codes of the kernel's charlcd driver do. Each follows ESC [ L. */

#include <linux/ctype.h>
#include <linux/kernel.h>

#include "compat/version.h"
#include "lcd_codes.h"

/* Any number of x<n> and y<n>, then ';'. Anything else moves nothing. */
static void mo_lcd_code_goto(struct mo_screen *screen, const char *code)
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
static void mo_lcd_code_glyph(struct mo_screen *screen, const char *code)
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

void mo_lcd_code_run(struct mo_screen *screen, struct mo_effects *effects, const char *code)
{
	switch (*code) {
	case 'D':
	case 'd':
		screen->off = *code == 'd';
		break;
	case 'C':
	case 'c':
		screen->underline = *code == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = *code == 'B';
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
		break;
	case 'G':
		mo_lcd_code_glyph(screen, code + 1);
		break;
	case 'x':
	case 'y':
		mo_lcd_code_goto(screen, code);
		break;
	default:
		/* Includes f, F, n and N: these displays have one font and line mode. */
		break;
	}
}

/*
 * charlcd's ESC [ L I also clears the screen and shows both cursors. That waits
 * for the same writer's next byte, so that the sequence alone repairs a display
 * without wiping what other programs have drawn.
 */
void mo_lcd_code_restart(struct mo_screen *screen, struct mo_effects *effects)
{
	mo_screen_clear(screen);
	effects->cleared = true;
	screen->off = false;
	screen->underline = true;
	screen->blink = true;
}
