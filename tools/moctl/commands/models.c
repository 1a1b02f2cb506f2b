// SPDX-License-Identifier: GPL-2.0

#include "command.h"
#include "formats/json.h"
#include "formats/models.h"

static const char *ports_name(const struct mo_model *model)
{
	if (!(model->ports & MO_PORT_I2C))
		return "serial";
	return model->ports & MO_PORT_SERIAL ? "serial,i2c" : "i2c";
}

/* @json is NULL for a row of the table. */
static void print_model(const struct mo_model *model, struct json *json)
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
	json_object(json, NULL, JSON_ONE_LINE);
	json_string(json, "model", model->name);
	json_string(json, "size", size);
	json_string(json, "ports", ports_name(model));
	json_number(json, "gpos", model->gpos);
	json_string(json, "keypad", keypad);
	json_end(json);
}

static int cmd_models(struct call *call)
{
	struct json list = { }, *json = option(call, "json") ? &list : NULL;

	if (json)
		json_array(json, NULL, JSON_LINES);
	else
		puts("MODEL              SIZE  PORTS       GPOS  KEYPAD");
	for (unsigned int i = 0; mo_model_at(i); i++)
		print_model(mo_model_at(i), json);
	if (json)
		json_end(json);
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
