// SPDX-License-Identifier: GPL-2.0
/* The Matrix Orbital commands, and how they are put into bytes. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "models.h"
#include "protocol.h"

#define MO_BUFFER_SIZE		80
#define MO_BACKPACK_COLS	20

enum mo_arg {
	ARG_END,
	ARG_BYTE,
	ARG_BOOL,
	ARG_COL,
	ARG_ROW,
	ARG_WIDTH,
	ARG_HEIGHT,
	ARG_VBAR,
	ARG_DIGIT,
	ARG_SLOT,
	ARG_BANK,
	ARG_GPO,
	ARG_MINUTES,
	ARG_VFD_LEVEL,
	ARG_LOCK_KEY1,
	ARG_LOCK_KEY2,
	ARG_LOCK,
	ARG_BAUD,
	ARG_ADDRESS,
	ARG_BUFFER_LEVEL,
	/* These stand for several bytes. */
	ARG_BITMAP,
	ARG_DATA,
	ARG_SCREEN,
};

struct mo_command_info {
	u8 opcode;
	u8 flags;
	u8 args[5];
	u8 reply_length;
};

static const struct mo_command_info mo_commands[MO_CMD_COUNT] = {
	[MO_CMD_CLEAR]		= { 0x58, MO_DRAWS },
	[MO_CMD_GOTO]		= { 0x47, 0, { ARG_COL, ARG_ROW } },
	[MO_CMD_HOME]		= { 0x48 },
	[MO_CMD_BACK]		= { 0x4c },
	[MO_CMD_FORWARD]	= { 0x4d },
	[MO_CMD_WRAP_ON]	= { 0x43, MO_SETTING },
	[MO_CMD_WRAP_OFF]	= { 0x44, MO_SETTING },
	[MO_CMD_SCROLL_ON]	= { 0x51, MO_SETTING },
	[MO_CMD_SCROLL_OFF]	= { 0x52, MO_SETTING },
	[MO_CMD_UNDERLINE_ON]	= { 0x4a, MO_SETTING },
	[MO_CMD_UNDERLINE_OFF]	= { 0x4b, MO_SETTING },
	[MO_CMD_BLINK_ON]	= { 0x53, MO_SETTING },
	[MO_CMD_BLINK_OFF]	= { 0x54, MO_SETTING },

	[MO_CMD_GLYPH]		= { 0x4e, MO_DRAWS, { ARG_SLOT, ARG_BITMAP } },
	[MO_CMD_LOAD_BANK]	= { 0xc0, MO_DRAWS, { ARG_BANK } },
	[MO_CMD_SAVE_GLYPH]	= { 0xc1, MO_SAVES, { ARG_BANK, ARG_SLOT, ARG_BITMAP } },
	[MO_CMD_STARTUP_GLYPH]	= { 0xc2, MO_SAVES, { ARG_SLOT, ARG_BITMAP } },
	[MO_CMD_STARTUP_SCREEN]	= { 0x40, MO_SAVES, { ARG_SCREEN } },
	[MO_CMD_INIT_HBAR]	= { 0x68, MO_DRAWS },
	[MO_CMD_HBAR]		= { 0x7c, MO_DRAWS, { ARG_COL, ARG_ROW, ARG_BOOL, ARG_BYTE } },
	[MO_CMD_INIT_NARROW_VBAR] = { 0x73, MO_DRAWS },
	[MO_CMD_INIT_WIDE_VBAR]	= { 0x76, MO_DRAWS },
	[MO_CMD_VBAR]		= { 0x3d, MO_DRAWS, { ARG_COL, ARG_VBAR } },
	[MO_CMD_INIT_MEDIUM_DIGITS] = { 0x6d, MO_DRAWS },
	[MO_CMD_MEDIUM_DIGIT]	= { 0x6f, MO_DRAWS, { ARG_ROW, ARG_COL, ARG_DIGIT } },
	[MO_CMD_INIT_LARGE_DIGITS] = { 0x6e, MO_DRAWS },
	[MO_CMD_LARGE_DIGIT]	= { 0x23, MO_DRAWS, { ARG_COL, ARG_DIGIT } },

	[MO_CMD_BACKLIGHT_ON]	= { 0x42, MO_SETTING, { ARG_MINUTES } },
	[MO_CMD_BACKLIGHT_OFF]	= { 0x46, MO_SETTING },
	[MO_CMD_BRIGHTNESS]	= { 0x99, MO_SETTING, { ARG_BYTE } },
	[MO_CMD_SAVE_BRIGHTNESS] = { 0x98, MO_SAVES, { ARG_BYTE } },
	[MO_CMD_VFD_BRIGHTNESS]	= { 0x59, MO_SETTING, { ARG_VFD_LEVEL } },
	[MO_CMD_SAVE_VFD_BRIGHTNESS] = { 0x91, MO_SAVES, { ARG_VFD_LEVEL } },
	[MO_CMD_CONTRAST]	= { 0x50, MO_SETTING, { ARG_BYTE } },
	[MO_CMD_SAVE_CONTRAST]	= { 0x91, MO_SAVES, { ARG_BYTE } },
	[MO_CMD_COLOR]		= { 0xd0, MO_SAVES, { ARG_BYTE, ARG_BYTE, ARG_BYTE } },
	[MO_CMD_SIZE]		= { 0xd1, MO_SAVES, { ARG_WIDTH, ARG_HEIGHT } },

	[MO_CMD_GPO_ON]		= { 0x57, MO_SETTING, { ARG_GPO } },
	[MO_CMD_GPO_OFF]	= { 0x56, MO_SETTING, { ARG_GPO } },
	[MO_CMD_ONLY_GPO_ON]	= { 0x57, MO_SETTING },
	[MO_CMD_ONLY_GPO_OFF]	= { 0x56, MO_SETTING },
	[MO_CMD_STARTUP_GPO]	= { 0xc3, MO_SAVES, { ARG_GPO, ARG_BOOL } },

	[MO_CMD_REMEMBER]	= { 0x93, 0, { ARG_BOOL } },
	[MO_CMD_LOCK]		= { 0xca, 0, { ARG_LOCK_KEY1, ARG_LOCK_KEY2, ARG_LOCK } },
	[MO_CMD_SAVE_LOCK]	= { 0xcb, MO_SAVES, { ARG_LOCK_KEY1, ARG_LOCK_KEY2, ARG_LOCK } },
	[MO_CMD_SET_CUSTOMER_DATA] = { 0x34, MO_SAVES, { ARG_DATA } },
	[MO_CMD_GET_CUSTOMER_DATA] = { 0x35, .reply_length = MOLCD_DATA_SIZE },
	[MO_CMD_SET_SERIAL_NUMBER] = { 0x34, MO_SAVES, { ARG_BYTE, ARG_BYTE } },
	[MO_CMD_GET_SERIAL_NUMBER] = { 0x35, .reply_length = 2 },
	[MO_CMD_GET_VERSION]	= { 0x36, .reply_length = 1 },
	[MO_CMD_GET_TYPE]	= { 0x37, .reply_length = 1 },

	[MO_CMD_BAUD]		= { 0x39, MO_SAVES | MO_RECONNECTS, { ARG_BAUD } },
	[MO_CMD_CUSTOM_BAUD]	= { 0xa4, MO_SAVES | MO_RECONNECTS, { ARG_BYTE, ARG_BYTE } },
	[MO_CMD_ADDRESS]	= { 0x33, MO_SAVES | MO_RECONNECTS, { ARG_ADDRESS } },
	[MO_CMD_ROUTE_REPLIES]	= { 0xa0, 0, { ARG_BOOL } },
	[MO_CMD_FLOW_CONTROL_ON] = { 0x3a, 0, { ARG_BUFFER_LEVEL, ARG_BUFFER_LEVEL } },
	[MO_CMD_FLOW_CONTROL_OFF] = { 0x3b },

	[MO_CMD_SEND_KEYS]	= { 0x41, MO_KEYPAD_MODE },
	[MO_CMD_BUFFER_KEYS]	= { 0x4f, MO_KEYPAD_MODE },
	[MO_CMD_POLL_KEY]	= { 0x26, .reply_length = 1 },
	[MO_CMD_FLUSH_KEYS]	= { 0x45 },
	[MO_CMD_DEBOUNCE]	= { 0x55, MO_KEYPAD_MODE, { ARG_BYTE } },
	[MO_CMD_KEY_MODE]	= { 0x7e, MO_KEYPAD_MODE, { ARG_BOOL } },
	[MO_CMD_KEY_REPEAT_OFF]	= { 0x60, MO_KEYPAD_MODE },
};

static_assert(MO_CMD_COUNT <= 64, "a model's commands are a 64-bit mask");

static const struct {
	u32 baud;
	u8 code;
} mo_baud_codes[] = {
	{ 1200, 83 }, { 2400, 41 }, { 4800, 207 }, { 9600, 103 }, { 19200, 51 },
	{ 28800, 34 }, { 38400, 25 }, { 57600, 16 }, { 76800, 12 }, { 115200, 8 },
};

int mo_baud_code(unsigned int baud)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_baud_codes); i++)
		if (mo_baud_codes[i].baud == baud)
			return mo_baud_codes[i].code;
	return -EINVAL;
}

/* Returns 0 if @code names no rate. */
unsigned int mo_baud_of_code(u8 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_baud_codes); i++)
		if (mo_baud_codes[i].code == code)
			return mo_baud_codes[i].baud;
	return 0;
}

/*
 * Returns the byte that shows ROM code @code without being obeyed. Codes 8-15
 * are aliases of the glyphs, and include all of the control characters.
 */
u8 mo_text_code(u8 code)
{
	if (code == MO_PREFIX)
		return ' ';
	return code < 2 * MOLCD_GLYPHS ? code % MOLCD_GLYPHS : code;
}

/* A filler is enough bytes to complete any command that noise has begun. */
unsigned int mo_filler_length(struct mo_size size)
{
	/* Once customer data is all there, saving it takes as long again. */
	return max_t(unsigned int, mo_cells(size), 2 * MOLCD_DATA_SIZE) + 1;
}

/*
 * Returns the next byte of a filler of which @left are still to go.
 *
 * The first may become an opcode, or an argument of any command. It is no opcode
 * or GPO, and has no bit of the data lock. Alone or with the second, it is also no
 * valid baud rate or I2C address, but no manual says that a display ignores those.
 * One that takes them ends near 28800, 300 or 150 baud, or at the address 0x10,
 * where any host can reach it.
 */
u8 mo_filler_byte(struct mo_size size, unsigned int left)
{
	static const u8 lead[] = { 0x21, 0x1a };
	unsigned int sent = mo_filler_length(size) - left;

	return sent < sizeof(lead) ? lead[sent] : ' ';
}

unsigned int mo_command_flags(enum mo_command command)
{
	return mo_commands[command].flags;
}

unsigned int mo_command_reply_length(enum mo_command command)
{
	return mo_commands[command].reply_length;
}

int mo_command_find(const struct mo_model *model, u8 opcode)
{
	int command;

	for (command = 0; command < MO_CMD_COUNT; command++)
		if (mo_commands[command].opcode == opcode && mo_model_has(model, command))
			return command;
	return -EOPNOTSUPP;
}

static unsigned int mo_arg_length(enum mo_arg arg, struct mo_size size)
{
	switch (arg) {
	case ARG_BITMAP:
		return MOLCD_GLYPH_ROWS;
	case ARG_DATA:
		return MOLCD_DATA_SIZE;
	case ARG_SCREEN:
		return mo_cells(size);
	default:
		return 1;
	}
}

unsigned int mo_command_arg_count(enum mo_command command, struct mo_size size)
{
	unsigned int count = 0;
	const u8 *arg;

	for (arg = mo_commands[command].args; *arg != ARG_END; arg++)
		count += mo_arg_length(*arg, size);
	return count;
}

static bool mo_arg_valid(const struct mo_model *model, struct mo_size size,
			 enum mo_arg arg, u8 value)
{
	switch (arg) {
	case ARG_BOOL:
		return value <= 1;
	case ARG_COL:
		return value >= 1 && value <= size.cols;
	case ARG_ROW:
		return value >= 1 && value <= size.rows;
	case ARG_WIDTH:
		return value == size.cols && value <= MO_BACKPACK_COLS;
	case ARG_HEIGHT:
		return value == size.rows;
	case ARG_VBAR:
		return value <= size.rows * MOLCD_GLYPH_ROWS;
	case ARG_DIGIT:
		return value <= 9;
	case ARG_SLOT:
		return value < MOLCD_GLYPHS;
	case ARG_BANK:
		return value < model->family->banks;
	case ARG_GPO:
		return value >= 1 && value <= model->gpos;
	case ARG_MINUTES:
		return value <= MO_MAX_MINUTES;
	case ARG_VFD_LEVEL:
		return value < MO_VFD_LEVELS;
	case ARG_LOCK_KEY1:
		return value == MO_LOCK_KEY1;
	case ARG_LOCK_KEY2:
		return value == MO_LOCK_KEY2;
	case ARG_LOCK:
		return !(value & ~MO_LOCK_BITS);
	case ARG_BAUD:
		return mo_baud_of_code(value);
	case ARG_ADDRESS:
		return !(value & 1);
	case ARG_BUFFER_LEVEL:
		return value <= MO_BUFFER_SIZE;
	case ARG_BITMAP:
		return value <= MO_PIXEL_MASK;
	case ARG_SCREEN:
		return value == mo_text_code(value);
	default:
		return true;
	}
}

/* No manual says what a shape does beyond the edge. */
static bool mo_shape_fits(struct mo_size size, enum mo_command command, const u8 *args)
{
	switch (command) {
	case MO_CMD_HBAR:
		return args[3] <= (args[2] ? args[0] : size.cols + 1 - args[0]) * MO_CELL_WIDTH;
	case MO_CMD_LARGE_DIGIT:
		return args[0] + MO_LARGE_COLS - 1 <= size.cols && size.rows >= MO_LARGE_ROWS;
	default:
		return true;
	}
}

bool mo_command_args_valid(const struct mo_model *model, struct mo_size size,
			   enum mo_command command, const u8 *args)
{
	const u8 *arg;
	unsigned int i;

	if (!mo_shape_fits(size, command, args))
		return false;

	for (arg = mo_commands[command].args; *arg != ARG_END; arg++)
		for (i = mo_arg_length(*arg, size); i; i--)
			if (!mo_arg_valid(model, size, *arg, *args++))
				return false;
	return true;
}

bool mo_command_saves(const struct mo_model *model, enum mo_command command)
{
	return (mo_commands[command].flags & MO_SAVES) ||
	       (model->family->saves & BIT_ULL(command));
}

/* Whether a display would ignore @command under the data lock @lock. */
bool mo_command_locked(const struct mo_model *model, u8 lock, enum mo_command command)
{
	unsigned int flags = mo_commands[command].flags;

	if (mo_command_is_lock(command))
		return false;
	if (lock & MOLCD_LOCK_COMMANDS)
		return true;
	if (flags & MO_RECONNECTS && lock & MOLCD_LOCK_ADDRESS)
		return true;
	if (flags & MO_DRAWS && lock & MOLCD_LOCK_DISPLAY)
		return true;
	if (!(lock & MOLCD_LOCK_SETTINGS))
		return false;
	if (flags & MO_SAVES || command == MO_CMD_REMEMBER)
		return true;
	return flags & (MO_SETTING | MO_KEYPAD_MODE) &&
	       !(model->family->quirks & MO_LOCKS_ONLY_SAVING);
}

void mo_packet_add(struct mo_packet *packet, enum mo_command command, const u8 *args,
		   struct mo_size size)
{
	unsigned int count = mo_command_arg_count(command, size);

	packet->data[packet->len++] = MO_PREFIX;
	packet->data[packet->len++] = mo_commands[command].opcode;
	while (count--)
		packet->data[packet->len++] = *args++;
}

void mo_packet_add_text(struct mo_packet *packet, u8 code)
{
	packet->data[packet->len++] = mo_text_code(code);
}
