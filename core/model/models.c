// SPDX-License-Identifier: GPL-2.0
/* What each display has. Documentation/models.rst gives the source of every row. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "models.h"

#define MO_USB_VENDOR		0x1b3d
/* FTDI has set these ids aside for the vendor. */
#define MO_FIRST_FTDI_ID	0x0403fa00
#define MO_LAST_FTDI_ID		0x0403fa06
#define MO_BACKPACK_USB_ID	0x239a0001

#define EVERYWHERE	(MO_HAS(CLEAR) | MO_HAS(GOTO) | MO_HAS(HOME) | MO_HAS(BACK) | \
			 MO_HAS(FORWARD) | MO_HAS(WRAP_ON) | MO_HAS(SCROLL_OFF) | \
			 MO_HAS(UNDERLINE_ON) | MO_HAS(UNDERLINE_OFF) | MO_HAS(BLINK_ON) | \
			 MO_HAS(BLINK_OFF) | MO_HAS(GLYPH) | MO_HAS(BACKLIGHT_ON) | \
			 MO_HAS(BACKLIGHT_OFF))
#define IDENTIFY	(MO_HAS(GET_VERSION) | MO_HAS(GET_TYPE))
#define BARS		(MO_HAS(INIT_HBAR) | MO_HAS(HBAR) | MO_HAS(INIT_NARROW_VBAR) | \
			 MO_HAS(INIT_WIDE_VBAR) | MO_HAS(VBAR))
#define VENDOR		(EVERYWHERE | IDENTIFY | BARS | MO_HAS(WRAP_OFF) | MO_HAS(SCROLL_ON))
#define MEDIUM		(MO_HAS(INIT_MEDIUM_DIGITS) | MO_HAS(MEDIUM_DIGIT))
#define LARGE		(MO_HAS(INIT_LARGE_DIGITS) | MO_HAS(LARGE_DIGIT))
#define GPOS		(MO_HAS(GPO_ON) | MO_HAS(GPO_OFF))
#define ONLY_GPO	(MO_HAS(ONLY_GPO_ON) | MO_HAS(ONLY_GPO_OFF))
#define LCD		(MO_HAS(BRIGHTNESS) | MO_HAS(SAVE_BRIGHTNESS) | MO_HAS(CONTRAST) | \
			 MO_HAS(SAVE_CONTRAST))
#define BANKS		(MO_HAS(LOAD_BANK) | MO_HAS(SAVE_GLYPH))
#define MODERN		(VENDOR | GPOS | MO_HAS(REMEMBER))
#define STARTUP		(MO_HAS(STARTUP_SCREEN) | MO_HAS(STARTUP_GLYPH) | MO_HAS(STARTUP_GPO))
#define MEMORY		(BANKS | MO_HAS(SET_CUSTOMER_DATA) | MO_HAS(GET_CUSTOMER_DATA) | \
			 MO_HAS(LOCK) | MO_HAS(SAVE_LOCK))
#define RATES		(MO_HAS(BAUD) | MO_HAS(CUSTOM_BAUD))
#define MOS_CORE	(MODERN | MEDIUM | LCD | STARTUP)
#define MOU		(MOS_CORE | MEMORY)
#define LK		(MODERN | LCD)
#define VK		(MODERN | MO_HAS(VFD_BRIGHTNESS) | MO_HAS(SAVE_VFD_BRIGHTNESS))
#define PK		(MODERN | MEDIUM | MO_HAS(BRIGHTNESS))
#define KEYPAD		(MO_HAS(SEND_KEYS) | MO_HAS(BUFFER_KEYS) | MO_HAS(POLL_KEY) | \
			 MO_HAS(FLUSH_KEYS) | MO_HAS(DEBOUNCE) | MO_HAS(KEY_MODE) | \
			 MO_HAS(KEY_REPEAT_OFF))
#define ON_I2C		(MO_HAS(ADDRESS) | MO_HAS(ROUTE_REPLIES))

static const struct mo_family mo_mos_core = {
	.commands = MOS_CORE,
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_CLEAR_HOMES,
};

static const struct mo_family mo_mos = {
	.commands = MOS_CORE | MO_HAS(SET_SERIAL_NUMBER) | MO_HAS(GET_SERIAL_NUMBER) |
		    MO_HAS(FLOW_CONTROL_ON) | MO_HAS(FLOW_CONTROL_OFF),
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_CLEAR_HOMES,
};

/* The manuals of these two speak of both four and five banks. */
static const struct mo_family mo_mou = {
	.commands = MOU,
	.saves = MO_HAS(LOCK),
	.quirks = MO_TIMER_MAY_DELAY,
	.banks = 4,
};

static const struct mo_family mo_moi = {
	.commands = MOU,
	.i2c_commands = ON_I2C,
	.saves = MO_HAS(LOCK),
	.quirks = MO_TIMER_MAY_DELAY,
	.banks = 4,
};

static const struct mo_family mo_lcd0821 = {
	.commands = MOU | RATES,
	.i2c_commands = ON_I2C,
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_LOCKS_ONLY_SAVING,
	.banks = 5,
	.min_firmware = MO_FIRMWARE_5,
};

/* Whether these three save the Remember switch itself is not known, so assume that they do. */
static const struct mo_family mo_lk = {
	.commands = LK,
	.i2c_commands = ON_I2C,
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_NAK_FOLLOWS_LOSS,
};

static const struct mo_family mo_vk = {
	.commands = VK,
	.i2c_commands = ON_I2C,
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_NAK_FOLLOWS_LOSS,
};

static const struct mo_family mo_pk = {
	.commands = PK,
	.i2c_commands = ON_I2C,
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_NAK_FOLLOWS_LOSS,
};

#define FIRMWARE_5(series) \
	.commands = (series) | STARTUP | MEMORY | RATES, \
	.i2c_commands = ON_I2C, \
	.banks = 5, \
	.min_firmware = MO_FIRMWARE_5

/* The lock of these three has to be right under the earlier manuals and the current ones. */
static const struct mo_family mo_lk5 = {
	FIRMWARE_5(LK),
	.saves = MO_HAS(REMEMBER) | MO_HAS(LOCK),
	.quirks = MO_NAK_FOLLOWS_LOSS | MO_LOCK_MAY_LAST,
};

static const struct mo_family mo_vk5 = {
	FIRMWARE_5(VK),
	.saves = MO_HAS(REMEMBER) | MO_HAS(LOCK),
	.quirks = MO_NAK_FOLLOWS_LOSS | MO_LOCK_MAY_LAST | MO_TIMER_MAY_DELAY,
};

static const struct mo_family mo_pk5 = {
	FIRMWARE_5(PK),
	.saves = MO_HAS(REMEMBER) | MO_HAS(LOCK),
	.quirks = MO_NAK_FOLLOWS_LOSS | MO_LOCK_MAY_LAST | MO_TIMER_MAY_DELAY,
};

/* The models with fitted keys have only current manuals, whose lock is the LCD0821's. */
static const struct mo_family mo_lkt5 = {
	FIRMWARE_5(LK),
	.saves = MO_HAS(REMEMBER),
	.quirks = MO_NAK_FOLLOWS_LOSS | MO_LOCKS_ONLY_SAVING,
};

static const struct mo_family mo_old_lcd = {
	.commands = VENDOR | ONLY_GPO | MO_HAS(CONTRAST),
	.quirks = MO_SHARES_TYPE | MO_NAK_FOLLOWS_LOSS | MO_IMITATED,
};

static const struct mo_family mo_old_vfd = {
	.commands = VENDOR | ONLY_GPO | MO_HAS(VFD_BRIGHTNESS),
	.quirks = MO_SHARES_TYPE | MO_NAK_FOLLOWS_LOSS | MO_IMITATED,
};

/* Its start-up screen is left out: that command overwrites the saved glyphs. */
static const struct mo_family mo_backpack = {
	.commands = EVERYWHERE | GPOS | LCD | BANKS | MO_HAS(STARTUP_GPO) | MO_HAS(COLOR) |
		    MO_HAS(SIZE),
	.saves = MO_HAS(BRIGHTNESS) | MO_HAS(CONTRAST) | MO_HAS(SCROLL_OFF),
	.quirks = MO_NO_LIGHT_TIMER | MO_LEVEL_LIGHTS_UP | MO_CLEAR_HOMES,
	.banks = 5,
	.power_up_ms = 1300,
};

static const struct mo_family mo_unknown = {
	.commands = EVERYWHERE | IDENTIFY,
	.quirks = MO_IMITATED,
};

#define SERIAL		MO_PORT_SERIAL
#define I2C		MO_PORT_I2C
#define BOTH		(SERIAL | I2C)
#define SEVEN_KEYS	(MO_ARROW_KEYS | MO_LIGHT_NEEDS_LEVEL)

const struct mo_model mo_generic_model = { "generic", &mo_unknown, { 20, 2 }, BOTH };

/* Each model as it is with its newest firmware */
static const struct mo_model mo_models[] = {
	/* name, family, size, ports, GPOs, type, further commands, traits */
	{ "mou-al202", &mo_mou, { 20, 2 }, SERIAL, 3, 0 },
	{ "moi-al162a", &mo_moi, { 16, 2 }, I2C, 3, 0 },
	{ "moi-al204b", &mo_moi, { 20, 4 }, I2C, 3, 0 },
	{ "mos-al202a", &mo_mos, { 20, 2 }, SERIAL, 3, 0 },
	{ "mos-al162a", &mo_mos, { 16, 2 }, SERIAL, 3, 0 },
	{ "mos-al082", &mo_mos_core, { 8, 2 }, SERIAL, 0, 0 },
	{ "mos-al204", &mo_mos_core, { 20, 4 }, SERIAL, 3, 0 },
	{ "mos-al402", &mo_mos_core, { 40, 2 }, SERIAL, 3, 0 },
	{ "x-board", &mo_mos_core, { 20, 2 }, SERIAL, 3, 0 },
	{ "lcd0821", &mo_lcd0821, { 8, 2 }, BOTH, 1, 0x01 },
	{ "lk162-12", &mo_lk, { 16, 2 }, BOTH, 7, 0x34, KEYPAD },
	{ "lk202-25", &mo_lk, { 20, 2 }, BOTH, 6, 0x08, KEYPAD },
	{ "lk204-25", &mo_lk5, { 20, 4 }, BOTH, 6, 0x09, KEYPAD | LARGE },
	{ "lk204-7t-1u", &mo_lkt5, { 20, 4 }, BOTH, 6, 0x2b, KEYPAD | LARGE, SEVEN_KEYS },
	{ "lk402-12", &mo_lk, { 40, 2 }, BOTH, 7, 0x33, KEYPAD },
	{ "lk402-25", &mo_lk5, { 40, 2 }, BOTH, 6, 0x4b, KEYPAD },
	{ "lk404-25", &mo_lk, { 40, 4 }, BOTH, 0, 0x73, KEYPAD },
	{ "lk404-55", &mo_lk, { 40, 4 }, BOTH, 6, 0x0a },
	{ "lk202-24-usb", &mo_lk, { 20, 2 }, SERIAL, 6, 0x36, KEYPAD, MO_FANS },
	{ "lk204-24-usb", &mo_lk, { 20, 4 }, SERIAL, 6, 0x38, KEYPAD, MO_FANS },
	{ "lk202-25-usb", &mo_lk, { 20, 2 }, SERIAL, 6, 0x55, KEYPAD },
	{ "lk204-25-usb", &mo_lk5, { 20, 4 }, SERIAL, 6, 0x57, KEYPAD | LARGE },
	{ "lk204-7t-1u-usb", &mo_lkt5, { 20, 4 }, SERIAL, 6, 0x2c, KEYPAD | LARGE, SEVEN_KEYS },
	{ "lk162b-7t-usb", &mo_lkt5, { 16, 2 }, SERIAL, 0, 0, KEYPAD, SEVEN_KEYS },
	{ "lk162-4t-usb", &mo_lkt5, { 16, 2 }, SERIAL, 0, 0, KEYPAD },
	{ "lk162-12-usb", &mo_lk, { 16, 2 }, SERIAL, 7, 0, KEYPAD },
	{ "lk402-25-usb", &mo_lk5, { 40, 2 }, SERIAL, 6, 0, KEYPAD },
	{ "lk404-25-usb", &mo_lk, { 40, 4 }, SERIAL, 0, 0, KEYPAD },
	{ "vk162-12", &mo_vk, { 16, 2 }, BOTH, 7, 0x3b, KEYPAD, MO_VFD_3_BRIGHTEST },
	{ "vk202-25", &mo_vk, { 20, 2 }, BOTH, 6, 0x0e, KEYPAD, MO_VFD_3_BRIGHTEST },
	{ "vk204-25", &mo_vk5, { 20, 4 }, BOTH, 6, 0x0f, KEYPAD | LARGE },
	{ "vk202-24-usb", &mo_vk, { 20, 2 }, SERIAL, 0, 0x37, KEYPAD,
	  MO_VFD_3_BRIGHTEST | MO_FANS },
	{ "vk204-24-usb", &mo_vk, { 20, 4 }, SERIAL, 6, 0x39, KEYPAD,
	  MO_VFD_3_BRIGHTEST | MO_FANS },
	{ "vk202-25-usb", &mo_vk, { 20, 2 }, SERIAL, 6, 0x56, KEYPAD, MO_VFD_3_BRIGHTEST },
	{ "vk204-25-usb", &mo_vk5, { 20, 4 }, SERIAL, 6, 0x58, KEYPAD | LARGE },
	{ "pk162-12", &mo_pk5, { 16, 2 }, BOTH, 7, 0x3a, KEYPAD },
	{ "pk202-25", &mo_pk, { 20, 2 }, BOTH, 6, 0x3d, KEYPAD },
	{ "pk204-25", &mo_pk, { 20, 4 }, BOTH, 0, 0x4d, KEYPAD },
	{ "pk202-24-usb", &mo_pk, { 20, 2 }, SERIAL, 6, 0x42, KEYPAD, MO_FANS },
	{ "lcd2021", &mo_old_lcd, { 20, 2 }, BOTH, 1, 0 },
	{ "lcd2041", &mo_old_lcd, { 20, 4 }, BOTH, 1, 0x05, LARGE },
	{ "lcd4021", &mo_old_lcd, { 40, 2 }, BOTH, 1, 0x06 },
	{ "lcd4041", &mo_old_lcd, { 40, 4 }, BOTH, 1, 0x07 },
	{ "vfd2021", &mo_old_vfd, { 20, 2 }, BOTH, 1, 0x0b },
	{ "vfd2041", &mo_old_vfd, { 20, 4 }, BOTH, 1, 0x0c, LARGE },
	{ "vfd4021", &mo_old_vfd, { 40, 2 }, BOTH, 1, 0x0d },
	{ "adafruit-backpack", &mo_backpack, { 16, 2 }, SERIAL, 4, 0 },
};

/* What some of those are taken for unless their firmware is known to be recent enough */
static const struct mo_model mo_early_models[] = {
	{ "lk204-25", &mo_lk, { 20, 4 }, BOTH, 6, 0x09, KEYPAD | LARGE },
	{ "lk204-7t-1u", &mo_lk, { 20, 4 }, BOTH, 6, 0x2b, KEYPAD | LARGE, SEVEN_KEYS },
	{ "lk402-25", &mo_lk, { 40, 2 }, BOTH, 6, 0x4b, KEYPAD },
	{ "lk204-25-usb", &mo_lk, { 20, 4 }, SERIAL, 6, 0x57, KEYPAD | LARGE },
	{ "lk204-7t-1u-usb", &mo_lk, { 20, 4 }, SERIAL, 6, 0x2c, KEYPAD | LARGE, SEVEN_KEYS },
	{ "lk162b-7t-usb", &mo_lk, { 16, 2 }, SERIAL, 0, 0, KEYPAD, SEVEN_KEYS },
	{ "lk162-4t-usb", &mo_lk, { 16, 2 }, SERIAL, 0, 0, KEYPAD },
	{ "lk402-25-usb", &mo_lk, { 40, 2 }, SERIAL, 6, 0, KEYPAD },
	{ "vk204-25", &mo_vk, { 20, 4 }, BOTH, 6, 0x0f, KEYPAD | LARGE },
	{ "vk204-25-usb", &mo_vk, { 20, 4 }, SERIAL, 6, 0x58, KEYPAD | LARGE },
	{ "pk162-12", &mo_pk, { 16, 2 }, BOTH, 7, 0x3a, KEYPAD },
};

/*
 * Module types that several models share, or on which the published lists
 * disagree. The first row that fits counts. A display that has one of the
 * vendor's own USB ids is a USB model, which rules out the serial ones.
 */
static const struct mo_shared_type {
	u8 type;
	bool needs_vendor_usb;
	bool tells_size;
	const char *model;
} mo_shared_types[] = {
	{ 0x3e, true, true, "lk162-4t-usb" },
	{ 0x3f, true, true, "lk162b-7t-usb" },
	{ 0x3f, false, false, "mos-al202a" },
	{ 0x40, true, true, "lk162-12-usb" },
	{ 0x4f, false, false, "mos-al202a" },
	{ 0x51, true, false, "mou-al202" },
	/* This is a MOU or a serial X-Board, and gets the commands that both have. */
	{ 0x51, false, false, "x-board" },
	{ 0x52, false, false, "x-board" },
	/* The other claimant of this type has only I2C, where nothing is detected. */
	{ 0x53, false, false, "mou-al202" },
	{ 0x54, false, false, "mou-al202" },
	{ 0x74, true, true, "lk404-25-usb" },
	{ 0x76, true, true, "lk402-25-usb" },
};

/* Returns the rows of the table in turn, then the generic model, then NULL. */
const struct mo_model *mo_model_at(unsigned int index)
{
	if (index < ARRAY_SIZE(mo_models))
		return &mo_models[index];
	return index == ARRAY_SIZE(mo_models) ? &mo_generic_model : NULL;
}

const struct mo_model *mo_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; mo_model_at(i); i++)
		if (!strcasecmp(name, mo_model_at(i)->name))
			break;
	return mo_model_at(i);
}

/* Returns the generation of @model that has the version @firmware, which is 0 if unknown. */
const struct mo_model *mo_model_for_firmware(const struct mo_model *model, u8 firmware)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_early_models); i++) {
		if (strcmp(model->name, mo_early_models[i].name))
			continue;
		model = mo_model_find(model->name);
		return firmware >= model->family->min_firmware ? model : &mo_early_models[i];
	}
	return model;
}

bool mo_model_has_generations(const struct mo_model *model)
{
	return mo_model_for_firmware(model, 0) != mo_model_for_firmware(model, U8_MAX);
}

/* Returns whether the backlight is sure to go off when its timer runs out, in any firmware. */
bool mo_model_timer_darkens(const struct mo_model *model)
{
	u16 quirks = mo_model_for_firmware(model, U8_MAX)->family->quirks;

	return model != &mo_generic_model && !(quirks & (MO_NO_LIGHT_TIMER | MO_TIMER_MAY_DELAY));
}

/* Returns the byte by which a display tells a version such as "5.0", or -EINVAL. */
int mo_firmware_parse(const char *text)
{
	if (text[0] < '1' || text[0] > '9' || text[1] != '.' || text[2] < '0' || text[2] > '9' ||
	    text[3])
		return -EINVAL;
	return (text[0] - '0') << 4 | (text[2] - '0');
}

bool mo_type_has_fans(u8 type)
{
	return mo_model_detect(type, 0, 0).model->traits & MO_FANS;
}

struct mo_identity mo_declared_identity(const struct mo_model *model)
{
	return (struct mo_identity){
		.model = model,
		.size = model->size,
		/* A model that must be told its size takes glass of any size. */
		.size_known = model != &mo_generic_model && !mo_model_has(model, MO_CMD_SIZE),
		.declared = true,
	};
}

static bool mo_is_vendor_usb_id(u32 usb_id)
{
	return usb_id >> 16 == MO_USB_VENDOR ||
	       (usb_id >= MO_FIRST_FTDI_ID && usb_id <= MO_LAST_FTDI_ID);
}

/* Returns whether what has this USB id, or none, may be a board with hobbyists' firmware. */
bool mo_may_be_sketch(u32 usb_id)
{
	return !mo_is_vendor_usb_id(usb_id) && usb_id != MO_BACKPACK_USB_ID;
}

static const struct mo_shared_type *mo_find_shared_type(u8 type, u32 usb_id)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_shared_types); i++) {
		const struct mo_shared_type *row = &mo_shared_types[i];

		if (row->type == type && (!row->needs_vendor_usb || mo_is_vendor_usb_id(usb_id)))
			return row;
	}
	return NULL;
}

/**
 * mo_model_detect() - tell what a display on a tty is, as far as the evidence goes
 * @type: its reply to the query for the module type
 * @firmware: its version, or 0
 * @usb_id: the tty's USB vendor in the high half and product in the low; or 0
 *
 * Return: the identity, whose model is the generic one if the commands are in doubt.
 */
struct mo_identity mo_model_detect(u8 type, u8 firmware, u32 usb_id)
{
	const struct mo_shared_type *shared = mo_find_shared_type(type, usb_id);
	struct mo_identity identity = { &mo_generic_model, mo_generic_model.size };
	const struct mo_model *model;

	if (shared) {
		model = mo_model_for_firmware(mo_model_find(shared->model), firmware);
		return (struct mo_identity){ model, model->size, shared->tells_size };
	}

	for (model = mo_models; type && model < mo_models + ARRAY_SIZE(mo_models); model++) {
		const struct mo_model *generation;

		if (model->type != type)
			continue;
		generation = mo_model_for_firmware(model, firmware);
		identity.size = model->size;
		identity.size_known = true;
		if (!(model->family->quirks & MO_SHARES_TYPE) &&
		    firmware >= generation->family->min_firmware)
			identity.model = generation;
	}
	return identity;
}

/* Returns whether @model has a port for a bus of the type MOLCD_BUS_* @bus_type. */
bool mo_model_fits(const struct mo_model *model, u8 bus_type)
{
	return model->ports & (bus_type == MOLCD_BUS_I2C ? MO_PORT_I2C : MO_PORT_SERIAL);
}

bool mo_model_has(const struct mo_model *model, enum mo_command command)
{
	u64 commands = model->family->commands | model->commands;

	if (model->ports & MO_PORT_I2C)
		commands |= model->family->i2c_commands;
	return commands & BIT_ULL(command);
}
