/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The stand-in: an emulated display, with which the client talks. It holds
 * all that the client has asked for, whether or not a real display is there.
 * It does no I/O. Times are those of now_ms().
 */
#ifndef MOCTL_BRIDGE_STANDIN_H
#define MOCTL_BRIDGE_STANDIN_H

#include <linux/matrix_orbital.h>

#include "device/lenient.h"

#define UNSET		(-1)
#define FRAME_SIZE	2048
#define ALL_SETTINGS	(~0U)

/* In the order in which they are sent. */
enum standin_setting {
	STANDIN_BRIGHTNESS,
	STANDIN_CONTRAST,
	STANDIN_TIMEOUT,
	STANDIN_BACKLIGHT,
	STANDIN_GPO1,
	STANDIN_SETTINGS = STANDIN_GPO1 + MOEMU_GPOS_MAX
};

extern const char * const standin_attributes[STANDIN_SETTINGS];	/* their names in sysfs */

struct standin {
	struct moemu_lenient emulator;
	int settings[STANDIN_SETTINGS];	/* as in sysfs, or UNSET */
	int bank;			/* the glyph bank loaded last, or UNSET */
	bool has_own_data;		/* the client has written what FE 35 reads */
	uint8_t held_key;		/* the last that was pressed, until its release; or 0 */
};

/* What one byte from the client has caused. */
struct standin_effects {
	unsigned int settings;		/* a bit for each that was set, changed or not */
	bool drew;			/* text or a clear, changed or not */
	bool loaded_bank;
	bool saved;			/* by the command that standin_last_command() gives */
};

void standin_init(struct standin *standin);
void standin_imitate(struct standin *standin, const struct molcd_info *info, const char *rom);

struct standin_effects standin_feed(struct standin *standin, uint8_t byte);
bool standin_in_command(const struct standin *standin);
void standin_last_command(const struct standin *standin, struct molcd_command *command);
/* Whether @byte would ask for the display's customer data or serial number. */
bool standin_needs_data(const struct standin *standin, uint8_t byte);
void standin_give_data(struct standin *standin, const uint8_t *customer_data, uint16_t serial);

void standin_key(struct standin *standin, uint8_t code, bool down);
/* The real display has sent the held key again. The stand-in repeats none by itself. */
void standin_repeat_key(struct standin *standin);
void standin_release_keys(struct standin *standin);
void standin_advance(struct standin *standin, uint64_t now);
/* Takes the replies and keys that wait for the client. */
size_t standin_output(struct standin *standin, uint8_t *bytes, size_t size);

/* Gives the whole screen in the language of /dev/lcd, as a string of under FRAME_SIZE. */
void standin_frame(const struct standin *standin, char *frame);

#endif /* MOCTL_BRIDGE_STANDIN_H */
