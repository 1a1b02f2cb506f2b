/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interpreter of the vendor's protocol, as a display for real clients. It has
 * the commands of every model, takes no time over them, records no violation and
 * does no I/O. Where models differ, it follows the one that it imitates.
 *
 * This header is all that its user needs.
 */
#ifndef MOEMU_LENIENT_H
#define MOEMU_LENIENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LENIENT_COLS		40
#define LENIENT_ROWS		4
#define LENIENT_GLYPHS		8
#define LENIENT_GLYPH_HEIGHT	8
#define LENIENT_GPOS		8
#define LENIENT_DATA_SIZE	16
#define LENIENT_OUTPUT_SIZE	256
#define LENIENT_UNSET		(-1)

enum lenient_setting {
	LENIENT_BRIGHTNESS,
	LENIENT_CONTRAST,
	LENIENT_TIMEOUT,	/* of the backlight, in minutes */
	LENIENT_BACKLIGHT,
	LENIENT_GPO1,
	LENIENT_SETTINGS = LENIENT_GPO1 + LENIENT_GPOS
};

struct lenient_identity {
	const char *model;	/* one that is not known is taken for "generic" */
	const char *rom;
	unsigned int cols, rows;
	uint8_t firmware;
	bool has_customer_data;	/* which in some models depends on the firmware */
};

/* What one byte from the client has caused. */
struct lenient_effects {
	unsigned int settings;	/* a bit for each that was set, changed or not */
	bool drew;		/* text or a clear, changed or not */
	bool cleared;
	int colour;		/* of the backlight, as 0xRRGGBB, or LENIENT_UNSET */
	int bank;		/* the bank of glyphs that was loaded, or LENIENT_UNSET */

	/* If it ended a command that saves. The arguments last until the next byte. */
	bool saved;
	uint8_t opcode;
	const uint8_t *args;
	unsigned int length;
};

struct lenient_screen {
	unsigned int cols, rows;
	uint8_t codes[LENIENT_ROWS][LENIENT_COLS];
	/* What lenient_print() has put in a cell, whose code then means nothing; or 0. */
	uint32_t characters[LENIENT_ROWS][LENIENT_COLS];
	uint8_t glyphs[LENIENT_GLYPHS][LENIENT_GLYPH_HEIGHT];
	/* A bit for each glyph on show, except those whose pixels no client has given. */
	unsigned int glyphs_shown;
	unsigned int cursor_col, cursor_row;
	bool underline, block;
};

struct lenient;

/* Returns a blank display of the largest size, or NULL. free() ends it. */
struct lenient *lenient_create(void);
/* Keeps all that a client has sent. */
void lenient_imitate(struct lenient *lenient, const struct lenient_identity *identity);
/* Time matters only to the backlight's timeout. */
void lenient_advance(struct lenient *lenient, uint64_t now_ms);

struct lenient_effects lenient_feed(struct lenient *lenient, uint8_t byte);
bool lenient_in_command(const struct lenient *lenient);
/* Whether @byte would ask for customer data or a serial number that the client has not written. */
bool lenient_needs_data(const struct lenient *lenient, uint8_t byte);
void lenient_give_data(struct lenient *lenient, const uint8_t data[LENIENT_DATA_SIZE],
		       uint16_t serial);
/* Takes the replies and keys that wait for the client, and returns their number. */
size_t lenient_output(struct lenient *lenient, uint8_t bytes[LENIENT_OUTPUT_SIZE]);

/*
 * A reader gets the bytes of text from 0x20 on, which then do not reach the screen
 * by themselves, and LENIENT_UNSET wherever something else ends a run of them. It
 * prints each character, which may be any number but 0, and can amend the last one.
 */
typedef void lenient_reader(void *context, int byte);

void lenient_set_reader(struct lenient *lenient, lenient_reader *reader, void *context);
void lenient_print(struct lenient *lenient, uint32_t character);
void lenient_amend(struct lenient *lenient, uint32_t character);

/* Returns what the client has set, or LENIENT_UNSET. */
int lenient_setting(const struct lenient *lenient, enum lenient_setting setting);
/* False once the backlight has been switched off, or has timed out. */
bool lenient_is_lit(const struct lenient *lenient);
void lenient_get_screen(const struct lenient *lenient, struct lenient_screen *screen);

void lenient_key(struct lenient *lenient, uint8_t code, bool down);
/* These act on the key that was pressed last, while it is down. No key repeats by itself. */
void lenient_repeat_key(struct lenient *lenient);
void lenient_release_key(struct lenient *lenient);

#endif
