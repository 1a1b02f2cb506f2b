/* SPDX-License-Identifier: GPL-2.0 */
/* The Matrix Orbital commands, and how they are put into bytes. */
#ifndef _MATRIX_ORBITAL_PROTOCOL_H
#define _MATRIX_ORBITAL_PROTOCOL_H

#include <linux/bits.h>
#include <linux/matrix_orbital.h>
#include <linux/types.h>

#define MO_PREFIX		0xfe
#define MO_LOCK_KEY1		0xf5
#define MO_LOCK_KEY2		0xa0
#define MO_LOCK_BITS		(MOLCD_LOCK_ADDRESS | MOLCD_LOCK_SETTINGS | \
				 MOLCD_LOCK_COMMANDS | MOLCD_LOCK_DISPLAY)
#define MO_MAX_MINUTES		90
#define MO_VFD_LEVELS		4
#define MO_CELL_WIDTH		5
#define MO_LARGE_COLS		3
#define MO_LARGE_ROWS		4
#define MO_PIXEL_MASK		GENMASK(MO_CELL_WIDTH - 1, 0)

/* An opcode that means two things in the family has two entries. */
enum mo_command {
	MO_CMD_CLEAR,
	MO_CMD_GOTO,
	MO_CMD_HOME,
	MO_CMD_BACK,
	MO_CMD_FORWARD,
	MO_CMD_WRAP_ON,
	MO_CMD_WRAP_OFF,
	MO_CMD_SCROLL_ON,
	MO_CMD_SCROLL_OFF,
	MO_CMD_UNDERLINE_ON,
	MO_CMD_UNDERLINE_OFF,
	MO_CMD_BLINK_ON,
	MO_CMD_BLINK_OFF,

	MO_CMD_GLYPH,
	MO_CMD_LOAD_BANK,
	MO_CMD_SAVE_GLYPH,
	MO_CMD_STARTUP_GLYPH,
	MO_CMD_STARTUP_SCREEN,
	MO_CMD_INIT_HBAR,
	MO_CMD_HBAR,
	MO_CMD_INIT_NARROW_VBAR,
	MO_CMD_INIT_WIDE_VBAR,
	MO_CMD_VBAR,
	MO_CMD_INIT_MEDIUM_DIGITS,
	MO_CMD_MEDIUM_DIGIT,
	MO_CMD_INIT_LARGE_DIGITS,
	MO_CMD_LARGE_DIGIT,

	MO_CMD_BACKLIGHT_ON,
	MO_CMD_BACKLIGHT_OFF,
	MO_CMD_BRIGHTNESS,
	MO_CMD_SAVE_BRIGHTNESS,
	MO_CMD_VFD_BRIGHTNESS,
	MO_CMD_SAVE_VFD_BRIGHTNESS,
	MO_CMD_CONTRAST,
	MO_CMD_SAVE_CONTRAST,
	MO_CMD_COLOR,
	MO_CMD_SIZE,

	MO_CMD_GPO_ON,
	MO_CMD_GPO_OFF,
	MO_CMD_ONLY_GPO_ON,
	MO_CMD_ONLY_GPO_OFF,
	MO_CMD_STARTUP_GPO,

	MO_CMD_REMEMBER,
	MO_CMD_LOCK,
	MO_CMD_SAVE_LOCK,
	MO_CMD_SET_CUSTOMER_DATA,
	MO_CMD_GET_CUSTOMER_DATA,
	MO_CMD_SET_SERIAL_NUMBER,
	MO_CMD_GET_SERIAL_NUMBER,
	MO_CMD_GET_VERSION,
	MO_CMD_GET_TYPE,

	MO_CMD_BAUD,
	MO_CMD_CUSTOM_BAUD,
	MO_CMD_ADDRESS,
	MO_CMD_ROUTE_REPLIES,
	MO_CMD_FLOW_CONTROL_ON,
	MO_CMD_FLOW_CONTROL_OFF,

	MO_CMD_SEND_KEYS,
	MO_CMD_BUFFER_KEYS,
	MO_CMD_POLL_KEY,
	MO_CMD_FLUSH_KEYS,
	MO_CMD_DEBOUNCE,
	MO_CMD_KEY_MODE,
	MO_CMD_KEY_REPEAT_OFF,

	MO_CMD_COUNT
};

#define MO_HAS(name)		BIT_ULL(MO_CMD_##name)

/* Writes non-volatile memory on every model that has it. */
#define MO_SAVES		BIT(0)
/* A setting: Remember saves it, and the setting lock may refuse it. */
#define MO_SETTING		BIT(1)
/* Changes what the glass shows, which the display lock forbids. */
#define MO_DRAWS		BIT(2)
/* Falls under the address lock. */
#define MO_RECONNECTS		BIT(3)
/* A mode of the keypad, which the setting lock may refuse too. */
#define MO_KEYPAD_MODE		BIT(4)

struct mo_size {
	u8 cols;
	u8 rows;
};

static inline unsigned int mo_cells(struct mo_size size)
{
	return size.cols * size.rows;
}

/* Holds the longest command, or a lap of the largest screen, with room to spare. */
#define MO_PACKET_SIZE		256

/* Whole commands and text, which go out with nothing between them. */
struct mo_packet {
	u8 data[MO_PACKET_SIZE];
	unsigned int len;
};

static inline bool mo_command_is_lock(enum mo_command command)
{
	return command == MO_CMD_LOCK || command == MO_CMD_SAVE_LOCK;
}

struct mo_model;

unsigned int mo_command_flags(enum mo_command command);
unsigned int mo_command_arg_count(enum mo_command command, struct mo_size size);
unsigned int mo_command_reply_length(enum mo_command command);
int mo_command_find(const struct mo_model *model, u8 opcode);
bool mo_command_args_valid(const struct mo_model *model, struct mo_size size,
			   enum mo_command command, const u8 *args);
bool mo_command_saves(const struct mo_model *model, enum mo_command command);
bool mo_command_locked(const struct mo_model *model, u8 lock, enum mo_command command);

u8 mo_text_code(u8 code);

unsigned int mo_filler_length(struct mo_size size);
u8 mo_filler_byte(struct mo_size size, unsigned int left);

int mo_baud_code(unsigned int baud);
unsigned int mo_baud_of_code(u8 code);

void mo_packet_add(struct mo_packet *packet, enum mo_command command, const u8 *args,
		   struct mo_size size);
void mo_packet_add_text(struct mo_packet *packet, u8 code);

#endif /* _MATRIX_ORBITAL_PROTOCOL_H */
