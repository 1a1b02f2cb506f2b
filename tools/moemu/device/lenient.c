// SPDX-License-Identifier: GPL-2.0
/* The emulated device as real clients need it: where they stray from the manuals, it forgives. */
#include <stdlib.h>

#include "firmware.h"
#include "lenient.h"

/* These mean the same on every model that has them. */
#define UNDISPUTED	(F_SERIAL | F_SCROLL_ON | F_WRAP_OFF | F_BARS | F_MEDIUM | F_LARGE | \
			 F_QUERIES | F_BANKS | F_BOOT_GLYPHS | F_BOOT | F_REMEMBER | F_LOCK | \
			 F_FLOW | F_BAUD | F_ANY_BAUD | F_ADDRESS | F_ROUTING | F_CONTRAST | \
			 F_BRIGHTNESS | F_SAVE_LIGHT | F_VFD | F_KEYPAD | F_LAX_ARGS | F_LONG_TIMER)

#define NO_OPCODE	0x00
#define WRITE_DATA	0x34
#define READ_DATA	0x35
#define GPO_OFF		0x56
#define GPO_ON		0x57
#define VENDOR_COLOUR	0x82
#define LOAD_BANK	0xc0
#define FAN_POWER	0xc0
#define FAN_SPEED	0xc1
#define ONE_WIRE	0xc8
#define BACKPACK_COLOUR	0xd0

/* FE C8 01 is followed by flags, the numbers of bits to send and to receive, and those to send. */
#define ONE_WIRE_TRANSACTION	0x01
#define ONE_WIRE_HEAD		4

/* Under a reader, nothing else puts these in a cell. The first is only there until it is found. */
#define NEW_CHARACTER	0x80
#define CHARACTER	0x81

/* No real row has these bits. It marks a glyph whose pixels only a real display knows. */
#define UNKNOWN_ROW	0xff

_Static_assert(LENIENT_COLS == MOEMU_COLS_MAX && LENIENT_ROWS == MOEMU_ROWS_MAX &&
	       LENIENT_GPOS == MOEMU_GPOS_MAX && LENIENT_OUTPUT_SIZE == MOEMU_REPLIES_SIZE,
	       "lenient.h has the sizes of moemu.h");

/* A command that the device is not given. */
struct skipped {
	unsigned int length, have;
	uint8_t args[ONE_WIRE_HEAD];	/* the first few */
};

struct lenient {
	struct moemu dev;
	struct moemu_model model;
	uint8_t opcode;		/* of the command that began last */
	struct skipped skipped;
	bool after_return;	/* the last byte was a CR */
	int settings[LENIENT_SETTINGS];
	bool has_own_data;	/* the client has written what READ_DATA reads */

	lenient_reader *reader;
	void *context;
	uint32_t characters[LENIENT_ROWS][LENIENT_COLS];
	uint32_t *last_character;	/* NULL if it fell off the screen */
};

static uint64_t features_for(uint64_t own)
{
	uint64_t features = own | UNDISPUTED;

	if (!(own & F_BARE_GPO))
		features |= F_GPO;
	/* LCDd and lcd4linux ask every model for a serial number. */
	if (!(own & F_CUSTOMER))
		features |= F_SERIAL_NO;
	features |= own & F_VFD ? F_SAVE_VFD : F_SAVE_CONTRAST;
	return features;
}

static void choose_model(struct lenient *lenient, const struct lenient_identity *identity)
{
	struct moemu_model *model = &lenient->model;

	*model = *(moemu_find_model(identity->model) ?: moemu_find_model("generic"));
	if (identity->has_customer_data)
		model->features |= F_CUSTOMER;
	model->features = features_for(model->features);
	model->gpos = MOEMU_GPOS_MAX;
}

static uint32_t *device_setting(struct lenient *lenient, enum lenient_setting setting)
{
	static const enum moemu_setting_id ids[] = {
		[LENIENT_BRIGHTNESS] = MOEMU_BRIGHTNESS,
		[LENIENT_CONTRAST] = MOEMU_CONTRAST,
		[LENIENT_TIMEOUT] = MOEMU_BACKLIGHT_MINUTES,
		[LENIENT_BACKLIGHT] = MOEMU_BACKLIGHT,
	};

	if (setting < LENIENT_GPO1)
		return &lenient->dev.setting[ids[setting]];
	return &lenient->dev.setting[MOEMU_GPO1 + setting - LENIENT_GPO1];
}

struct lenient *lenient_create(void)
{
	static const struct lenient_identity largest = {
		.model = "generic", .rom = "", .cols = LENIENT_COLS, .rows = LENIENT_ROWS
	};
	struct lenient *lenient = calloc(1, sizeof(*lenient));
	struct moemu *dev;

	if (!lenient)
		return NULL;
	dev = &lenient->dev;
	choose_model(lenient, &largest);
	moemu_init(dev, &lenient->model);
	lenient_imitate(lenient, &largest);

	memset(dev->cells, ' ', sizeof(dev->cells));
	memset(dev->glyph, UNKNOWN_ROW, sizeof(dev->glyph));
	memset(dev->saved.bank, UNKNOWN_ROW, sizeof(dev->saved.bank));
	for (int setting = 0; setting < LENIENT_SETTINGS; setting++) {
		*device_setting(lenient, setting) = LENIENT_UNSET;
		lenient->settings[setting] = LENIENT_UNSET;
	}
	return lenient;
}

void lenient_imitate(struct lenient *lenient, const struct lenient_identity *identity)
{
	bool is_a00 = !strcmp(identity->rom, moemu_rom_names[MOEMU_ROM_A00]);
	struct moemu *dev = &lenient->dev;

	choose_model(lenient, identity);
	moemu_default_switches(dev);
	/* MOEMU_NV_WRITES then counts every valid command that saves. */
	dev->sw[MOEMU_UNCHANGED_WRITE] = COUNTS_ALWAYS;
	dev->sw[MOEMU_REMEMBER_SAVED] = true;
	dev->sw[MOEMU_CONTROL_CHARS] = CONTROLS_ACT;
	/* Clients write every cell from home, and leave auto scroll on. */
	dev->sw[MOEMU_SCROLL_WHEN] = NEXT_CHAR;
	dev->sw[MOEMU_KEY_CODES] = true;
	dev->sw[MOEMU_HELD_KEY] = HELD_STAYS_SILENT;
	dev->sw[MOEMU_FIRMWARE] = identity->firmware;
	/* Bars take the full block from the A00 ROM. With any other, they use a glyph. */
	dev->rom = is_a00 ? MOEMU_ROM_A00 : MOEMU_ROM_A02;

	dev->cols = identity->cols;
	dev->rows = identity->rows;
	dev->col = sooner(dev->col, dev->cols);
	dev->row = sooner(dev->row, dev->rows - 1);
}

static void advance(struct moemu *dev, uint64_t now)
{
	/* The device would repeat a held key on a timer. */
	dev->key_repeats = MOEMU_NEVER;
	moemu_advance(dev, now);
}

void lenient_advance(struct lenient *lenient, uint64_t now_ms)
{
	advance(&lenient->dev, now_ms * MOEMU_MS);
}

static void parse(struct moemu *dev, uint8_t byte)
{
	moemu_inject(dev, &byte, 1);
	/* The client is on a pty, whichever bus and rate it chooses for the replies. */
	dev->setting[MOEMU_REPLY_SERIAL] = true;
	dev->setting[MOEMU_BAUD] = moemu_settings[MOEMU_BAUD].max;
}

/* Returns 0 for a command that is the device's to act on. */
static unsigned int arguments_to_skip(const struct lenient *lenient)
{
	static const uint8_t lengths[UINT8_MAX + 1] = {
		[VENDOR_COLOUR] = 3,
		[0x9c] = 1,	/* brightness of the keypad */
		[0x9d] = 1,	/* what a key lights up */
		[0x9e] = 1,	/* interval of a key's repeats */
		[0x9f] = 1,	/* delay before them */
		[0xb6] = 4,	/* beep of the keys */
		[0xbb] = 4,	/* beep */
		[0xbc] = 4,	/* default beep */
		[0xc4] = 1,	/* frequency of the fans' PWM */
		[0xc5] = 1,	/* the same at start-up */
		[ONE_WIRE] = 1,
		[BACKPACK_COLOUR] = 3,
		[0xd1] = 2,	/* the backpack's size */
		[0xd5] = 50,	/* codes of the keys */
		[0xfd] = 4,	/* reset */
	};
	bool has_fans = strstr(lenient->model.name, "-24-usb");

	/* Other models have glyph banks there. */
	if (has_fans && lenient->opcode == FAN_POWER)
		return 2;
	if (has_fans && lenient->opcode == FAN_SPEED)
		return 1;
	/* There, a colour also switches the light on. */
	if (has(&lenient->dev, F_BACKPACK) && lenient->opcode == BACKPACK_COLOUR)
		return 0;
	return lengths[lenient->opcode];
}

static bool is_skipping(const struct lenient *lenient)
{
	return lenient->skipped.have < lenient->skipped.length;
}

static void skip_argument(struct lenient *lenient, uint8_t byte)
{
	struct skipped *skipped = &lenient->skipped;
	uint8_t *args = skipped->args;

	if (skipped->have < sizeof(skipped->args))
		args[skipped->have] = byte;
	skipped->have++;

	if (lenient->opcode == ONE_WIRE && args[0] == ONE_WIRE_TRANSACTION)
		skipped->length = ONE_WIRE_HEAD + (args[2] + 7) / 8;
}

static int colour_of(uint8_t code, const uint8_t *args)
{
	if (code != VENDOR_COLOUR && code != BACKPACK_COLOUR)
		return LENIENT_UNSET;
	return args[0] << 16 | args[1] << 8 | args[2];
}

static void show(struct lenient *lenient, uint8_t code)
{
	struct moemu *dev = &lenient->dev;
	uint64_t scrolls = dev->count[MOEMU_SCROLLS], features = lenient->model.features;

	/* The backpack prints a form feed, and takes only a CR for the end of a row. */
	if (code == '\f' || (code == '\n' && !lenient->after_return))
		lenient->model.features &= ~F_BACKPACK;
	moemu_text(dev, code);
	lenient->model.features = features;

	if (dev->count[MOEMU_SCROLLS] != scrolls)
		memmove(lenient->characters[0], lenient->characters[1],
			(dev->rows - 1) * sizeof(lenient->characters[0]));
}

void lenient_set_reader(struct lenient *lenient, lenient_reader *reader, void *context)
{
	lenient->reader = reader;
	lenient->context = context;
}

/* The device's cells hold a byte each, so the character is kept beside them. */
void lenient_print(struct lenient *lenient, uint32_t character)
{
	struct moemu *dev = &lenient->dev;

	show(lenient, NEW_CHARACTER);
	lenient->last_character = NULL;
	for (unsigned int row = 0; row < dev->rows; row++) {
		uint8_t *cell = memchr(dev->cells[row], NEW_CHARACTER, dev->cols);

		if (!cell)
			continue;
		*cell = CHARACTER;
		lenient->last_character = &lenient->characters[row][cell - dev->cells[row]];
	}
	lenient_amend(lenient, character);
}

void lenient_amend(struct lenient *lenient, uint32_t character)
{
	if (lenient->last_character)
		*lenient->last_character = character;
}

/* Takes a @byte that comes between commands. */
static void take_text(struct lenient *lenient, uint8_t byte)
{
	bool for_reader = lenient->reader && byte >= ' ' && byte != PREFIX;

	if (lenient->reader)
		lenient->reader(lenient->context, for_reader ? byte : LENIENT_UNSET);
	if (byte == PREFIX)
		parse(&lenient->dev, byte);
	else if (!for_reader)
		show(lenient, byte);
	lenient->after_return = byte == '\r';
}

static bool awaits_gpo_number(const struct lenient *lenient)
{
	return lenient->dev.parser.state == MOEMU_IN_ARGS &&
	       (lenient->opcode == GPO_OFF || lenient->opcode == GPO_ON);
}

static void parse_forgivingly(struct lenient *lenient, uint8_t byte)
{
	struct moemu *dev = &lenient->dev;

	if (dev->parser.state == MOEMU_AT_OPCODE) {
		lenient->opcode = byte;
		lenient->skipped = (struct skipped){ .length = arguments_to_skip(lenient) };
		parse(dev, is_skipping(lenient) ? NO_OPCODE : byte);
		return;
	}
	/* A client that takes the display for an old one, with one GPO, sends no number. */
	if (awaits_gpo_number(lenient) && byte > MOEMU_GPOS_MAX)
		parse(dev, 1);
	if (dev->parser.state == MOEMU_IN_TEXT)
		take_text(lenient, byte);
	else
		parse(dev, byte);
}

/* The device's settings are kept unset, so that one shows when it is set, whatever its value. */
static unsigned int collect_settings(struct lenient *lenient)
{
	unsigned int collected = 0;

	for (int setting = 0; setting < LENIENT_SETTINGS; setting++) {
		uint32_t *value = device_setting(lenient, setting);

		if ((int)*value == LENIENT_UNSET)
			continue;
		lenient->settings[setting] = *value;
		*value = LENIENT_UNSET;
		collected |= 1 << setting;
	}
	return collected;
}

static unsigned int known_glyphs(const struct moemu *dev)
{
	unsigned int known = 0;

	for (unsigned int slot = 0; slot < MOEMU_GLYPHS; slot++)
		if (dev->glyph[slot][0] != UNKNOWN_ROW)
			known |= 1 << slot;
	return known;
}

/*
 * A client may load the glyphs for a bar or digit from a bank. A real
 * display's set would not fit the emulator's codes, so the emulator's is loaded.
 */
static void supply_shapes(struct moemu *dev, uint8_t code)
{
	static const uint8_t loaders[UINT8_MAX + 1] = {
		[0x7c] = 0x68,	/* horizontal bar */
		[0x3d] = 0x76,	/* vertical bar */
		[0x6f] = 0x6d,	/* medium digit */
		[0x23] = 0x6e,	/* large digit */
	};
	const uint8_t command[] = { PREFIX, loaders[code] };

	if (loaders[code] && !known_glyphs(dev))
		moemu_inject(dev, command, sizeof(command));
}

struct lenient_effects lenient_feed(struct lenient *lenient, uint8_t byte)
{
	struct lenient_effects effects = { .colour = LENIENT_UNSET, .bank = LENIENT_UNSET };
	struct moemu *dev = &lenient->dev;

	if (is_skipping(lenient)) {
		skip_argument(lenient, byte);
		if (!is_skipping(lenient))
			effects.colour = colour_of(lenient->opcode, lenient->skipped.args);
		return effects;
	}
	memset(dev->count, 0, sizeof(dev->count));
	parse_forgivingly(lenient, byte);
	if (dev->count[MOEMU_LOCKED])
		return effects;

	effects.cleared = dev->count[MOEMU_CLEARS];
	effects.drew = dev->count[MOEMU_TEXT] || effects.cleared;
	if (!dev->count[MOEMU_COMMANDS])
		return effects;

	effects.settings = collect_settings(lenient);
	effects.colour = colour_of(lenient->opcode, dev->parser.args);
	effects.saved = dev->count[MOEMU_NV_WRITES];
	effects.opcode = lenient->opcode;
	effects.args = dev->parser.args;
	effects.length = dev->parser.have;
	if (lenient->opcode == LOAD_BANK && byte < MOEMU_BANKS)
		effects.bank = byte;
	if (lenient->opcode == WRITE_DATA)
		lenient->has_own_data = true;
	supply_shapes(dev, lenient->opcode);
	return effects;
}

bool lenient_in_command(const struct lenient *lenient)
{
	return lenient->dev.parser.state != MOEMU_IN_TEXT || is_skipping(lenient);
}

bool lenient_needs_data(const struct lenient *lenient, uint8_t byte)
{
	return lenient->dev.parser.state == MOEMU_AT_OPCODE && byte == READ_DATA &&
	       !lenient->has_own_data;
}

void lenient_give_data(struct lenient *lenient, const uint8_t data[LENIENT_DATA_SIZE],
		       uint16_t serial)
{
	struct moemu_saved *saved = &lenient->dev.saved;

	memcpy(saved->customer_data, data, sizeof(saved->customer_data));
	saved->serial[0] = serial >> 8;
	saved->serial[1] = serial;
}

size_t lenient_output(struct lenient *lenient, uint8_t bytes[LENIENT_OUTPUT_SIZE])
{
	struct moemu *dev = &lenient->dev;

	if (!dev->reply_ring.len)
		return 0;
	advance(dev, dev->tx_free);
	return moemu_transmit(dev, bytes, LENIENT_OUTPUT_SIZE);
}

int lenient_setting(const struct lenient *lenient, enum lenient_setting setting)
{
	return lenient->settings[setting];
}

bool lenient_is_lit(const struct lenient *lenient)
{
	return lenient->dev.lit;
}

void lenient_get_screen(const struct lenient *lenient, struct lenient_screen *screen)
{
	const struct moemu *dev = &lenient->dev;

	*screen = (struct lenient_screen){
		.cols = dev->cols,
		.rows = dev->rows,
		.glyphs_shown = moemu_glyphs_on_show(dev) & known_glyphs(dev),
		.cursor_col = dev->col,
		.cursor_row = dev->row,
		.underline = dev->setting[MOEMU_UNDERLINE],
		.block = dev->setting[MOEMU_BLOCK],
	};
	memcpy(screen->codes, dev->cells, sizeof(screen->codes));
	memcpy(screen->glyphs, dev->glyph, sizeof(screen->glyphs));
	for (unsigned int row = 0; row < dev->rows; row++)
		for (unsigned int col = 0; col < dev->cols; col++)
			if (dev->cells[row][col] == CHARACTER)
				screen->characters[row][col] = lenient->characters[row][col];
}

void lenient_key(struct lenient *lenient, uint8_t code, bool down)
{
	moemu_key(&lenient->dev, code, down);
}

void lenient_repeat_key(struct lenient *lenient)
{
	if (lenient->dev.key_is_held)
		moemu_repeat_key(&lenient->dev);
}

void lenient_release_key(struct lenient *lenient)
{
	if (lenient->dev.key_is_held)
		moemu_key(&lenient->dev, lenient->dev.held_key, false);
}
