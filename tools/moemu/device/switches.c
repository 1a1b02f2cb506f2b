// SPDX-License-Identifier: GPL-2.0
/* A switch for each behaviour on which the manuals disagree or are silent. */
#include "firmware.h"

const struct moemu_switch moemu_switches[MOEMU_SWITCHES] = {
	[MOEMU_SCROLL_WHEN] = { "scroll_when", "at-once|next-char", 1, 0,
		"when writing the last cell scrolls" },
	[MOEMU_WRAP_WHEN] = { "wrap_when", "at-once|next-char", 1, 0,
		"when the cursor leaves a full row" },
	[MOEMU_WRAP_OFF] = { "wrap_off", "drop|interleave", 1, 0,
		"with wrap off, overflow is lost or goes on in row order 1, 3, 2, 4" },
	[MOEMU_CLEAR_CURSOR] = { "clear_cursor", "home|kept", 1, 0,
		"the cursor after FE 58" },
	[MOEMU_DRAW_CURSOR] = { "draw_cursor", "kept|moved", 1, 0,
		"the cursor after a bar or digit" },
	[MOEMU_GLYPH_CURSOR] = { "glyph_cursor", "kept|home", 1, 0,
		"the cursor after glyphs are defined or loaded" },
	[MOEMU_CONTROL_CHARS] = { "control_chars", "act|print|ignore", 2, 0,
		"what 08, 0A, 0C and 0D do" },
	[MOEMU_LINE_FEED] = { "line_feed", "newline|down", 1, 0,
		"whether 0A also returns to column 1" },
	[MOEMU_BACKSPACE] = { "backspace", "erase|move", 1, 0,
		"whether 08 blanks the cell" },
	[MOEMU_BAR_TAIL] = { "bar_tail", "cleared|kept", 1, 0,
		"the cells between a horizontal bar's end and the edge" },
	[MOEMU_BACKLIGHT_TIMER] = { "backlight_timer", "on-for|on-after", 1, 0,
		"what the minutes of FE 42 mean" },
	[MOEMU_UNCHANGED_WRITE] = { "unchanged_write", "all-but-remember|all|none", 2, 0,
		"which stores of an unchanged value count as writes" },
	[MOEMU_REMEMBER_SAVED] = { "remember_saved", "no|yes", 1, 0,
		"whether FE 93 is itself saved" },
	[MOEMU_LOCK_SAVED] = { "lock_saved", "always|remember|never", 2, 0,
		"when FE CA is saved" },
	[MOEMU_SETTING_LOCK] = { "setting_lock", "blocks-change|blocks-save", 1, 0,
		"what the setting lock stops" },
	[MOEMU_LOCK_SCOPE] = { "lock_scope", "narrow|wide", 1, 0,
		"wide: the setting lock also drops wrap, scroll, cursor, keypad and Remember" },
	[MOEMU_LOCKED_ARGS] = { "locked_args", "swallowed|printed", 1, 0,
		"the arguments of a command under the command lock" },
	[MOEMU_BANK_COUNT] = { "banks", "5|4", 1, 0,
		"how many glyph banks there are" },
	[MOEMU_MODULE_TYPE] = { "module_type", NULL, 255, 0,
		"the answer to FE 37" },
	[MOEMU_FIRMWARE] = { "firmware", NULL, 255, 0x50,
		"the answer to FE 36; on LK, VK and PK models it also decides the commands" },
	[MOEMU_SERIAL_ECHO] = { "serial_echo", "no|yes", 1, 0,
		"whether setting the serial number also answers with it" },
	[MOEMU_ID_COMMANDS] = { "id_commands", "none|serial|customer", 2, 0,
		"FE 34 and FE 35, on a model whose firmwares differ in them" },
	[MOEMU_A4_DIVISOR] = { "a4_divisor", "8|16", 1, 0,
		"FE A4 n gives 16 MHz / (this * (n + 1))" },
	[MOEMU_SLOW_BAUD_CODES] = { "slow_baud_codes", "table|formula", 1, 0,
		"FE 39's codes for 1200 and 2400 work, or act as divisors like the rest" },
	[MOEMU_MUTE] = { "mute", "no|yes", 1, 0,
		"no serial replies, as a MOS at RS-232 levels" },
	[MOEMU_DEAF_MS] = { "deaf_ms", NULL, 60000, 0,
		"a query this soon after a backlight command is not answered" },
	[MOEMU_REPLY_DELAY_MS] = { "reply_delay_ms", NULL, 60000, 0,
		"time before each reply" },
	[MOEMU_BYTE_US] = { "byte_us", NULL, 1000000, 40,
		"time to act on one byte" },
	[MOEMU_CLEAR_US] = { "clear_us", NULL, 1000000, 0,
		"further time for a clear or a scroll" },
	[MOEMU_NV_BYTE_US] = { "nv_byte_us", NULL, 1000000, 3000,
		"time to store one non-volatile byte" },
	[MOEMU_BOOT_MS] = { "boot_ms", NULL, 60000, 0,
		"time from power-up until the first byte is acted on" },
	[MOEMU_EMPTY_READ] = { "empty_read", "00|ff|last|nak", 3, 0,
		"what an I2C read gives when no reply waits" },
	[MOEMU_I2C_BUSY] = { "i2c_busy", "nak|buffer", 1, 0,
		"I2C messages during a non-volatile write" },
	[MOEMU_I2C_BYTE_GAP] = { "i2c_byte_gap", "period|idle", 1, 0,
		"within a transaction, the 625 us run from a byte's start or its end" },
	[MOEMU_VFD_ORDER] = { "vfd_order", "0-brightest|3-brightest", 1, 0,
		"the sense of FE 59" },
	[MOEMU_RESERVED_BITS] = { "reserved_bits", "refused|ignored", 1, 0,
		"what becomes of a data lock whose reserved bits are set" },
	[MOEMU_LIGHT_ON] = { "light_on", "restores|needs-level", 1, 0,
		"needs-level: after FE 46, FE 42 stays dark until a brightness is set" },
	[MOEMU_SAVED_COLS] = { "saved_cols", NULL, 20, 0,
		"a smaller width that a backpack has saved; 0 is that of its glass" },
	[MOEMU_SAVED_ROWS] = { "saved_rows", NULL, 4, 0,
		"a smaller height that a backpack has saved; 0 is that of its glass" },
	[MOEMU_KEY_CODES] = { "key_codes", "factory|any", 1, 0,
		"any: the keys may have been given other codes" },
	[MOEMU_HELD_KEY] = { "held_key", "goes-on|starts-again|stays-silent", 2, 0,
		"the repeats of a key that is already held when FE 7E 00 comes" },
	[MOEMU_BAD_LINK_ARGS] = { "bad_link_args", "ignored|taken", 1, 0,
		"taken: FE 39 and FE A4 take any divisor, and FE 33 drops the lowest bit" },
	[MOEMU_I2C_LOSE_BYTE] = { "i2c_lose_byte", NULL, 1000000, 0,
		"counts I2C bytes down; the last is ACKed but lost, and two NAKs follow" },
	[MOEMU_SKETCH] = { "sketch", "no|answers|bare", 2, 0,
		"an Arduino sketch poses as the model; bare: no answers, clear or home either" },
};

static const char *choice(const struct moemu_switch *sw, uint32_t value, int *len)
{
	const char *word = sw->choices;

	while (value--)
		word = strchr(word, '|') + 1;
	*len = strcspn(word, "|");
	return word;
}

void moemu_print_switch(enum moemu_switch_id id, uint32_t value, FILE *out)
{
	const char *word;
	int len;

	if (!moemu_switches[id].choices) {
		fprintf(out, "%u", value);
		return;
	}
	word = choice(&moemu_switches[id], value, &len);
	fwrite(word, 1, len, out);
}

static bool parse_switch(const struct moemu_switch *sw, const char *text, uint64_t *value)
{
	if (!sw->choices)
		return moemu_parse_number(text, sw->max, value);

	for (*value = 0; *value <= sw->max; ++*value) {
		int len;
		const char *word = choice(sw, *value, &len);

		if (!strncmp(text, word, len) && !text[len])
			return true;
	}
	return false;
}

const char *moemu_set_switch(struct moemu *dev, const char *name, const char *value)
{
	for (int id = 0; id < MOEMU_SWITCHES; id++) {
		uint64_t number;

		if (strcmp(moemu_switches[id].name, name))
			continue;
		if (!parse_switch(&moemu_switches[id], value, &number))
			return "not a value of this switch; see --list-switches";
		dev->sw[id] = number;
		dev->generation++;
		return NULL;
	}
	return "no such switch; see --list-switches";
}

void moemu_default_switches(struct moemu *dev)
{
	const char *rest = dev->model->switches;
	char name[32], value[32];
	int used;

	for (int id = 0; id < MOEMU_SWITCHES; id++)
		dev->sw[id] = moemu_switches[id].usual;
	dev->sw[MOEMU_MODULE_TYPE] = dev->model->type;

	for (; sscanf(rest, " %31[^=]=%31s%n", name, value, &used) == 2; rest += used)
		if (moemu_set_switch(dev, name, value))
			moemu_violate(dev, "emulator", "bad default for switch %s", name);
}
