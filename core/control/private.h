/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the control layer share with each other alone. */
#ifndef _MATRIX_ORBITAL_CONTROL_PRIVATE_H
#define _MATRIX_ORBITAL_CONTROL_PRIVATE_H

#include "control.h"

static inline const struct mo_model *mo_model(struct mo_control *control)
{
	return mo_loop_identity(control->loop).model;
}

static inline bool mo_is_known(struct mo_control *control, enum mo_setting setting)
{
	return mo_loop_status(control->loop).known & BIT(setting);
}

static inline bool mo_on_i2c(const struct mo_control *control)
{
	return control->bus_type == MOLCD_BUS_I2C;
}

/* The caller must hold the bus lock. */
static inline int mo_ask(struct mo_control *control, enum mo_command command, u8 *reply)
{
	return mo_loop_submit(control->loop, &(struct mo_request){ command, .reply = reply });
}

/* Takes the bus lock once all that was wanted has been sent. */
static inline int mo_flush_and_lock(struct mo_control *control)
{
	return mo_loop_flush(control->loop) ?: mo_loop_lock(control->loop);
}

/* screen.c. The first returns with the screen lock held, unless it fails. */
int mo_screen_lock(struct mo_control *control);
void mo_show_frame(struct mo_control *control, const struct mo_effects *effects);

/* remember.c. The caller must hold the bus lock. */
bool mo_remember_applies(struct mo_control *control);
int mo_submit_remembered(struct mo_control *control, struct mo_request *request,
			 enum mo_command save);

/* routing.c */
struct mo_routing *mo_routing_create(void);
void mo_routing_follow(struct mo_control *control);

/* generation.c. The caller must hold the bus lock. */
int mo_confirm_generation(struct mo_control *control, enum mo_command command);

/* baud.c */
int mo_set_baud_divisor(struct mo_control *control, unsigned int divisor);

#endif /* _MATRIX_ORBITAL_CONTROL_PRIVATE_H */
