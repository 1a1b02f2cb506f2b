// SPDX-License-Identifier: GPL-2.0
/* data, serial, baud, address and raw: what a display is known by, and reached at. */

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"

#define COMMAND_PREFIX		0xfe
#define OPCODE_ADDRESS		0x33
#define OPCODE_SERIAL_NUMBER	0x34
#define OPCODE_BAUD		0x39
#define OPCODE_CUSTOM_BAUD	0xa4
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

static int confirm(const struct call *call, const char *risk)
{
	return call->options[OPT_YES] ? 0 : fail("%s; add --yes to go ahead", risk);
}

static int print_customer_data(struct display *display, bool hex)
{
	struct molcd_customer_data held;
	size_t length = sizeof(held.data);

	if (display_ioctl(display, "customer data", MOLCD_GET_CUSTOMER_DATA, &held))
		return -1;
	if (hex) {
		print_hex(held.data, length);
		return 0;
	}
	while (length && !held.data[length - 1])
		length--;
	for (size_t i = 0; i < length; i++)
		printf(isprint(held.data[i]) ? "%c" : "\\x%02x", held.data[i]);
	putchar('\n');
	return 0;
}

int cmd_data(struct call *call)
{
	struct molcd_customer_data data;

	if (call_open(call, call->count))
		return -1;
	if (!call->count)
		return print_customer_data(call->display, call->options[OPT_HEX]);
	return parse_customer_data(call->args[0], call->options[OPT_HEX], &data) ?:
	       store_customer_data(call->display, &data);
}

int cmd_serial(struct call *call)
{
	struct display *display = call->display;
	uint32_t number;

	if (call_open(call, call->count) ||
	    display_require(display, MOLCD_CAP_SERIAL_NUMBER, "serial number"))
		return -1;
	if (!call->count) {
		if (display_ioctl(display, "serial number", MOLCD_GET_SERIAL_NUMBER, &number))
			return -1;
		printf("0x%04x\n", number);
		return 0;
	}

	if (parse_number("the serial number", call->args[0], 0, UINT16_MAX, &number) ||
	    confirm(call, "a serial number can be set only once, and never changed"))
		return -1;
	if (!(display->info.known & MOLCD_KNOWN_MODEL))
		return fail("the model was only detected; if it is right, run `moctl set model %s`",
			    display->info.model);
	if (!display_ioctl(display, "serial number", MOLCD_SET_SERIAL_NUMBER, &number))
		return 0;
	if (errno == EEXIST)
		fail("the display keeps the number that it had; `moctl serial` shows it");
	return -1;
}

int cmd_baud(struct call *call)
{
	struct display *display = call->display;
	uint32_t baud;

	if (call_open(call, call->count))
		return -1;
	if (display->info.bus == MOLCD_BUS_I2C)
		return fail("this display is on I2C, which has no baud rate; see `moctl address`");
	if (!call->count) {
		printf("%u\n", display->info.baud);
		return 0;
	}

	if (parse_number("the baud rate", call->args[0], MIN_BAUD, MAX_BAUD, &baud) ||
	    display_require(display, MOLCD_CAP_BAUD, "baud rate command") ||
	    confirm(call, "the display keeps the new rate, and then understands no other"))
		return -1;
	if (display_ioctl(display, "baud rate", MOLCD_SET_BAUD, &baud)) {
		if (errno == EINVAL)
			fail("the driver is not sure that display and port can make %u baud; %s",
			     baud, "nothing was changed, so try a standard rate");
		return -1;
	}
	if (display->info.bus == MOLCD_BUS_TTY)
		note("from now on attach it with --baud %u, or baud=%u in ports.conf", baud, baud);
	else
		note("set current-speed to %u in the device tree before the next boot", baud);
	return 0;
}

int cmd_address(struct call *call)
{
	struct display *display = call->display;
	uint32_t address;

	if (call_open(call, call->count))
		return -1;
	if (!call->count) {
		if (display->info.bus != MOLCD_BUS_I2C)
			return fail("this display is not on I2C, so its address is not known");
		printf("0x%02x\n", display->info.address);
		return 0;
	}

	if (parse_number("the address", call->args[0], FIRST_ADDRESS, LAST_ADDRESS, &address))
		return fail("%s; halve an 8-bit address from the manual", failure());
	if (display_require(display, MOLCD_CAP_ADDRESS, "I2C address"))
		return -1;
	if (confirm(call, "the display keeps the new address, and then answers at no other"))
		return fail("0x%02x is 0x%02x in the manual's 8-bit form; %s", address,
			    address << 1, failure());
	if (display_ioctl(display, "address", MOLCD_SET_ADDRESS, &address)) {
		if (errno == EBUSY)
			fail("another device on the bus has 0x%02x; choose another", address);
		return -1;
	}
	note("from now on give 0x%02x in the device tree or to new_device", address);
	return 0;
}

static bool is_risky(const struct display *display, uint8_t opcode)
{
	return opcode == OPCODE_ADDRESS || opcode == OPCODE_BAUD || opcode == OPCODE_CUSTOM_BAUD ||
	       (opcode == OPCODE_SERIAL_NUMBER && display->info.caps & MOLCD_CAP_SERIAL_NUMBER);
}

int cmd_raw(struct call *call)
{
	struct molcd_command command = { 0 };
	struct display *display = call->display;
	uint8_t bytes[2 + sizeof(command.args)];
	size_t count = 0, start;
	char what[NAME_SIZE];

	for (int i = 0; i < call->count; i++)
		if (parse_hex(call->args[i], bytes, &count, sizeof(bytes)))
			return -1;
	start = count && bytes[0] == COMMAND_PREFIX;
	if (count == start || count - start - 1 > sizeof(command.args))
		return BAD_USAGE;
	command.flags = call->options[OPT_KEEP] ? MOLCD_COMMAND_KEEP : 0;
	command.opcode = bytes[start];
	command.length = count - start - 1;
	memcpy(command.args, bytes + start + 1, command.length);

	if (is_risky(display, command.opcode) &&
	    confirm(call, "this changes the baud rate, address or serial number for good"))
		return -1;
	snprintf(what, sizeof(what), "command %02x", command.opcode);
	if (display_ioctl(display, what, MOLCD_COMMAND, &command)) {
		if (errno == EINVAL)
			fail("%s does not take these %u bytes; see the manual of the %s", what,
			     command.length, display->info.model);
		return -1;
	}
	print_hex(command.reply, command.reply_length);
	return 0;
}
