// SPDX-License-Identifier: GPL-2.0
/* Splits the byte stream into text and commands, and applies the locks. */
#include "firmware.h"

void moemu_bad_argument(struct moemu *dev, const char *why)
{
	if (!dev->parser.injected)
		moemu_violate(dev, "argument", "FE %02X (%s): %s", opcode(dev),
			      dev->parser.command->name, why);
}

bool moemu_in_range(struct moemu *dev, const char *what, unsigned int value,
		    unsigned int min, unsigned int max)
{
	char why[64];

	if (value >= min && value <= max)
		return true;
	snprintf(why, sizeof(why), "%s is %u, not %u to %u", what, value, min, max);
	moemu_bad_argument(dev, why);
	return false;
}

static bool locked_out(const struct moemu *dev, enum lock_class class)
{
	uint32_t lock = dev->setting[MOEMU_LOCK];

	if (lock & LOCK_COMMANDS)
		return class != UNLOCKS;

	switch (class) {
	case DRAWS:
		return lock & LOCK_DISPLAY;
	case SETTING:
		return lock & LOCK_SETTINGS && dev->sw[MOEMU_SETTING_LOCK] == BLOCKS_CHANGE;
	case MODE:
		return lock & LOCK_SETTINGS && dev->sw[MOEMU_LOCK_SCOPE];
	case COMMS:
		return lock & LOCK_COMMS;
	default:
		return false;
	}
}

static unsigned int args_wanted(const struct moemu *dev)
{
	const struct moemu_command *command = dev->parser.command;

	if (dev->setting[MOEMU_LOCK] & LOCK_COMMANDS && dev->sw[MOEMU_LOCKED_ARGS] &&
	    command->lock != UNLOCKS)
		return 0;
	return command->args == ARGS_SCREEN ? dev->cols * dev->rows : command->args;
}

/* A sketch has what LCD Smartie and LCDproc send, which is a goto before each run of text. */
static bool sketch_ignores(const struct moemu *dev)
{
	static const char *const ignored[] = {
		[NO_SKETCH] = "",
		[SKETCH_ANSWERS] = "\x43\x44\x51\x52",
		[SKETCH_BARE] = "\x43\x44\x51\x52\x36\x37\x48\x4c\x4d\x58",
	};

	return strchr(ignored[dev->sw[MOEMU_SKETCH]], opcode(dev));
}

static void run_if_whole(struct moemu *dev)
{
	struct moemu_parser *parser = &dev->parser;

	if (parser->have < args_wanted(dev))
		return;

	parser->state = MOEMU_IN_TEXT;
	parser->stored = false;
	dev->count[MOEMU_COMMANDS]++;
	dev->count_op[opcode(dev)]++;
	if (locked_out(dev, parser->command->lock))
		dev->count[MOEMU_LOCKED]++;
	else if (!sketch_ignores(dev))
		parser->command->run(dev, parser->args);
	dev->count[MOEMU_NV_WRITES] += parser->stored;
}

static void take_opcode(struct moemu *dev, uint8_t code)
{
	struct moemu_parser *parser = &dev->parser;

	parser->command = moemu_find_command(dev, code);
	parser->have = 0;
	parser->state = parser->command ? MOEMU_IN_ARGS : MOEMU_IN_TEXT;
	if (parser->command)
		run_if_whole(dev);
	else if (!parser->injected)
		moemu_violate(dev, "command", "the %s has no command FE %02X",
			      dev->model->name, code);
}

static void take_argument(struct moemu *dev, uint8_t byte)
{
	struct moemu_parser *parser = &dev->parser;

	/* The start-up screen is stored as it comes, so pacing its bytes is enough. */
	if (parser->command->args == ARGS_SCREEN && moemu_may_store(dev))
		moemu_spend_nv_time(dev, 1);
	parser->args[parser->have++] = byte;
	run_if_whole(dev);
}

void moemu_parse(struct moemu *dev, uint8_t byte, bool injected)
{
	struct moemu_parser *parser = &dev->parser;

	parser->injected = injected || (parser->injected && parser->state != MOEMU_IN_TEXT);

	if (parser->state == MOEMU_AT_OPCODE)
		take_opcode(dev, byte);
	else if (parser->state == MOEMU_IN_ARGS)
		take_argument(dev, byte);
	else if (byte == PREFIX)
		parser->state = MOEMU_AT_OPCODE;
	else
		moemu_text(dev, byte);
	moemu_note_blanking(dev);
}
