// SPDX-License-Identifier: GPL-2.0

#include "command.h"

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

static int cmd_data(struct call *call)
{
	struct molcd_customer_data data;

	if (call_open(call, call->count))
		return -1;
	if (!call->count)
		return print_customer_data(call->display, option(call, "hex"));
	return parse_customer_data(call->args[0], option(call, "hex"), &data) ?:
	       store_customer_data(call->display, &data);
}

COMMAND(data) = {
	.summary = "read or write the 16 bytes of customer data",
	.usage = "[--hex] [DATA]",
	.options = { "hex" },
	.max_args = 1,
	.may_save = true,
	.run = cmd_data,
};
