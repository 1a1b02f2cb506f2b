// SPDX-License-Identifier: GPL-2.0
/* The settings, and the commands that change them. */
#include "firmware.h"

#define CRYSTAL_HZ	16000000
#define MINUTE		(60 * MOEMU_SECOND)

const struct moemu_setting moemu_settings[MOEMU_SETTINGS] = {
	[MOEMU_BRIGHTNESS]	  = { "brightness", 255, 0, 255 },
	[MOEMU_CONTRAST]	  = { "contrast", 128, 0, 255 },
	[MOEMU_BACKLIGHT]	  = { "backlight", 1, 0, 1 },
	[MOEMU_BACKLIGHT_MINUTES] = { "backlight_minutes", 0, 0, 255 },
	[MOEMU_WRAP]		  = { "wrap", 1, 0, 1 },
	[MOEMU_SCROLL]		  = { "scroll", 1, 0, 1 },
	[MOEMU_UNDERLINE]	  = { "underline", 0, 0, 1 },
	[MOEMU_BLOCK]		  = { "block", 0, 0, 1 },
	[MOEMU_REMEMBER]	  = { "remember", 0, 0, 1 },
	[MOEMU_LOCK]		  = { "lock", 0, 0, 255 },
	[MOEMU_BAUD]		  = { "baud", 19200, 50, 4000000 },
	[MOEMU_ADDRESS]		  = { "address", 0x28, 0, 0x7f },
	[MOEMU_REPLY_SERIAL]	  = { "reply_serial", 1, 0, 1 },
	[MOEMU_RED]		  = { "red", 255, 0, 255 },
	[MOEMU_GREEN]		  = { "green", 255, 0, 255 },
	[MOEMU_BLUE]		  = { "blue", 255, 0, 255 },
	[MOEMU_KEY_AUTO]	  = { "key_auto", 1, 0, 1 },
	[MOEMU_KEY_RELEASE]	  = { "key_release", 0, 0, 1 },
	[MOEMU_KEY_REPEAT]	  = { "key_repeat", 1, 0, 1 },
	[MOEMU_DEBOUNCE]	  = { "debounce", 8, 0, 255 },
	{ "gpo.1", 0, 0, 1 }, { "gpo.2", 0, 0, 1 }, { "gpo.3", 0, 0, 1 }, { "gpo.4", 0, 0, 1 },
	{ "gpo.5", 0, 0, 1 }, { "gpo.6", 0, 0, 1 }, { "gpo.7", 0, 0, 1 }, { "gpo.8", 0, 0, 1 },
};

/* The backpack saves each change of level, and all but contrast turn its light on. */
static void change_level(struct moemu *dev, enum moemu_setting_id id, uint32_t value)
{
	moemu_change(dev, id, value);
	if (!has(dev, F_BACKPACK))
		return;
	if (id == MOEMU_CONTRAST || dev->saved.setting[id] != value)
		moemu_save(dev, id, value);
	if (id != MOEMU_CONTRAST) {
		dev->setting[MOEMU_BACKLIGHT] = 1;
		moemu_start_backlight(dev);
	}
}

void moemu_mode(struct moemu *dev, const uint8_t *arg)
{
	uint8_t code = opcode(dev);

	if (code == 0x43 || code == 0x44) {
		moemu_change(dev, MOEMU_WRAP, code == 0x43 || has(dev, F_BACKPACK));
	} else if (code == 0x51 || code == 0x52) {
		moemu_change(dev, MOEMU_SCROLL, code == 0x51);
		if (has(dev, F_BACKPACK))
			moemu_save(dev, MOEMU_SCROLL, code == 0x51);
	} else if (code == 0x4a || code == 0x53) {
		moemu_change(dev, code == 0x4a ? MOEMU_UNDERLINE : MOEMU_BLOCK, 1);
	} else {
		if (code == 0x4b || has(dev, F_BACKPACK))
			moemu_change(dev, MOEMU_UNDERLINE, 0);
		if (code == 0x54 || has(dev, F_BACKPACK))
			moemu_change(dev, MOEMU_BLOCK, 0);
	}
}

void moemu_start_backlight(struct moemu *dev)
{
	uint32_t minutes = dev->setting[MOEMU_BACKLIGHT_MINUTES];
	bool timed = dev->setting[MOEMU_BACKLIGHT] && minutes && !has(dev, F_BACKPACK);

	dev->lit = dev->setting[MOEMU_BACKLIGHT] && !(timed && dev->sw[MOEMU_BACKLIGHT_TIMER]);
	dev->backlight_flips = timed ? dev->now + minutes * MINUTE : MOEMU_NEVER;
}

static void go_deaf(struct moemu *dev)
{
	dev->deaf_until = dev->now + dev->sw[MOEMU_DEAF_MS] * MOEMU_MS;
}

void moemu_backlight(struct moemu *dev, const uint8_t *arg)
{
	bool on = opcode(dev) == 0x42;

	if (on) {
		if (!moemu_in_range(dev, "minutes", arg[0], 0, has(dev, F_LONG_TIMER) ? 255 : 90))
			return;
		moemu_change(dev, MOEMU_BACKLIGHT_MINUTES, arg[0]);
	}
	if (!on && dev->sw[MOEMU_LIGHT_ON])
		dev->setting[MOEMU_BRIGHTNESS] = 0;
	moemu_change(dev, MOEMU_BACKLIGHT, on);
	moemu_start_backlight(dev);
	go_deaf(dev);
}

static enum moemu_setting_id level_of(struct moemu *dev)
{
	if (opcode(dev) == 0x50 || opcode(dev) == 0x91)
		return MOEMU_CONTRAST;
	go_deaf(dev);
	return MOEMU_BRIGHTNESS;
}

void moemu_level(struct moemu *dev, const uint8_t *arg)
{
	change_level(dev, level_of(dev), arg[0]);
}

void moemu_save_level(struct moemu *dev, const uint8_t *arg)
{
	if (has(dev, F_BACKPACK))
		moemu_level(dev, arg);
	else
		moemu_change_and_save(dev, level_of(dev), arg[0]);
}

/* The four steps are 100%, 75%, 50% and 25%, shown as a brightness of 255 to 63. */
void moemu_vfd_level(struct moemu *dev, const uint8_t *arg)
{
	uint32_t brightness = 255 - 64 * (dev->sw[MOEMU_VFD_ORDER] ? 3 - arg[0] : arg[0]);

	if (!moemu_in_range(dev, "level", arg[0], 0, 3))
		return;
	if (opcode(dev) == 0x91)
		moemu_change_and_save(dev, MOEMU_BRIGHTNESS, brightness);
	else
		moemu_change(dev, MOEMU_BRIGHTNESS, brightness);
}

void moemu_colour(struct moemu *dev, const uint8_t *arg)
{
	for (int i = 0; i < 3; i++)
		change_level(dev, MOEMU_RED + i, arg[i]);
}

/* The glass keeps its size, so any other would scramble the text. */
void moemu_geometry(struct moemu *dev, const uint8_t *arg)
{
	if (!moemu_in_range(dev, "columns", arg[0], dev->cols, dev->cols) ||
	    !moemu_in_range(dev, "rows", arg[1], dev->rows, dev->rows))
		return;
	/* The firmware does not start its LCD library again. */
	if (arg[1] > text_rows(dev))
		dev->rows_started = text_rows(dev);
	if (arg[0] != text_cols(dev) || arg[1] != text_rows(dev)) {
		dev->parser.stored = true;
		moemu_spend_nv_time(dev, 2);
		moemu_home(dev, arg);
	}
	dev->sw[MOEMU_SAVED_COLS] = 0;
	dev->sw[MOEMU_SAVED_ROWS] = 0;
}

void moemu_gpo(struct moemu *dev, const uint8_t *arg)
{
	unsigned int number = has(dev, F_BARE_GPO) ? 1 : arg[0];
	bool on = opcode(dev) == 0x57;

	if (!moemu_in_range(dev, "GPO", number, 1, dev->model->gpos))
		return;
	if (has(dev, F_SAVES_GLYPHS))
		dev->setting[MOEMU_GPO1 + number - 1] = on;
	else
		moemu_change(dev, MOEMU_GPO1 + number - 1, on);
}

void moemu_boot_gpo(struct moemu *dev, const uint8_t *arg)
{
	if (moemu_in_range(dev, "GPO", arg[0], 1, dev->model->gpos) &&
	    moemu_in_range(dev, "state", arg[1], 0, 1))
		moemu_save(dev, MOEMU_GPO1 + arg[0] - 1, arg[1]);
}

void moemu_remember(struct moemu *dev, const uint8_t *arg)
{
	if (!moemu_in_range(dev, "switch", arg[0], 0, has(dev, F_LAX_ARGS) ? 255 : 1))
		return;
	dev->setting[MOEMU_REMEMBER] = !!arg[0];
	if (dev->sw[MOEMU_REMEMBER_SAVED])
		moemu_save(dev, MOEMU_REMEMBER, !!arg[0]);
}

void moemu_lock(struct moemu *dev, const uint8_t *arg)
{
	uint32_t saved = opcode(dev) == 0xcb ? SAVED_ALWAYS : dev->sw[MOEMU_LOCK_SAVED];
	uint8_t level = arg[2] & LOCK_ALL;

	if (arg[0] != 0xf5 || arg[1] != 0xa0)
		moemu_bad_argument(dev, "F5 A0 must come before the level");
	else if (level != arg[2] && !dev->sw[MOEMU_RESERVED_BITS])
		moemu_bad_argument(dev, "a reserved bit is set");
	else if (saved == SAVED_ALWAYS)
		moemu_change_and_save(dev, MOEMU_LOCK, level);
	else if (saved == SAVED_IF_REMEMBER)
		moemu_change(dev, MOEMU_LOCK, level);
	else
		dev->setting[MOEMU_LOCK] = level;
}

static void set_baud(struct moemu *dev, uint32_t baud)
{
	if (dev->on_i2c)
		moemu_bad_argument(dev, "not available over I2C");
	else if (!has(dev, F_BACKPACK) || baud != dev->saved.setting[MOEMU_BAUD])
		moemu_change_and_save(dev, MOEMU_BAUD, baud);
}

void moemu_baud(struct moemu *dev, const uint8_t *arg)
{
	static const uint32_t rates[256] = {
		[83] = 1200, [41] = 2400, [207] = 4800, [103] = 9600, [51] = 19200,
		[34] = 28800, [25] = 38400, [16] = 57600, [12] = 76800, [8] = 115200,
	};
	uint32_t baud = rates[arg[0]];

	if (!baud && !dev->sw[MOEMU_BAD_LINK_ARGS])
		moemu_bad_argument(dev, "not the code of a rate");
	else if (!baud || (baud < 4800 && dev->sw[MOEMU_SLOW_BAUD_CODES]))
		set_baud(dev, CRYSTAL_HZ / (16 * (arg[0] + 1)));
	else
		set_baud(dev, baud);
}

void moemu_any_baud(struct moemu *dev, const uint8_t *arg)
{
	unsigned int speed = arg[0] | arg[1] << 8;

	/* These are the manual's limits, 153800 and 977 baud, by its formula. */
	if (dev->sw[MOEMU_BAD_LINK_ARGS] || moemu_in_range(dev, "speed", speed, 12, 2047))
		set_baud(dev, CRYSTAL_HZ / ((8 << dev->sw[MOEMU_A4_DIVISOR]) * (speed + 1)));
}

void moemu_address(struct moemu *dev, const uint8_t *arg)
{
	if (arg[0] & 1 && !dev->sw[MOEMU_BAD_LINK_ARGS])
		moemu_bad_argument(dev, "the 8-bit address must be even");
	else
		moemu_change_and_save(dev, MOEMU_ADDRESS, arg[0] >> 1);
}

void moemu_route(struct moemu *dev, const uint8_t *arg)
{
	if (!moemu_in_range(dev, "protocol", arg[0], 0, 1))
		return;
	if (has(dev, F_SAVES_GLYPHS))
		moemu_change(dev, MOEMU_REPLY_SERIAL, arg[0]);
	else
		dev->setting[MOEMU_REPLY_SERIAL] = arg[0];
}
