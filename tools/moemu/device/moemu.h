/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One emulated display, without I/O. To link it, compile every .c file in
 * this directory. Time is whatever nanosecond clock the caller passes in.
 *
 *	moemu_init(&dev, moemu_find_model("mou-al202"));
 *	moemu_set_switch(&dev, "scroll_when", "next-char");
 *	moemu_power_cycle(&dev);
 *	moemu_feed(&dev, "\376XHello", 7);
 *	... dev.cells[row][col], dev.violations, dev.count[MOEMU_NV_WRITES] ...
 */
#ifndef MOEMU_H
#define MOEMU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "names.h"

#define MOEMU_COLS_MAX		40
#define MOEMU_ROWS_MAX		4
#define MOEMU_CELLS_MAX		(MOEMU_COLS_MAX * MOEMU_ROWS_MAX)
#define MOEMU_GLYPHS		8
#define MOEMU_GLYPH_WIDTH	5
#define MOEMU_GLYPH_HEIGHT	8
#define MOEMU_BANKS		5
#define MOEMU_WIRE_SIZE		4096
#define MOEMU_BUFFER_SIZE	80
#define MOEMU_REPLIES_SIZE	256
#define MOEMU_KEYS_SIZE		10
#define MOEMU_VIOLATIONS_KEPT	64
#define MOEMU_NEVER		UINT64_MAX
#define MOEMU_US		1000ULL
#define MOEMU_MS		(1000 * MOEMU_US)
#define MOEMU_SECOND		(1000 * MOEMU_MS)

struct moemu_model {
	const char *name;
	uint8_t cols, rows, gpos, type;
	uint64_t features;
	const char *keys;	/* the codes that its keypad can send */
	const char *switches;	/* "name=value ...", where not the usual default */
};

struct moemu_switch {
	const char *name;
	const char *choices;	/* "first|second|...", or NULL for a number */
	uint32_t max;		/* values run from 0 to this, in either case */
	uint32_t usual;
	const char *help;
};

struct moemu_byte {
	uint64_t received, arrived;
	uint32_t baud;		/* the sender's rate; 0 if it is not known */
	uint8_t value;
};

struct moemu_ring {
	unsigned int head, len;
};

struct moemu_saved {
	uint32_t setting[MOEMU_SETTINGS];
	uint8_t screen[MOEMU_CELLS_MAX];
	uint8_t bank[MOEMU_BANKS][MOEMU_GLYPHS][MOEMU_GLYPH_HEIGHT];
	uint8_t customer_data[16];
	uint8_t serial[2];
	bool serial_set;
};

struct moemu_parser {
	enum { MOEMU_IN_TEXT, MOEMU_AT_OPCODE, MOEMU_IN_ARGS } state;
	const struct moemu_command *command;
	uint8_t args[MOEMU_CELLS_MAX];
	unsigned int have;
	bool injected;		/* some of it is not the host's doing */
	bool stored;
};

struct moemu_bus {
	uint64_t message_end, data_end, read_end;
	bool last_was_ours, dead;
	unsigned int nak_percent, naks_to_come;
	uint64_t random;
	uint8_t last_read;
};

struct moemu {
	/* What was ordered, and how it is wired. */
	const struct moemu_model *model;
	unsigned int cols, rows;
	enum moemu_rom rom;
	bool on_i2c;
	uint32_t sw[MOEMU_SWITCHES];

	/* What can be seen. */
	uint8_t cells[MOEMU_ROWS_MAX][MOEMU_COLS_MAX];
	uint8_t glyph[MOEMU_GLYPHS][MOEMU_GLYPH_HEIGHT];
	unsigned int col, row;	/* from 0; col == cols is past the end */
	bool lit;
	uint32_t setting[MOEMU_SETTINGS];
	struct moemu_saved saved;

	/* What is kept for the observer. */
	uint64_t now, generation;
	uint64_t count[MOEMU_COUNTERS], count_op[256];
	unsigned int violations;
	char violation[MOEMU_VIOLATIONS_KEPT][128];
	void (*on_byte)(const struct moemu_byte *byte, uint64_t shown);
	void (*on_violation)(const char *message);

	/* The firmware's own state. */
	struct moemu_parser parser;
	struct moemu_bus bus;
	unsigned int glyph_set;
	unsigned int rows_started;	/* text for a row beyond these lands on the last */
	bool blank, dropping, garbling;
	bool flow_control, flow_stopped;
	uint8_t flow_full, flow_empty, held_key, last_received;
	bool key_is_held;
	uint64_t wire_free, tx_free, cpu_free, nv_free;
	uint64_t backlight_flips, deaf_until, key_repeats, boot_clears, started;
	unsigned int bytes_to_query;
	struct moemu_ring wire_ring, buffer_ring, reply_ring, key_ring;
	uint8_t keys[MOEMU_KEYS_SIZE];
	struct moemu_byte replies[MOEMU_REPLIES_SIZE];
	struct moemu_byte buffer[MOEMU_BUFFER_SIZE];
	struct moemu_byte wire[MOEMU_WIRE_SIZE];
};

/* Set-up. A function that returns a string gives NULL, or what is wrong. */
extern const struct moemu_model moemu_models[];	/* ends with a NULL name */
extern const struct moemu_switch moemu_switches[MOEMU_SWITCHES];
extern const char *const moemu_rom_names[MOEMU_ROMS];

const struct moemu_model *moemu_find_model(const char *name);
void moemu_init(struct moemu *dev, const struct moemu_model *model);
const char *moemu_resize(struct moemu *dev, unsigned int cols, unsigned int rows);
const char *moemu_set_rom(struct moemu *dev, const char *name);
const char *moemu_set_switch(struct moemu *dev, const char *name, const char *value);
const char *moemu_preset(struct moemu *dev, const char *key, const char *value);
const char *moemu_attach(struct moemu *dev, bool i2c);
void moemu_power_cycle(struct moemu *dev);

/* Traffic. moemu_receive() needs moemu_room(); moemu_feed() waits for each byte. */
struct moemu_i2c_message;
struct moemu_i2c_verdict;

size_t moemu_room(const struct moemu *dev);
void moemu_receive(struct moemu *dev, uint8_t byte, uint64_t now, uint32_t baud);
void moemu_feed(struct moemu *dev, const void *bytes, size_t len);
void moemu_inject(struct moemu *dev, const uint8_t *bytes, size_t len);
size_t moemu_transmit(struct moemu *dev, uint8_t *bytes, size_t size);
void moemu_i2c(struct moemu *dev, const struct moemu_i2c_message *msg,
	       struct moemu_i2c_verdict *verdict);
const char *moemu_key(struct moemu *dev, uint8_t code, bool down);

/* Time. moemu_deadline() is when to call moemu_advance() next. */
void moemu_advance(struct moemu *dev, uint64_t now);
void moemu_settle(struct moemu *dev);
uint64_t moemu_deadline(const struct moemu *dev, bool watched);
bool moemu_idle(const struct moemu *dev);

/* Observation, by the keys of Documentation/emulator.rst. */
bool moemu_print_key(const struct moemu *dev, const char *key, FILE *out);
void moemu_dump(const struct moemu *dev, const char *prefix, FILE *out);
void moemu_print_switch(enum moemu_switch_id id, uint32_t value, FILE *out);
void moemu_print_code(const struct moemu *dev, uint8_t code, FILE *out);
void moemu_print_utf8(unsigned int codepoint, FILE *out);
const uint8_t *moemu_shape(const struct moemu *dev, uint8_t code);
unsigned int moemu_glyphs_on_show(const struct moemu *dev);

bool moemu_parse_number(const char *text, uint64_t max, uint64_t *value);
int moemu_parse_hex(const char *text, uint8_t *bytes, size_t size);

#endif
