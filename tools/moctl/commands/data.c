// SPDX-License-Identifier: GPL-2.0

#include "outcome.h"

static int print_customer_data(struct call *call, struct json *json)
{
	char text[DATA_TEXT_SIZE], hex[DATA_TEXT_SIZE];
	struct molcd_customer_data held;

	if (display_ioctl(call->display, "customer data", MOLCD_GET_CUSTOMER_DATA, &held))
		return -1;
	format_customer_data(text, &held);
	format_hex(hex, held.data, sizeof(held.data));
	if (!json) {
		puts(option(call, "hex") ? hex : text);
		return 0;
	}
	json_string(json, "data", text);
	json_string(json, "hex", hex);
	return 0;
}

static int read_or_write(struct call *call, struct json *json)
{
	struct molcd_customer_data data;

	if (call_open(call, call->count))
		return -1;
	if (!call->count)
		return print_customer_data(call, json);
	if (parse_customer_data(call->args[0], option(call, "hex"), &data))
		return blame(CAUSE_BAD_VALUE);
	return store_customer_data(call->display, &data);
}

static int cmd_data(struct call *call)
{
	return with_outcome(call, read_or_write);
}

COMMAND(data) = {
	.summary = "read or write the 16 bytes of customer data",
	.usage = "[--json] [--hex] [DATA]",
	.options = { "hex", "json" },
	.max_args = 1,
	.run = cmd_data,
};
