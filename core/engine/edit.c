// SPDX-License-Identifier: GPL-2.0
/* Changes of the shared screen that are not writes: the drawing ioctls and the options. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"
#include "text/shapes.h"

/**
 * mo_glyph_valid() - check all of a glyph but its bank
 * @glyph: from user space
 *
 * Return: whether its slot and rows are in range, and its reserved bytes zero.
 */
bool mo_glyph_valid(const struct molcd_glyph *glyph)
{
	unsigned int row;

	for (row = 0; row < MOLCD_GLYPH_ROWS; row++)
		if (glyph->rows[row] > MO_PIXEL_MASK)
			return false;
	return glyph->slot < MOLCD_GLYPHS && mo_is_zero(glyph->reserved);
}

static int mo_set_glyph(struct mo_screen *screen, const struct molcd_glyph *glyph)
{
	u64 bitmap = 0;
	unsigned int row;

	if (glyph->bank || !mo_glyph_valid(glyph))
		return -EINVAL;
	for (row = 0; row < MOLCD_GLYPH_ROWS; row++)
		bitmap |= (u64)glyph->rows[row] << 8 * row;
	mo_screen_set_glyph(screen, glyph->slot, bitmap);
	return 0;
}

static int mo_release_glyphs(struct mo_screen *screen, u32 slots)
{
	if (slots >= BIT(MOLCD_GLYPHS))
		return -EINVAL;
	screen->user_slots &= ~slots;
	screen->bank_slots &= ~slots;
	return 0;
}

static int mo_load_bank(struct mo_screen *screen, const struct mo_model *model, u32 bank)
{
	if (!mo_model_has(model, MO_CMD_LOAD_BANK))
		return -EOPNOTSUPP;
	if (bank >= model->family->banks)
		return -EINVAL;
	mo_screen_load_bank(screen, bank);
	return 0;
}

static int mo_draw_in_draft(struct mo_draft *draft, const struct mo_model *model, const void *arg)
{
	struct mo_screen *screen = &draft->screen;
	const struct molcd_digit *digit = arg;
	const struct molcd_bar *bar = arg;
	const u32 *number = arg;

	/* The filler would overwrite the start-up screen, so the driver takes the glass over. */
	if (draft->request == MOLCD_RESET) {
		draft->stream.effects.reset = true;
		screen->touched = true;
		return 0;
	}

	mo_screen_touch(screen);
	switch (draft->request) {
	case MOLCD_SET_GLYPH:
		return mo_set_glyph(screen, arg);
	case MOLCD_RELEASE_GLYPHS:
		return mo_release_glyphs(screen, *number);
	case MOLCD_LOAD_BANK:
		return mo_load_bank(screen, model, *number);
	case MOLCD_DRAW_BAR:
		return mo_is_zero(bar->reserved) ? mo_shape_draw_bar(screen, bar) : -EINVAL;
	case MOLCD_DRAW_DIGIT:
		return mo_is_zero(digit->reserved) ? mo_shape_draw_digit(screen, digit) : -EINVAL;
	default:
		return -ENOTTY;
	}
}

/* Takes the draft unless there is an error @err already, frees it, and returns the error. */
static int mo_end_edit(struct mo_engine *engine, struct mo_draft *draft, int err)
{
	draft->screen.changes++;
	if (!err)
		err = mo_draft_take(engine, draft);
	kfree(draft);
	return err;
}

/**
 * mo_engine_draw() - do to the shared screen what a drawing ioctl asks
 * @engine: the engine
 * @request: one of MOLCD_SET_GLYPH to MOLCD_RESET
 * @arg: its argument
 *
 * Return: 0; -ENOTTY for any other request; or the error that the ioctl is to give.
 */
int mo_engine_draw(struct mo_engine *engine, unsigned int request, const void *arg)
{
	struct mo_draft *draft = mo_draft_create(engine, NULL);

	if (!draft)
		return -ENOMEM;

	draft->request = request;
	return mo_end_edit(engine, draft, mo_draw_in_draft(draft, engine->model, arg));
}

/**
 * mo_engine_set_option() - change how text is read or laid out, for all writers
 * @engine: the engine
 * @option: which
 * @value: must be in its range
 *
 * Return: 0, -ENOMEM, or -EPERM if the glass would change under the display lock.
 */
int mo_engine_set_option(struct mo_engine *engine, enum mo_option option, unsigned int value)
{
	struct mo_draft *draft = mo_draft_create(engine, NULL);

	if (!draft)
		return -ENOMEM;

	switch (option) {
	case MO_OPTION_WRAP:
		draft->screen.wrap = value;
		break;
	case MO_OPTION_SCROLL:
		/* A scroll that was waiting becomes a return to the top. */
		if (draft->screen.scroll && !value)
			draft->screen.y %= draft->screen.size.rows;
		draft->screen.scroll = value;
		break;
	case MO_OPTION_ENCODING:
		draft->screen.encoding = value;
		break;
	case MO_OPTION_ROM:
		draft->rom = value;
		break;
	}
	return mo_end_edit(engine, draft, 0);
}
