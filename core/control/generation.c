// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps from old firmware the commands that it would take for others: customer
 * data for a serial number that is set for ever, glyph banks for fans, and the
 * codes of baud rates for other rates. A declaration may be wrong, so the display
 * is asked first. Only if it stays silent does the declaration stand.
 */

#include "private.h"

static bool mo_may_be_misread(struct mo_control *control, enum mo_command command)
{
	switch (command) {
	case MO_CMD_SET_CUSTOMER_DATA:
		return true;
	case MO_CMD_LOAD_BANK:
	case MO_CMD_SAVE_GLYPH:
	case MO_CMD_BAUD:
	case MO_CMD_CUSTOM_BAUD:
		return mo_model_has_generations(mo_model(control));
	default:
		return false;
	}
}

/* The model may be wrong too, so the version alone does not settle this. */
static int mo_confirm_customer_data(struct mo_control *control, u8 version)
{
	u8 reply[MOLCD_DATA_SIZE];
	int err;

	if (!mo_on_i2c(control)) {
		/* A serial number comes back as two bytes, which count as no reply. */
		err = mo_ask(control, MO_CMD_GET_CUSTOMER_DATA, reply);
		if (err != -ETIMEDOUT)
			return err;
		return mo_ask(control, MO_CMD_GET_VERSION, reply) ?: -EOPNOTSUPP;
	}

	/* On I2C a reply has no length. No early model whose type is its own has the data. */
	if (version >= MO_FIRMWARE_5)
		return 0;
	err = mo_ask(control, MO_CMD_GET_TYPE, reply);
	if (err)
		return err;
	return mo_model_detect(reply[0], version, 0).size_known ? -EOPNOTSUPP : 0;
}

/* Returns -EOPNOTSUPP if the display would misread @command, which its model has. */
int mo_confirm_generation(struct mo_control *control, enum mo_command command)
{
	int ret;

	if (!mo_may_be_misread(control, command))
		return 0;

	ret = mo_loop_firmware(control->loop, true);
	if (ret > 0 && !mo_model_has(mo_model_for_firmware(mo_model(control), ret), command))
		return -EOPNOTSUPP;
	if (ret > 0 && command == MO_CMD_SET_CUSTOMER_DATA)
		ret = mo_confirm_customer_data(control, ret);
	return ret == -ETIMEDOUT ? 0 : min(ret, 0);
}

/**
 * mo_confirm_banks() - check this before the screen is given a glyph bank
 * @control: the display's
 *
 * Return: 0, or -EOPNOTSUPP if the display turns out to have none.
 */
int mo_confirm_banks(struct mo_control *control)
{
	int err;

	/* Drawing waits for the bus only where it must. */
	if (!mo_may_be_misread(control, MO_CMD_LOAD_BANK) ||
	    mo_loop_allows(control->loop, MO_CMD_LOAD_BANK))
		return 0;
	if (mo_loop_status(control->loop).firmware)
		return mo_identity_is_outdated(control) ? -EOPNOTSUPP : 0;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	err = mo_confirm_generation(control, MO_CMD_LOAD_BANK);
	mo_loop_unlock(control->loop);
	return err;
}
