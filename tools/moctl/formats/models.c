// SPDX-License-Identifier: GPL-2.0

#include "models.h"

static const struct mo_model *find_model(const char *name)
{
	const struct mo_model *model = mo_model_find(name);

	if (!model)
		fail("the driver has no model '%.40s'; `moctl models` lists the names", name);
	return model;
}

/* Fills @info as the driver would for a display that was declared as @name. */
int model_describe(const char *name, struct molcd_info *info)
{
	const struct mo_model *model = find_model(name);

	if (!model)
		return -1;
	*info = (struct molcd_info){
		.caps = mo_model_caps(model),
		.known = MOLCD_KNOWN_MODEL | MOLCD_KNOWN_SIZE,
		.cols = model->size.cols,
		.rows = model->size.rows,
		.gpos = model->gpos,
		.banks = model->family->banks,
	};
	snprintf(info->model, sizeof(info->model), "%s", model->name);
	return 0;
}

int model_check_serial(const char *name)
{
	const struct mo_model *model = find_model(name);

	if (!model)
		return -1;
	if (!(model->ports & MO_PORT_SERIAL))
		return fail("the driver has no model '%s' for a serial port, only for I2C", name);
	return 0;
}

bool model_answers(const char *name)
{
	return mo_model_has(mo_model_find(name) ?: &mo_generic_model, MO_CMD_GET_VERSION);
}

/* The vendor's names tell. */
bool model_is_usb(const char *name)
{
	return strstr(name, "-usb") || !strncmp(name, "mou-", strlen("mou-"));
}

enum keypad_kind model_keypad(const char *name)
{
	const struct mo_model *model = mo_model_find(name);

	if (!model || !mo_model_has(model, MO_CMD_POLL_KEY))
		return KEYPAD_NONE;
	return model->traits & MO_ARROW_KEYS ? KEYPAD_ARROWS : KEYPAD_MATRIX;
}

/* Returns the model that the driver takes these answers for. @size is 0x0 if they do not tell. */
const char *model_detect(uint8_t type, uint8_t firmware, uint32_t usb_id, struct size *size)
{
	struct mo_identity identity = mo_model_detect(type, firmware, usb_id);

	*size = (struct size){ 0 };
	if (identity.size_known)
		*size = (struct size){ identity.size.cols, identity.size.rows };
	return identity.model->ports & MO_PORT_SERIAL ? identity.model->name : GENERIC_MODEL;
}
