// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "base.h"
#include "standin.h"

#define WRITE_DATA	0x34
#define READ_DATA	0x35
#define LOAD_BANK	0xc0
#define MAX_MINUTES	90
/* No real row has these bits. It marks a glyph whose pixels only the real display knows. */
#define UNKNOWN_ROW	0xff

const char * const standin_attributes[STANDIN_SETTINGS] = {
	"brightness", "contrast", "backlight_timeout", "backlight",
	"gpo1", "gpo2", "gpo3", "gpo4", "gpo5", "gpo6", "gpo7", "gpo8",
};

static enum moemu_setting_id emulator_id(enum standin_setting setting)
{
	static const enum moemu_setting_id ids[] = {
		[STANDIN_BRIGHTNESS] = MOEMU_BRIGHTNESS,
		[STANDIN_CONTRAST] = MOEMU_CONTRAST,
		[STANDIN_TIMEOUT] = MOEMU_BACKLIGHT_MINUTES,
		[STANDIN_BACKLIGHT] = MOEMU_BACKLIGHT,
	};

	return setting < STANDIN_GPO1 ? ids[setting] : MOEMU_GPO1 + setting - STANDIN_GPO1;
}

/* The emulator's settings are kept UNSET, so that one shows when set, whatever its value. */
static unsigned int collect_settings(struct standin *standin)
{
	uint32_t *values = standin->emulator.dev.setting;
	unsigned int collected = 0;

	for (int setting = 0; setting < STANDIN_SETTINGS; setting++) {
		int value = values[emulator_id(setting)];

		if (value == UNSET)
			continue;
		values[emulator_id(setting)] = UNSET;
		standin->settings[setting] = value;
		collected |= BIT(setting);
	}
	/* The driver's timer is shorter than some displays'. Too much light is the lesser harm. */
	if (standin->settings[STANDIN_TIMEOUT] > MAX_MINUTES)
		standin->settings[STANDIN_TIMEOUT] = 0;
	return collected;
}

void standin_init(struct standin *standin)
{
	struct moemu *dev = &standin->emulator.dev;

	moemu_lenient_init(&standin->emulator);
	memset(dev->glyph, UNKNOWN_ROW, sizeof(dev->glyph));
	memset(dev->saved.bank, UNKNOWN_ROW, sizeof(dev->saved.bank));
	dev->rom = MOEMU_ROM_A02;
	dev->sw[MOEMU_FIRMWARE] = 0;

	for (int setting = 0; setting < STANDIN_SETTINGS; setting++) {
		dev->setting[emulator_id(setting)] = UNSET;
		standin->settings[setting] = UNSET;
	}
	standin->bank = UNSET;
	standin->has_own_data = false;
	standin->held_key = 0;
}

void standin_imitate(struct standin *standin, const struct molcd_info *info, const char *rom)
{
	struct moemu *dev = &standin->emulator.dev;

	moemu_lenient_imitate(&standin->emulator, info->model, info->cols, info->rows);
	dev->sw[MOEMU_FIRMWARE] = info->firmware;
	/* Bars take the full block from the A00 ROM. With any other, they use a glyph. */
	dev->rom = strcmp(rom, moemu_rom_names[MOEMU_ROM_A00]) ? MOEMU_ROM_A02 : MOEMU_ROM_A00;
}

static bool knows_glyph(const struct moemu *dev, unsigned int slot)
{
	return dev->glyph[slot][0] != UNKNOWN_ROW;
}

/*
 * A client may load the glyphs for a bar or digit from a bank. The real
 * display's set would not fit the emulator's codes, so the emulator's is loaded.
 */
static void supply_shapes(struct moemu *dev, uint8_t opcode)
{
	static const uint8_t loaders[UINT8_MAX + 1] = {
		[0x7c] = 0x68,	/* horizontal bar */
		[0x3d] = 0x76,	/* vertical bar */
		[0x6f] = 0x6d,	/* medium digit */
		[0x23] = 0x6e,	/* large digit */
	};
	const uint8_t command[] = { 0xfe, loaders[opcode] };

	if (!loaders[opcode])
		return;
	for (unsigned int slot = 0; slot < MOEMU_GLYPHS; slot++)
		if (knows_glyph(dev, slot))
			return;
	moemu_inject(dev, command, sizeof(command));
}

struct standin_effects standin_feed(struct standin *standin, uint8_t byte)
{
	struct moemu *dev = &standin->emulator.dev;
	struct standin_effects effects = { 0 };
	const uint64_t *count = dev->count;
	uint8_t opcode;

	memset(dev->count, 0, sizeof(dev->count));
	moemu_lenient_feed(&standin->emulator, byte);
	if (count[MOEMU_LOCKED])
		return effects;

	effects.drew = count[MOEMU_TEXT] || count[MOEMU_CLEARS];
	if (!count[MOEMU_COMMANDS])
		return effects;

	opcode = standin->emulator.opcode;
	effects.settings = collect_settings(standin);
	effects.saved = count[MOEMU_NV_WRITES];
	effects.loaded_bank = opcode == LOAD_BANK && byte < MOEMU_BANKS;
	if (effects.loaded_bank)
		standin->bank = byte;
	if (opcode == WRITE_DATA)
		standin->has_own_data = true;
	supply_shapes(dev, opcode);
	return effects;
}

bool standin_in_command(const struct standin *standin)
{
	return standin->emulator.dev.parser.state != MOEMU_IN_TEXT;
}

void standin_last_command(const struct standin *standin, struct molcd_command *command)
{
	const struct moemu_parser *parser = &standin->emulator.dev.parser;

	memset(command, 0, sizeof(*command));
	command->opcode = standin->emulator.opcode;
	command->length = parser->have;
	memcpy(command->args, parser->args, parser->have);
}

bool standin_needs_data(const struct standin *standin, uint8_t byte)
{
	return standin->emulator.dev.parser.state == MOEMU_AT_OPCODE && byte == READ_DATA &&
	       !standin->has_own_data;
}

void standin_give_data(struct standin *standin, const uint8_t *customer_data, uint16_t serial)
{
	struct moemu_saved *saved = &standin->emulator.dev.saved;

	memcpy(saved->customer_data, customer_data, sizeof(saved->customer_data));
	saved->serial[0] = serial >> 8;
	saved->serial[1] = serial;
}

void standin_key(struct standin *standin, uint8_t code, bool down)
{
	if (down)
		standin->held_key = code;
	else if (code == standin->held_key)
		standin->held_key = 0;
	moemu_lenient_key(&standin->emulator, code, down);
}

void standin_repeat_key(struct standin *standin)
{
	if (standin->held_key)
		moemu_lenient_repeat_key(&standin->emulator);
}

void standin_release_keys(struct standin *standin)
{
	if (standin->held_key)
		standin_key(standin, standin->held_key, false);
}

void standin_advance(struct standin *standin, uint64_t now)
{
	struct moemu *dev = &standin->emulator.dev;

	moemu_advance(dev, now * MOEMU_MS);
	/* A display that is plugged in after the timeout is not to light up. */
	if (standin->settings[STANDIN_TIMEOUT] > 0 && !dev->lit)
		standin->settings[STANDIN_BACKLIGHT] = 0;
}

size_t standin_output(struct standin *standin, uint8_t *bytes, size_t size)
{
	return moemu_lenient_transmit(&standin->emulator, bytes, size);
}

/* Only those on show: LCDd defines whole sets, of which a frame uses one or two. */
static char *put_glyphs(const struct moemu *dev, char *end)
{
	unsigned int shown = 0;

	for (unsigned int row = 0; row < dev->rows; row++)
		for (unsigned int col = 0; col < dev->cols; col++)
			if (dev->cells[row][col] < 2 * MOEMU_GLYPHS)
				shown |= BIT(dev->cells[row][col] % MOEMU_GLYPHS);

	for (unsigned int slot = 0; slot < MOEMU_GLYPHS; slot++) {
		if (!(shown & BIT(slot)) || !knows_glyph(dev, slot))
			continue;
		end += sprintf(end, "\033[LG%u", slot);
		for (unsigned int y = 0; y < MOEMU_GLYPH_HEIGHT; y++)
			end += sprintf(end, "%02x", dev->glyph[slot][y]);
		*end++ = ';';
	}
	return end;
}

/* The client sends ROM codes. Only these are the same as characters, in every encoding. */
static bool is_plain(uint8_t code)
{
	return code >= ' ' && code < '~' && code != '\\';
}

static char *put_cells(const struct moemu *dev, char *end)
{
	for (unsigned int row = 0; row < dev->rows; row++) {
		end += sprintf(end, "\033[Lx0y%u;", row);
		for (unsigned int col = 0; col < dev->cols; col++) {
			uint8_t code = dev->cells[row][col];

			if (is_plain(code))
				*end++ = code;
			else
				end += sprintf(end, "\033[<%uc", code);
		}
	}
	return end;
}

void standin_frame(const struct standin *standin, char *frame)
{
	const struct moemu *dev = &standin->emulator.dev;
	bool underline = dev->setting[MOEMU_UNDERLINE];
	bool block = dev->setting[MOEMU_BLOCK];
	char *end = stpcpy(frame, "\033[s");

	end = put_glyphs(dev, end);
	end = put_cells(dev, end);
	end = stpcpy(end, underline ? "\033[LC" : "\033[Lc");
	end = stpcpy(end, block ? "\033[LB" : "\033[Lb");
	/* A hidden cursor goes back to where the display's other writers left it. */
	if (underline || block)
		sprintf(end, "\033[Lx%uy%u;", dev->col, dev->row);
	else
		stpcpy(end, "\033[u");
}
