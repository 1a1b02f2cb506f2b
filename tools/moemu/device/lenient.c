// SPDX-License-Identifier: GPL-2.0
/* The ways in which real clients stray from the manuals, and are forgiven. */
#include "firmware.h"
#include "lenient.h"

/* These mean the same on every model that has them. */
#define UNDISPUTED	(F_SERIAL | F_SCROLL_ON | F_WRAP_OFF | F_BARS | F_MEDIUM | F_LARGE | \
			 F_QUERIES | F_BANKS | F_BOOT_GLYPHS | F_BOOT | F_REMEMBER | F_LOCK | \
			 F_FLOW | F_BAUD | F_ANY_BAUD | F_ADDRESS | F_ROUTING | F_CONTRAST | \
			 F_BRIGHTNESS | F_SAVE_LIGHT | F_VFD | F_KEYPAD | F_LAX_ARGS | F_LONG_TIMER)

#define NO_OPCODE	0x00
#define GPO_OFF		0x56
#define GPO_ON		0x57
#define FAN_POWER	0xc0
#define FAN_SPEED	0xc1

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

static void choose_model(struct moemu_lenient *lenient, const char *name)
{
	struct moemu_model *model = &lenient->model;

	*model = *(moemu_find_model(name) ?: moemu_find_model("generic"));
	model->features = features_for(model->features);
	model->gpos = MOEMU_GPOS_MAX;
}

void moemu_lenient_init(struct moemu_lenient *lenient)
{
	choose_model(lenient, "generic");
	moemu_init(&lenient->dev, &lenient->model);
	memset(lenient->dev.cells, ' ', sizeof(lenient->dev.cells));
	lenient->skip = 0;
	moemu_lenient_imitate(lenient, "generic", MOEMU_COLS_MAX, MOEMU_ROWS_MAX);
}

void moemu_lenient_imitate(struct moemu_lenient *lenient, const char *model, unsigned int cols,
			   unsigned int rows)
{
	struct moemu *dev = &lenient->dev;

	choose_model(lenient, model);
	moemu_default_switches(dev);
	/* MOEMU_NV_WRITES then counts every valid command that saves. */
	dev->sw[MOEMU_UNCHANGED_WRITE] = COUNTS_ALWAYS;
	dev->sw[MOEMU_REMEMBER_SAVED] = true;
	dev->sw[MOEMU_KEY_CODES] = true;

	dev->cols = cols;
	dev->rows = rows;
	dev->col = sooner(dev->col, cols);
	dev->row = sooner(dev->row, rows - 1);
}

static void parse(struct moemu *dev, uint8_t byte)
{
	moemu_inject(dev, &byte, 1);
	/* The client is on a pty, whichever bus and rate it chooses for the replies. */
	dev->setting[MOEMU_REPLY_SERIAL] = true;
	dev->setting[MOEMU_BAUD] = moemu_settings[MOEMU_BAUD].max;
}

/* Where other models have glyph banks, the -24-usb ones have fans, which lcd4linux drives. */
static unsigned int fan_arguments(const struct moemu_lenient *lenient)
{
	if (!strstr(lenient->model.name, "-24-usb"))
		return 0;
	if (lenient->opcode == FAN_POWER)
		return 2;
	return lenient->opcode == FAN_SPEED;
}

static bool awaits_gpo_number(const struct moemu_lenient *lenient)
{
	return lenient->dev.parser.state == MOEMU_IN_ARGS &&
	       (lenient->opcode == GPO_OFF || lenient->opcode == GPO_ON);
}

void moemu_lenient_feed(struct moemu_lenient *lenient, uint8_t byte)
{
	struct moemu *dev = &lenient->dev;

	if (lenient->skip) {
		lenient->skip--;
		return;
	}
	if (dev->parser.state == MOEMU_AT_OPCODE) {
		lenient->opcode = byte;
		lenient->skip = fan_arguments(lenient);
		parse(dev, lenient->skip ? NO_OPCODE : byte);
		return;
	}
	/* A client that takes the display for an old one, with one GPO, sends no number. */
	if (awaits_gpo_number(lenient) && byte > MOEMU_GPOS_MAX)
		parse(dev, 1);
	parse(dev, byte);
}

void moemu_lenient_key(struct moemu_lenient *lenient, uint8_t code, bool down)
{
	moemu_key(&lenient->dev, code, down);
	lenient->dev.key_repeats = MOEMU_NEVER;
}

void moemu_lenient_repeat_key(struct moemu_lenient *lenient)
{
	moemu_repeat_key(&lenient->dev);
	lenient->dev.key_repeats = MOEMU_NEVER;
}

size_t moemu_lenient_transmit(struct moemu_lenient *lenient, uint8_t *bytes, size_t size)
{
	struct moemu *dev = &lenient->dev;

	if (!dev->reply_ring.len)
		return 0;
	moemu_advance(dev, dev->tx_free);
	return moemu_transmit(dev, bytes, size);
}
