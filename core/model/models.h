/* SPDX-License-Identifier: GPL-2.0 */
/* What each display has. */
#ifndef _MATRIX_ORBITAL_MODELS_H
#define _MATRIX_ORBITAL_MODELS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "protocol.h"

#define MO_MAX_GPOS		7

/* USB counts as serial. */
#define MO_PORT_SERIAL		BIT(0)
#define MO_PORT_I2C		BIT(1)

/* The setting lock lets settings change, and only keeps them from being saved. */
#define MO_LOCKS_ONLY_SAVING	BIT(0)
/* Firmware with other commands gives the same module type. */
#define MO_SHARES_TYPE		BIT(1)
#define MO_NO_LIGHT_TIMER	BIT(2)
/* Setting brightness or colour turns the backlight on. */
#define MO_LEVEL_LIGHTS_UP	BIT(3)
/* A clear is documented to move the cursor home. */
#define MO_CLEAR_HOMES		BIT(4)
/* On I2C, older firmware acknowledges a byte that it loses, and refuses the next ones. */
#define MO_NAK_FOLLOWS_LOSS	BIT(5)
/* Editions of the manual disagree on whether a data lock outlasts a power cycle. */
#define MO_LOCK_MAY_LAST	BIT(6)
/* Hobbyists' firmware poses as it, so nothing but a goto is sure to move the cursor. */
#define MO_IMITATED		BIT(7)
/* A manual says that the backlight comes on after its minutes, instead of going off. */
#define MO_TIMER_MAY_DELAY	BIT(8)

/* The model has the vendor's seven-key pad. */
#define MO_ARROW_KEYS		BIT(0)
/* Of the four steps of VFD brightness, the last is the brightest and not the first. */
#define MO_VFD_3_BRIGHTEST	BIT(1)
/* Once the backlight has been off, turning it on is not enough: it needs a brightness. */
#define MO_LIGHT_NEEDS_LEVEL	BIT(2)
/* The opcodes of the glyph banks drive fans. */
#define MO_FANS			BIT(3)

/* The firmware version with which customer data took the place of the serial number */
#define MO_FIRMWARE_5		0x50

/**
 * struct mo_family - models that share their firmware's commands
 * @commands: MO_HAS() of each
 * @i2c_commands: further ones on models with an I2C port
 * @saves: those that write non-volatile memory here, though not everywhere
 * @quirks: MO_LOCKS_ONLY_SAVING and the flags that follow it
 * @banks: number of glyph banks
 * @min_firmware: earlier firmware of the same module type has other commands
 * @power_up_ms: how long it takes no bytes after being plugged in
 */
struct mo_family {
	u64 commands;
	u64 i2c_commands;
	u64 saves;
	u16 quirks;
	u8 banks;
	u8 min_firmware;
	u16 power_up_ms;
};

/**
 * struct mo_model - a row of the model table
 * @name: the vendor's, in lower case
 * @family: its commands
 * @size: of its glass
 * @ports: MO_PORT_*
 * @gpos: number of general purpose outputs
 * @type: its module type, where that identifies it; else 0
 * @commands: beyond the family's
 * @traits: MO_ARROW_KEYS and the flags that follow it
 */
struct mo_model {
	const char *name;
	const struct mo_family *family;
	struct mo_size size;
	u8 ports;
	u8 gpos;
	u8 type;
	u64 commands;
	u8 traits;
};

/**
 * struct mo_identity - what a display is taken to be
 * @model: never NULL
 * @size: may differ from the model's
 * @size_known: if not, the glass may be larger and text may wrap elsewhere
 * @declared: @model comes from the user or the firmware tables
 * @firmware: the version to assume while the display tells none, or 0
 * @type: the module type that the display has told, or 0
 */
struct mo_identity {
	const struct mo_model *model;
	struct mo_size size;
	bool size_known;
	bool declared;
	u8 firmware;
	u8 type;
};

extern const struct mo_model mo_generic_model;

const struct mo_model *mo_model_at(unsigned int index);
const struct mo_model *mo_model_find(const char *name);
const struct mo_model *mo_model_for_firmware(const struct mo_model *model, u8 firmware);
bool mo_model_timer_darkens(const struct mo_model *model);
bool mo_model_has_generations(const struct mo_model *model);
int mo_firmware_parse(const char *text);
bool mo_type_has_fans(u8 type);
bool mo_may_be_sketch(u32 usb_id);
struct mo_identity mo_declared_identity(const struct mo_model *model);
struct mo_identity mo_model_detect(u8 type, u8 firmware, u32 usb_id);
bool mo_model_fits(const struct mo_model *model, u8 bus_type);
bool mo_model_has(const struct mo_model *model, enum mo_command command);

/* The backpack saves a new size at once, but starts its LCD with more rows only at power-up. */
static inline bool mo_size_needs_power_cycle(const struct mo_model *model, struct mo_size size)
{
	return mo_model_has(model, MO_CMD_SIZE) && size.rows > 2;
}

#endif /* _MATRIX_ORBITAL_MODELS_H */
