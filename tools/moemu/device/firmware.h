/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the emulated device share with one another. */
#ifndef MOEMU_FIRMWARE_H
#define MOEMU_FIRMWARE_H

#include <string.h>

#include "moemu.h"

#define COUNT_OF(array)	(sizeof(array) / sizeof(*(array)))
#define FLAG(n)		((uint64_t)1 << (n))
#define PREFIX		0xfe

/* Model features: buses, */
#define F_SERIAL	FLAG(0)
#define F_I2C		FLAG(1)
/* groups of commands, */
#define F_SCROLL_ON	FLAG(2)
#define F_WRAP_OFF	FLAG(3)
#define F_BARS		FLAG(4)
#define F_MEDIUM	FLAG(5)
#define F_LARGE		FLAG(6)
#define F_QUERIES	FLAG(7)
#define F_CUSTOMER	FLAG(8)
#define F_SERIAL_NO	FLAG(9)
#define F_BANKS		FLAG(10)
#define F_BOOT_GLYPHS	FLAG(11)
#define F_BOOT		FLAG(12)
#define F_REMEMBER	FLAG(13)
#define F_LOCK		FLAG(14)
#define F_FLOW		FLAG(15)
#define F_BAUD		FLAG(16)
#define F_ANY_BAUD	FLAG(17)
#define F_ADDRESS	FLAG(18)
#define F_ROUTING	FLAG(19)
#define F_GPO		FLAG(20)
#define F_BARE_GPO	FLAG(21)
#define F_CONTRAST	FLAG(22)
#define F_SAVE_CONTRAST	FLAG(23)
#define F_BRIGHTNESS	FLAG(24)
#define F_VFD		FLAG(25)
#define F_SAVE_VFD	FLAG(26)
#define F_KEYPAD	FLAG(27)
#define F_BACKPACK	FLAG(28)	/* and all of the backpack's own ways */
#define F_SAVE_LIGHT	FLAG(33)
#define F_GROWS		FLAG(34)	/* firmware 5.0 brings the groups of SINCE_5 */
/* and what one manual allows that the others do not. */
#define F_GOTO_WRAPS	FLAG(29)	/* a column past the end is the next row */
#define F_LAX_ARGS	FLAG(30)	/* any non-zero flag; spare glyph bits; digit row 0 */
#define F_LONG_TIMER	FLAG(31)	/* more than 90 backlight minutes */
#define F_SAVES_GLYPHS	FLAG(32)	/* Remember saves FE 4E and FE A0, but no GPO */

#define SINCE_5		(F_BOOT | F_BOOT_GLYPHS | F_BANKS | F_CUSTOMER | F_LOCK | F_BAUD | \
			 F_ANY_BAUD)

#define LOCK_COMMS	0x08
#define LOCK_SETTINGS	0x10
#define LOCK_COMMANDS	0x40
#define LOCK_DISPLAY	0x80
#define LOCK_ALL	(LOCK_COMMS | LOCK_SETTINGS | LOCK_COMMANDS | LOCK_DISPLAY)

/* Which lock, besides the command lock, stops a command. */
enum lock_class { FREE, DRAWS, SETTING, MODE, COMMS, UNLOCKS };

/* What the eight custom characters hold. The first five are the banks' order. */
enum glyph_set { SET_BOOT, SET_HBAR, SET_VBAR, SET_MEDIUM, SET_LARGE, SET_NARROW, SET_ANY };

/* The choices of the switches, in the order of moemu_switches[]. */
enum { AT_ONCE, NEXT_CHAR };
enum { OVERFLOW_DROPS, OVERFLOW_INTERLEAVES };
enum { CONTROLS_ACT, CONTROLS_PRINT, CONTROLS_IGNORED };
enum { COUNTS_BUT_REMEMBER, COUNTS_ALWAYS, COUNTS_NEVER };
enum { SAVED_ALWAYS, SAVED_IF_REMEMBER, SAVED_NEVER };
enum { BLOCKS_CHANGE, BLOCKS_SAVE };
enum { HELD_GOES_ON, HELD_STARTS_AGAIN, HELD_STAYS_SILENT };
enum { NO_SKETCH, SKETCH_ANSWERS, SKETCH_BARE };
enum { EMPTY_00, EMPTY_FF, EMPTY_LAST, EMPTY_NAK };

#define ARGS_SCREEN	0xff

typedef void moemu_handler(struct moemu *dev, const uint8_t *arg);

struct moemu_command {
	uint8_t opcode, args;
	uint64_t needs;
	enum lock_class lock;
	moemu_handler *run;
	const char *name;
};

struct moemu_setting {
	const char *name;
	uint32_t factory, min, max;
};

extern const struct moemu_setting moemu_settings[MOEMU_SETTINGS];

static inline bool has(const struct moemu *dev, uint64_t features)
{
	static const uint64_t id_commands[] = { 0, F_SERIAL_NO, F_CUSTOMER };
	uint64_t own = dev->model->features;
	uint64_t by_firmware = 0;

	if (!(own & (F_SERIAL_NO | F_CUSTOMER | F_BACKPACK)))
		own |= id_commands[dev->sw[MOEMU_ID_COMMANDS]];
	if (own & F_KEYPAD && dev->sw[MOEMU_FIRMWARE] < 0x50)
		by_firmware = F_SERIAL_NO;
	else if (own & F_GROWS)
		by_firmware = SINCE_5;
	if (own & (F_SERIAL_NO | F_CUSTOMER))
		by_firmware &= ~(F_SERIAL_NO | F_CUSTOMER);
	return (own | by_firmware) & features;
}

static inline unsigned int saved_or_real(const struct moemu *dev, enum moemu_switch_id id,
					 unsigned int real)
{
	return has(dev, F_BACKPACK) && dev->sw[id] && dev->sw[id] < real ? dev->sw[id] : real;
}

/* The size at which text wraps. A backpack may have saved a smaller one than its glass. */
static inline unsigned int text_cols(const struct moemu *dev)
{
	return saved_or_real(dev, MOEMU_SAVED_COLS, dev->cols);
}

static inline unsigned int text_rows(const struct moemu *dev)
{
	return saved_or_real(dev, MOEMU_SAVED_ROWS, dev->rows);
}

static inline uint8_t opcode(const struct moemu *dev)
{
	return dev->parser.command->opcode;
}

static inline uint64_t later(uint64_t a, uint64_t b)
{
	return a > b ? a : b;
}

static inline uint64_t sooner(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline unsigned int ring_push(struct moemu_ring *ring, unsigned int size)
{
	return (ring->head + ring->len++) % size;
}

static inline unsigned int ring_pop(struct moemu_ring *ring, unsigned int size)
{
	unsigned int slot = ring->head;

	ring->head = (slot + 1) % size;
	ring->len--;
	return slot;
}

/* device.c */
void moemu_violate(struct moemu *dev, const char *kind, const char *format, ...)
	__attribute__((__format__(printf, 3, 4)));

/* switches.c */
void moemu_default_switches(struct moemu *dev);

/* wire.c */
void moemu_buffer_byte(struct moemu *dev, const struct moemu_byte *byte);
void moemu_reply(struct moemu *dev, const void *bytes, size_t len);
bool moemu_take_reply(struct moemu *dev, uint8_t *byte);
moemu_handler moemu_flow_on, moemu_flow_off;

/* parser.c, commands.c */
void moemu_parse(struct moemu *dev, uint8_t byte, bool injected);
void moemu_bad_argument(struct moemu *dev, const char *why);
bool moemu_in_range(struct moemu *dev, const char *what, unsigned int value,
		    unsigned int min, unsigned int max);
const struct moemu_command *moemu_find_command(const struct moemu *dev, uint8_t code);

/* text.c */
void moemu_text(struct moemu *dev, uint8_t code);
void moemu_note_blanking(struct moemu *dev);
moemu_handler moemu_clear, moemu_home, moemu_goto, moemu_back, moemu_forward;

/* graphics.c */
void moemu_draw_set(const struct moemu *dev, enum glyph_set set,
		    uint8_t glyphs[][MOEMU_GLYPH_HEIGHT]);
moemu_handler moemu_define_glyph, moemu_save_glyph, moemu_save_boot_glyph, moemu_load_bank;
moemu_handler moemu_load_set, moemu_hbar, moemu_vbar, moemu_medium_digit, moemu_large_digit;

/* memory.c */
bool moemu_may_store(const struct moemu *dev);
void moemu_spend_nv_time(struct moemu *dev, size_t bytes);
bool moemu_store(struct moemu *dev, void *saved, const void *value, size_t len);
void moemu_save(struct moemu *dev, enum moemu_setting_id id, uint32_t value);
void moemu_change(struct moemu *dev, enum moemu_setting_id id, uint32_t value);
void moemu_change_and_save(struct moemu *dev, enum moemu_setting_id id, uint32_t value);
moemu_handler moemu_save_screen, moemu_save_customer_data, moemu_save_serial, moemu_query;

/* settings.c */
void moemu_start_backlight(struct moemu *dev);
moemu_handler moemu_mode, moemu_backlight, moemu_level, moemu_save_level, moemu_vfd_level;
moemu_handler moemu_gpo, moemu_boot_gpo, moemu_remember, moemu_lock, moemu_baud;
moemu_handler moemu_any_baud, moemu_address, moemu_route, moemu_colour, moemu_geometry;

/* keypad.c */
void moemu_repeat_key(struct moemu *dev);
moemu_handler moemu_keypad;

#endif
