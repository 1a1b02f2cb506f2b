// SPDX-License-Identifier: GPL-2.0

#include "usb_ids.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"

#define FTDI(product)	USB_ID(0x0403, product)
/* Under the vendor's own id, the product id is 0x0100 plus the module type. */
#define TYPE(type)	USB_ID(0x1b3d, 0x0100 + (type))

/*
 * Only ids that are known to be character displays and nothing else. The
 * vendor's graphic displays lie between these; 0403:6001 is any FTDI cable; and
 * 239a:0001 is a bootloader as well as Adafruit's backpack. The FTDI ids are
 * named as in the BSDs' usbdevs, and the types as in the MOI's manual and LCDproc.
 */
static const uint32_t character_displays[] = {
	FTDI(0xfa01),	/* MX2, MX3, MX6 */
	FTDI(0xfa02),	/* MX4, MX5 */
	FTDI(0xfa03),	/* LK, VK and PK202-24-USB */
	FTDI(0xfa04),	/* LK and VK204-24-USB */
	TYPE(0x1c),	/* VK246-25-USB */
	TYPE(0x2c),	/* LK204-7T-1U-USB */
	TYPE(0x2d),	/* OK162-12-USB */
	TYPE(0x2e),	/* OK202-25-USB */
	TYPE(0x2f),	/* OK204-25-USB */
	TYPE(0x36),	/* LK202-24-USB */
	TYPE(0x37),	/* VK202-24-USB */
	TYPE(0x38),	/* LK204-24-USB */
	TYPE(0x39),	/* VK204-24-USB */
	TYPE(0x3e),	/* LK162-4T-USB */
	TYPE(0x3f),	/* LK162B-7T-USB */
	TYPE(0x40),	/* LK162-12-USB */
	TYPE(0x42),	/* PK202-24-USB */
	TYPE(0x51),	/* MOU, in LCDproc's list */
	TYPE(0x53),	/* MOU, in the manual's list */
	TYPE(0x54),	/* X-Board U */
	TYPE(0x55),	/* LK202-25-USB */
	TYPE(0x56),	/* VK202-25-USB */
	TYPE(0x57),	/* LK204-25-USB */
	TYPE(0x58),	/* VK204-25-USB */
	TYPE(0x74),	/* LK404-25-USB */
	TYPE(0x76),	/* LK402-25-USB */
};

/* Returns 0 unless @text is of the form 0403:fa03. */
uint32_t usb_id_parse(const char *text)
{
	if (strspn(text, HEX_DIGITS) != 4 || text[4] != ':')
		return 0;
	if (strspn(text + 5, HEX_DIGITS) != 4 || text[9])
		return 0;
	return USB_ID(strtoul(text, NULL, 16), strtoul(text + 5, NULL, 16));
}

bool usb_id_is_character_display(uint32_t id)
{
	for (size_t i = 0; i < ARRAY_SIZE(character_displays); i++)
		if (character_displays[i] == id)
			return true;
	return false;
}
