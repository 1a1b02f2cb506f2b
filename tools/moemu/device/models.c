// SPDX-License-Identifier: GPL-2.0
/*
 * The models: a row each. Those without a whole manual have only the commands
 * that Documentation/models.rst vouches for, so any other is a violation.
 */
#include "firmware.h"

#define TEXT		(F_WRAP_OFF | F_SCROLL_ON)
#define BASE		(TEXT | F_QUERIES | F_BARS)
#define SETTINGS	(BASE | F_GPO | F_REMEMBER)
#define LEVELS		(F_CONTRAST | F_SAVE_CONTRAST | F_BRIGHTNESS | F_SAVE_LIGHT)
#define MANUAL		(SETTINGS | LEVELS | F_MEDIUM | F_BOOT | F_BOOT_GLYPHS)
#define MODERN		(MANUAL | F_CUSTOMER | F_BANKS | F_LOCK)
#define I2C		(F_I2C | F_ADDRESS | F_ROUTING)

#define MOU		(MODERN | F_SERIAL | F_GOTO_WRAPS)
#define MOI		(MODERN | I2C | F_GOTO_WRAPS)
#define MOS_CORE	(MANUAL | F_SERIAL | F_LAX_ARGS)
#define MOS		(MOS_CORE | F_SERIAL_NO | F_FLOW)
#define LCD0821		(MODERN | F_SERIAL | I2C | F_BAUD | F_ANY_BAUD | F_LONG_TIMER | \
			 F_SAVES_GLYPHS)
#define LK		(SETTINGS | F_SERIAL | F_KEYPAD | LEVELS)
#define VK		(SETTINGS | F_SERIAL | F_KEYPAD | F_VFD | F_SAVE_VFD)
#define PK		(SETTINGS | F_SERIAL | F_KEYPAD | F_MEDIUM | F_BRIGHTNESS)
#define OLD_LCD		(BASE | F_SERIAL | F_I2C | F_BARE_GPO | F_CONTRAST)
#define OLD_VFD		(BASE | F_SERIAL | F_I2C | F_BARE_GPO | F_VFD)
#define BACKPACK	(TEXT | F_SERIAL | F_BACKPACK | LEVELS | F_GPO | F_BOOT | F_BANKS | \
			 F_BAUD | F_LONG_TIMER)
#define GENERIC		(F_SERIAL | F_I2C | F_QUERIES)

#define MOS_WAYS	"remember_saved=yes nv_byte_us=10000 control_chars=print"
#define LCD0821_WAYS	"remember_saved=yes wrap_off=interleave lock_saved=remember " \
			"setting_lock=blocks-save"
#define FITTED_WAYS	"lock_saved=remember setting_lock=blocks-save"
#define BACKPACK_WAYS	"boot_ms=1250 nv_byte_us=3400 clear_us=2000"
#define BRIGHT_3	"vfd_order=3-brightest"

#define KEYS25		"ABCDEFGHIJKLMNOPQRSTUVWXY"
#define KEYS12		"AFKPBGLQCHMR"
#define KEYS7		"ABCDEGH"

const struct moemu_model moemu_models[] = {
	{ "mou-al202",         20, 2, 3, 0x53, MOU, "", "" },
	{ "moi-al162a",        16, 2, 3, 0x50, MOI, "", "" },
	{ "moi-al204b",        20, 4, 3, 0x50, MOI, "", "" },
	{ "mos-al202a",        20, 2, 3, 0x3f, MOS, "", MOS_WAYS },
	{ "mos-al162a",        16, 2, 3, 0x3e, MOS, "", MOS_WAYS },
	{ "mos-al082",          8, 2, 0, 0x43, MOS_CORE, "", MOS_WAYS },
	{ "mos-al204",         20, 4, 3, 0x44, MOS_CORE, "", MOS_WAYS },
	{ "mos-al402",         40, 2, 3, 0x46, MOS_CORE, "", MOS_WAYS },
	{ "x-board",           20, 2, 3, 0x52, MOS_CORE, "", MOS_WAYS },
	{ "lcd0821",            8, 2, 1, 0x01, LCD0821, "", LCD0821_WAYS },
	{ "lk162-12",          16, 2, 7, 0x34, LK | I2C, KEYS12, "" },
	{ "lk202-25",          20, 2, 6, 0x08, LK | I2C, KEYS25, "" },
	{ "lk204-25",          20, 4, 6, 0x09, LK | I2C | F_LARGE | F_GROWS, KEYS25, "" },
	{ "lk204-7t-1u",       20, 4, 6, 0x2b, LK | I2C | F_LARGE | F_GROWS, KEYS7, FITTED_WAYS },
	{ "lk402-12",          40, 2, 7, 0x33, LK | I2C, KEYS12, "" },
	{ "lk402-25",          40, 2, 6, 0x4b, LK | I2C | F_GROWS, KEYS25, "" },
	{ "lk404-25",          40, 4, 0, 0x73, LK | I2C, KEYS25, "" },
	{ "lk404-55",          40, 4, 6, 0x0a, (LK | I2C) & ~F_KEYPAD, "", "" },
	{ "lk202-24-usb",      20, 2, 6, 0x36, LK, KEYS25, "" },
	{ "lk204-24-usb",      20, 4, 6, 0x38, LK, KEYS25, "" },
	{ "lk202-25-usb",      20, 2, 6, 0x55, LK, KEYS25, "" },
	{ "lk204-25-usb",      20, 4, 6, 0x57, LK | F_LARGE | F_GROWS, KEYS25, "" },
	{ "lk204-7t-1u-usb",   20, 4, 6, 0x2c, LK | F_LARGE | F_GROWS, KEYS7, FITTED_WAYS },
	{ "lk162b-7t-usb",     16, 2, 0, 0x3f, LK | F_GROWS, KEYS7, FITTED_WAYS " firmware=0x73" },
	{ "lk162-4t-usb",      16, 2, 0, 0x3e, LK | F_GROWS, KEYS25, FITTED_WAYS " firmware=0x72" },
	{ "lk162-12-usb",      16, 2, 7, 0x40, LK, KEYS12, "" },
	{ "lk402-25-usb",      40, 2, 6, 0x76, LK | F_GROWS, KEYS25, "" },
	{ "lk404-25-usb",      40, 4, 0, 0x74, LK, KEYS25, "" },
	{ "vk162-12",          16, 2, 7, 0x3b, VK | I2C, KEYS12, BRIGHT_3 },
	{ "vk202-25",          20, 2, 6, 0x0e, VK | I2C, KEYS25, BRIGHT_3 },
	{ "vk204-25",          20, 4, 6, 0x0f, VK | I2C | F_LARGE | F_GROWS, KEYS25, "" },
	{ "vk202-24-usb",      20, 2, 0, 0x37, VK, KEYS25, BRIGHT_3 },
	{ "vk204-24-usb",      20, 4, 6, 0x39, VK, KEYS25, BRIGHT_3 },
	{ "vk202-25-usb",      20, 2, 6, 0x56, VK, KEYS25, BRIGHT_3 },
	{ "vk204-25-usb",      20, 4, 6, 0x58, VK | F_LARGE | F_GROWS, KEYS25, "" },
	{ "pk162-12",          16, 2, 7, 0x3a, PK | I2C | F_GROWS, KEYS12, "" },
	{ "pk202-25",          20, 2, 6, 0x3d, PK | I2C, KEYS25, "" },
	{ "pk204-25",          20, 4, 0, 0x4d, PK | I2C, KEYS25, "" },
	{ "pk202-24-usb",      20, 2, 6, 0x42, PK, KEYS25, "" },
	{ "lcd2021",           20, 2, 1, 0x02, OLD_LCD, "", "" },
	{ "lcd2041",           20, 4, 1, 0x05, OLD_LCD | F_LARGE, "", "" },
	{ "lcd4021",           40, 2, 1, 0x06, OLD_LCD, "", "" },
	{ "lcd4041",           40, 4, 1, 0x07, OLD_LCD, "", "" },
	{ "vfd2021",           20, 2, 1, 0x0b, OLD_VFD, "", "" },
	{ "vfd2041",           20, 4, 1, 0x0c, OLD_VFD | F_LARGE, "", "" },
	{ "vfd4021",           40, 2, 1, 0x0d, OLD_VFD, "", "" },
	{ "adafruit-backpack", 16, 2, 4, 0x00, BACKPACK, "", BACKPACK_WAYS },
	{ "generic",           20, 2, 0, 0x00, GENERIC, "", "" },
	{ }
};

const struct moemu_model *moemu_find_model(const char *name)
{
	for (const struct moemu_model *model = moemu_models; model->name; model++)
		if (!strcmp(model->name, name))
			return model;
	return NULL;
}
