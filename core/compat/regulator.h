/* SPDX-License-Identifier: GPL-2.0 */
/* Gives devm_regulator_get_enable_optional() to kernels from before Linux 6.1. */
#ifndef _MATRIX_ORBITAL_COMPAT_REGULATOR_H
#define _MATRIX_ORBITAL_COMPAT_REGULATOR_H

#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "version.h"

#if !MO_HAS_REGULATOR_GET_ENABLE
static inline void mo_supply_off(void *supply)
{
	regulator_disable(supply);
}

static inline int mo_supply_on(struct device *dev, const char *name)
{
	struct regulator *supply = devm_regulator_get_optional(dev, name);
	int err;

	if (IS_ERR(supply))
		return PTR_ERR(supply);
	err = regulator_enable(supply);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, mo_supply_off, supply);
}

/* Under another name, because a vendor's kernel may have the newer function too. */
#define devm_regulator_get_enable_optional	mo_supply_on
#endif

#endif /* _MATRIX_ORBITAL_COMPAT_REGULATOR_H */
