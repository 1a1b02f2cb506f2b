// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "display/canvas.h"

static int parse_slot(const char *text, unsigned int *slot)
{
	return parse_number("the slot", text, 0, MOLCD_GLYPHS - 1, slot);
}

static int parse_bank(const char *text, unsigned int *bank)
{
	return parse_number("the bank", text, 0, MOLCD_BANKS - 1, bank);
}

static int read_drawing(struct drawing *drawing, const char *path)
{
	struct text text;
	int ret;

	if (text_read(&text, path, TEXT_EXACT))
		return -1;
	ret = drawing_parse(drawing, &text);
	text_free(&text);
	return ret;
}

static int glyph_check(const char *path)
{
	struct drawing drawing;

	if (read_drawing(&drawing, path))
		return -1;
	drawing_print(drawing.rows, '\n');
	return 0;
}

static int glyph_load(struct call *call)
{
	struct display *display = call->display;
	uint32_t bank;

	if (parse_bank(call->args[1], &bank) || call_open(call, true) ||
	    display_require(display, MOLCD_CAP_BANKS, "glyph banks") ||
	    store_check_bank(display, bank) ||
	    display_ioctl(display, "loading a bank", MOLCD_LOAD_BANK, &bank))
		return -1;
	return display_drain(display);
}

static int glyph_release(struct call *call)
{
	uint32_t slots = call->count > 1 ? 0 : BIT(MOLCD_GLYPHS) - 1;
	unsigned int slot;

	for (int i = 1; i < call->count; i++) {
		if (parse_slot(call->args[i], &slot))
			return -1;
		slots |= BIT(slot);
	}
	if (call_open(call, true) ||
	    display_ioctl(call->display, "releasing glyphs", MOLCD_RELEASE_GLYPHS, &slots))
		return -1;
	return display_drain(call->display);
}

static int glyph_define(struct call *call, bool save)
{
	struct drawing drawing;
	unsigned int slot, bank;

	if (parse_slot(call->args[0], &slot) || parse_bank(option(call, "bank") ?: "0", &bank) ||
	    read_drawing(&drawing, call->args[1]) || call_open(call, true))
		return -1;
	if (save)
		return store_glyph(call->display, bank, slot, drawing.rows);
	return draw_glyph(call->display, slot, drawing.rows) ?: display_drain(call->display);
}

static int cmd_glyph(struct call *call)
{
	bool save = option(call, "bank") || option(call, "startup");

	if (option(call, "check"))
		return call->count == 1 && !save ? glyph_check(call->args[0]) : BAD_USAGE;
	if (!strcmp(call->args[0], "release"))
		return save ? BAD_USAGE : glyph_release(call);
	if (call->count != 2 || (option(call, "bank") && option(call, "startup")))
		return BAD_USAGE;
	if (!strcmp(call->args[0], "load"))
		return save ? BAD_USAGE : glyph_load(call);
	return glyph_define(call, save);
}

COMMAND(glyph) = {
	.summary = "define, save, load or release custom characters",
	.usage = "[--bank BANK | --startup] SLOT FILE\nload BANK\nrelease [SLOT...]\n--check FILE",
	.details =
	"FILE is seven or eight rows, each as in .#.#. or 0x0a or 0b01010. SLOT is 0-7.\n"
	"--bank and --startup save the glyph in the display instead of showing it.",
	.options = { "bank=", "check", "startup" },
	.arguments = { "load, release, FILE", "FILE" },
	.min_args = 1, .max_args = ANY,
	.may_save = true,
	.run = cmd_glyph,
};
