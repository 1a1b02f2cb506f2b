/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * ioctls of /dev/lcd* on Matrix Orbital character displays
 *
 * Columns and rows count from 0 at the top left. Reserved fields and unknown
 * flags must be zero. A refused request sends nothing and changes nothing.
 */
#ifndef _UAPI_LINUX_MATRIX_ORBITAL_H
#define _UAPI_LINUX_MATRIX_ORBITAL_H

#include <linux/const.h>
#include <linux/ioctl.h>
#include <linux/types.h>

#define MOLCD_MAX_COLS		40
#define MOLCD_MAX_ROWS		4
#define MOLCD_MAX_CELLS		(MOLCD_MAX_COLS * MOLCD_MAX_ROWS)
#define MOLCD_GLYPHS		8
#define MOLCD_GLYPH_ROWS	8
#define MOLCD_BANKS		5	/* at most; see molcd_info.banks */
#define MOLCD_DATA_SIZE		16

/* A cell is a Unicode character, or this flag and a ROM code (0-7: a glyph). */
#define MOLCD_CELL_CODE		0x80000000U

#define MOLCD_BUS_SERDEV	1
#define MOLCD_BUS_I2C		2
#define MOLCD_BUS_TTY		3

#define MOLCD_CAP_BRIGHTNESS	_BITUL(0)
#define MOLCD_CAP_CONTRAST	_BITUL(1)
#define MOLCD_CAP_REMEMBER	_BITUL(2)
#define MOLCD_CAP_DATA_LOCK	_BITUL(3)
#define MOLCD_CAP_BANKS		_BITUL(4)
#define MOLCD_CAP_STARTUP_SCREEN _BITUL(5)
#define MOLCD_CAP_STARTUP_GLYPHS _BITUL(6)
#define MOLCD_CAP_STARTUP_GPO	_BITUL(7)
#define MOLCD_CAP_CUSTOMER_DATA	_BITUL(8)
#define MOLCD_CAP_SERIAL_NUMBER	_BITUL(9)
#define MOLCD_CAP_BAUD		_BITUL(10)
#define MOLCD_CAP_CUSTOM_BAUD	_BITUL(11)
#define MOLCD_CAP_ADDRESS	_BITUL(12)
#define MOLCD_CAP_FLOW_CONTROL	_BITUL(13)
#define MOLCD_CAP_KEYPAD	_BITUL(14)
#define MOLCD_CAP_RGB		_BITUL(15)
#define MOLCD_CAP_LARGE_DIGITS	_BITUL(16)
/* Brightness, contrast and colour are saved at every change. */
#define MOLCD_CAP_SAVES_ALWAYS	_BITUL(17)

/* Bits of molcd_info.known; where one is clear, the value is assumed. */
#define MOLCD_KNOWN_MODEL	_BITUL(0)	/* declared, not detected */
#define MOLCD_KNOWN_SIZE	_BITUL(1)
#define MOLCD_KNOWN_FIRMWARE	_BITUL(2)	/* the display answers */
#define MOLCD_KNOWN_BRIGHTNESS	_BITUL(3)
#define MOLCD_KNOWN_CONTRAST	_BITUL(4)
#define MOLCD_KNOWN_BACKLIGHT	_BITUL(5)
#define MOLCD_KNOWN_TIMEOUT	_BITUL(6)
#define MOLCD_KNOWN_DATA_LOCK	_BITUL(7)

#define MOLCD_LOCK_ADDRESS	0x08
#define MOLCD_LOCK_SETTINGS	0x10
#define MOLCD_LOCK_COMMANDS	0x40
#define MOLCD_LOCK_DISPLAY	0x80

/**
 * struct molcd_info - what a display is, and how it is set
 * @model: name, NUL-terminated; "generic" if unknown
 * @caps: MOLCD_CAP_*
 * @known: MOLCD_KNOWN_*
 * @baud: 0 on I2C
 * @wear_budget: non-volatile writes that the wear guard would allow now
 * @nv_writes: non-volatile writes since the display was attached
 * @bus: MOLCD_BUS_*
 * @address: 7-bit I2C address, else 0
 * @cols: width
 * @rows: height
 * @gpos: number of general purpose outputs
 * @gpo_state: bit n - 1 is set if GPO n powers its load
 * @gpo_known: likewise, if GPO n has been set
 * @firmware: major version in the high nibble, minor in the low
 * @brightness: as in sysfs
 * @contrast: as in sysfs
 * @backlight: as in sysfs
 * @backlight_timeout: as in sysfs
 * @remember: as in sysfs
 * @data_lock: MOLCD_LOCK_*
 * @banks: number of glyph banks
 * @reserved: returned as zero
 */
struct molcd_info {
	char model[32];
	__u32 caps;
	__u32 known;
	__u32 baud;
	__u32 wear_budget;
	__u32 nv_writes;
	__u8 bus;
	__u8 address;
	__u8 cols;
	__u8 rows;
	__u8 gpos;
	__u8 gpo_state;
	__u8 gpo_known;
	__u8 firmware;
	__u8 brightness;
	__u8 contrast;
	__u8 backlight;
	__u8 backlight_timeout;
	__u8 remember;
	__u8 data_lock;
	__u8 banks;
	__u8 reserved[29];
};

#define MOLCD_SCREEN_UNDERLINE	_BITUL(0)
#define MOLCD_SCREEN_BLINK	_BITUL(1)
#define MOLCD_SCREEN_OFF	_BITUL(2)
/* Nothing has been written yet: the glass has its start-up screen. */
#define MOLCD_SCREEN_UNTOUCHED	_BITUL(3)

/**
 * struct molcd_screen - the screen, as shifted; cell (x, y) is at y * cols + x
 * @cols: width
 * @rows: height
 * @x: column of the cursor
 * @y: row of the cursor
 * @flags: MOLCD_SCREEN_*
 * @cells: what was written; a bar or digit reads as the nearest character
 * @codes: the ROM codes and glyph numbers that show it
 * @glyphs: the custom characters, zero where the driver has not drawn one
 * @reserved: returned as zero
 */
struct molcd_screen {
	__u8 cols;
	__u8 rows;
	__u8 x;
	__u8 y;
	__u32 flags;
	__u32 cells[MOLCD_MAX_CELLS];
	__u8 codes[MOLCD_MAX_CELLS];
	__u8 glyphs[MOLCD_GLYPHS][MOLCD_GLYPH_ROWS];
	__u32 reserved[2];
};

/**
 * struct molcd_glyph - a custom character
 * @bank: for MOLCD_SAVE_GLYPH, where 0 holds the start-up glyphs; else 0
 * @slot: 0-7, also the byte that shows it
 * @reserved: zero
 * @rows: top to bottom, each 0-31; bit 4 is the leftmost pixel
 */
struct molcd_glyph {
	__u8 bank;
	__u8 slot;
	__u8 reserved[6];
	__u8 rows[MOLCD_GLYPH_ROWS];
};

#define MOLCD_BAR_RIGHT		0
#define MOLCD_BAR_LEFT		1
#define MOLCD_BAR_UP		2
#define MOLCD_BAR_UP_NARROW	3

/**
 * struct molcd_bar - a bar graph
 * @x: column of the cell from which it grows
 * @y: row of that cell
 * @direction: MOLCD_BAR_*
 * @cells: length of its field, whose rest is blanked; 0 reaches to the edge
 * @pixels: length of the bar; a cell is 5 pixels wide and 8 high
 * @reserved: zero
 */
struct molcd_bar {
	__u8 x;
	__u8 y;
	__u8 direction;
	__u8 cells;
	__u16 pixels;
	__u8 reserved[2];
};

#define MOLCD_DIGIT_MEDIUM	0	/* 1 column, 2 rows */
#define MOLCD_DIGIT_LARGE	1	/* 3 columns, 4 rows */
#define MOLCD_DIGIT_WIDE	2	/* 3 columns, 2 rows */

/**
 * struct molcd_digit - a digit taller than a row
 * @x: column of its top left cell
 * @y: row of that cell
 * @size: MOLCD_DIGIT_*
 * @value: 0-9
 * @reserved: zero
 */
struct molcd_digit {
	__u8 x;
	__u8 y;
	__u8 size;
	__u8 value;
	__u8 reserved[4];
};

/**
 * struct molcd_startup_screen - what the display shows at power-up
 * @count: columns times rows
 * @reserved: zero
 * @cells: a character that the ROM lacks is stored as its nearest ASCII
 */
struct molcd_startup_screen {
	__u32 count;
	__u32 reserved;
	__u32 cells[MOLCD_MAX_CELLS];
};

#define MOLCD_SAVE_BRIGHTNESS	0	/* sets it too */
#define MOLCD_SAVE_CONTRAST	1	/* sets it too */
#define MOLCD_SAVE_DATA_LOCK	2	/* sets it too */
#define MOLCD_SAVE_GPO		3	/* from the next power-up on */

/**
 * struct molcd_setting - a setting to keep across power cycles
 * @id: MOLCD_SAVE_*
 * @gpo: for MOLCD_SAVE_GPO its number, from 1; else 0
 * @value: as in sysfs
 * @reserved: zero
 */
struct molcd_setting {
	__u8 id;
	__u8 gpo;
	__u8 value;
	__u8 reserved[5];
};

struct molcd_customer_data {
	__u8 data[MOLCD_DATA_SIZE];
};

/* Leave the result on the glass, and resynchronise at the next drawing. */
#define MOLCD_COMMAND_KEEP	_BITUL(0)

/**
 * struct molcd_command - one command of the model's table
 * @opcode: the byte after 0xFE
 * @length: number of @args; must be exactly what the command takes
 * @flags: MOLCD_COMMAND_*
 * @reply_length: zero; returns the number of bytes in @reply
 * @reserved: zero
 * @args: as in the manual
 * @reply: returned
 */
struct molcd_command {
	__u8 opcode;
	__u8 length;
	__u8 flags;
	__u8 reply_length;
	__u8 reserved[4];
	__u8 args[MOLCD_MAX_CELLS];
	__u8 reply[MOLCD_DATA_SIZE];
};

/* Flags of an overlay, the F of "ESC [ < 1 ; F o". */
#define MOLCD_OVERLAY_KEYS	_BITUL(0)	/* while on show, it takes the keys */
#define MOLCD_OVERLAY_URGENT	_BITUL(1)	/* no ordinary overlay covers it */

/* The key is still held; its press came earlier. */
#define MOLCD_KEY_REPEAT	_BITUL(0)

/**
 * struct molcd_key - what read() gives a file whose overlay takes the keys
 * @code: the key code, as the event device would give it; 0 if the key has none
 * @scan_code: 0-24 for the keys that the display sends as A to Y
 * @flags: MOLCD_KEY_*
 */
struct molcd_key {
	__u16 code;
	__u8 scan_code;
	__u8 flags;
};

#define MOLCD_IOC_MAGIC		0xBD

/* For any open file. */
#define MOLCD_GET_INFO		_IOR(MOLCD_IOC_MAGIC, 0x00, struct molcd_info)
#define MOLCD_GET_SCREEN	_IOR(MOLCD_IOC_MAGIC, 0x01, struct molcd_screen)
#define MOLCD_GET_CUSTOMER_DATA	_IOR(MOLCD_IOC_MAGIC, 0x02, struct molcd_customer_data)
/* The first byte on the wire is the high one. */
#define MOLCD_GET_SERIAL_NUMBER	_IOR(MOLCD_IOC_MAGIC, 0x03, __u32)
/*
 * Asks the display now, changes nothing, and updates the attribute "link". Gives
 * EIO if the bus fails, ETIMEDOUT if no answer comes, EPERM under the command
 * lock, and EOPNOTSUPP for a model that answers no question.
 */
#define MOLCD_CHECK		_IO(MOLCD_IOC_MAGIC, 0x04)

/*
 * For a file open for writing (else EBADF). Like write(), the drawing requests
 * do not wait for the wire. A bar gives ENOSPC when too few of the eight glyph
 * slots are free. Digits then take a simpler style, which in the end needs none.
 */
#define MOLCD_SET_GLYPH		_IOW(MOLCD_IOC_MAGIC, 0x10, struct molcd_glyph)
/* Gives slots that were set or loaded back to the driver: bit n is slot n. */
#define MOLCD_RELEASE_GLYPHS	_IOW(MOLCD_IOC_MAGIC, 0x11, __u32)
#define MOLCD_LOAD_BANK		_IOW(MOLCD_IOC_MAGIC, 0x12, __u32)
#define MOLCD_DRAW_BAR		_IOW(MOLCD_IOC_MAGIC, 0x13, struct molcd_bar)
#define MOLCD_DRAW_DIGIT	_IOW(MOLCD_IOC_MAGIC, 0x14, struct molcd_digit)
/* Sends screen, glyphs and known settings again, and waits for that. */
#define MOLCD_RESET		_IO(MOLCD_IOC_MAGIC, 0x15)

/* These also need CAP_SYS_ADMIN, and return once their bytes have left. */
#define MOLCD_SAVE_GLYPH	_IOW(MOLCD_IOC_MAGIC, 0x20, struct molcd_glyph)
#define MOLCD_SAVE_STARTUP_SCREEN _IOW(MOLCD_IOC_MAGIC, 0x21, struct molcd_startup_screen)
#define MOLCD_SAVE_SETTING	_IOW(MOLCD_IOC_MAGIC, 0x22, struct molcd_setting)
#define MOLCD_SET_CUSTOMER_DATA	_IOW(MOLCD_IOC_MAGIC, 0x23, struct molcd_customer_data)
/*
 * Once, for ever. EOPNOTSUPP unless the model was declared; EEXIST if the
 * display then reports another number.
 */
#define MOLCD_SET_SERIAL_NUMBER	_IOW(MOLCD_IOC_MAGIC, 0x24, __u32)
/*
 * The host follows. A rate that is not standard, or below 4800, needs a display
 * that answers. On a serdev, a rate that the UART is not known to make gives EINVAL.
 */
#define MOLCD_SET_BAUD		_IOW(MOLCD_IOC_MAGIC, 0x25, __u32)
/* 7-bit form, 0x08-0x77. EBUSY if another device of that bus has it. */
#define MOLCD_SET_ADDRESS	_IOW(MOLCD_IOC_MAGIC, 0x26, __u32)
#define MOLCD_COMMAND		_IOWR(MOLCD_IOC_MAGIC, 0x27, struct molcd_command)

/* On a tty with the line discipline: N of its /dev/lcdN, 0 for /dev/lcd. */
#define MOLCD_TTY_GET_INDEX	_IOR(MOLCD_IOC_MAGIC, 0x30, __u32)

/*
 * Whoever is going to declare the model puts this in the tty's c_cc[VEOL] before
 * setting the line discipline. Until the declaration the display is then generic,
 * and is sent nothing that only a detected model has. The driver clears the mark.
 */
#define MOLCD_TTY_MODEL_FOLLOWS	0xfe

/*
 * With this mark on the slave of a pty, the line discipline attaches no display and
 * needs no privilege. The slave works as before, but like a serial port it forgets
 * TIOCEXCL at its last close, and a flush loses nothing that has been written.
 */
#define MOLCD_TTY_ACT_AS_PORT	0xfd

#endif /* _UAPI_LINUX_MATRIX_ORBITAL_H */
