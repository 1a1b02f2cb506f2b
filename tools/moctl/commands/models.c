// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/models.h"

static const char *ports_name(const struct mo_model *model)
{
	if (!(model->ports & MO_PORT_I2C))
		return "serial";
	return model->ports & MO_PORT_SERIAL ? "serial,i2c" : "i2c";
}

static void print_model(const struct mo_model *model, bool json)
{
	static const char * const keypads[] = { "none", "matrix", "arrows" };
	const char *keypad = keypads[model_keypad(model->name)];
	char size[NAME_SIZE];

	snprintf(size, sizeof(size), "%ux%u", model->size.cols, model->size.rows);
	if (!json) {
		printf("%-18s %-5s %-11s %-5u %s\n", model->name, size, ports_name(model),
		       model->gpos, keypad);
		return;
	}
	printf("  { \"model\": \"%s\", \"size\": \"%s\", \"ports\": \"%s\", ", model->name, size,
	       ports_name(model));
	printf("\"gpos\": %u, \"keypad\": \"%s\" }", model->gpos, keypad);
}

static int cmd_models(struct call *call)
{
	bool json = option(call, "json");

	puts(json ? "[" : "MODEL              SIZE  PORTS       GPOS  KEYPAD");
	for (unsigned int i = 0; mo_model_at(i); i++) {
		print_model(mo_model_at(i), json);
		if (json)
			puts(mo_model_at(i + 1) ? "," : "\n]");
	}
	return 0;
}

COMMAND(models) = {
	.summary = "list the models that the driver knows",
	.usage = "[--json]",
	.details =
	"USB counts as serial. The GPOs and keypad are those that the driver supports.\n"
	"For a size that is not listed, take a model of the same series and set size.",
	.options = { "json" },
	.run = cmd_models,
};
