/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The control layer knows what a request means, and whether it is allowed.
 *
 * Its functions take the locks that they need, so the caller must hold neither
 * the screen lock nor the bus lock. One that returns int may give -EINTR if the
 * caller is killed, and -ENODEV once the display is being removed. One that sends
 * a command returns once that has left, and may give any error of mo_loop_submit().
 */
#ifndef _MATRIX_ORBITAL_CONTROL_H
#define _MATRIX_ORBITAL_CONTROL_H

#include <linux/mutex.h>

#include "engine/engine.h"
#include "loop/loop.h"

/* Who asks for a setting decides whether it is saved. */
enum mo_origin {
	/* It is saved if Remember is on and the caller is privileged. */
	MO_BY_USER,
	/* It is saved, or else refused. */
	MO_BY_SAVE,
	/* The holder of a GPIO line may be a trigger, so it is never saved. */
	MO_BY_GPIO,
};

enum mo_route {
	MO_TO_NOBODY,
	/* The key waits for mo_next_key(). */
	MO_TO_OVERLAY,
	/* The caller reports it on the input device. */
	MO_TO_READERS,
};

/**
 * struct mo_control - what requests work on; only this layer touches the members
 * @loop: the layer below
 * @bus: may be read under the bus lock
 * @bus_type: MOLCD_BUS_*
 * @gpio_lines: a bit for each GPO setting whose line gpiolib has handed out; atomic
 * @screen_lock: the screen lock. The loop's wanted frame changes only under it.
 * @engine: the screen; under the screen lock
 * @routing: where keys go; has a lock of its own
 * @closing: the display is being removed, so the screen is closed
 * @saved_unlocked: the display is known to have saved "no data lock"; under the bus lock
 * @stale_keys: the keys that were pressed before a reader came may be left; under the bus lock
 * @firmware_tried: mo_report_firmware() has had its one try
 */
struct mo_control {
	struct mo_loop *loop;
	const struct mo_bus *bus;
	u8 bus_type;
	unsigned long gpio_lines;
	struct mutex screen_lock; /* held for a short write at most, or while a data lock is set */
	struct mo_engine *engine;
	struct mo_routing *routing;
	bool closing;
	bool saved_unlocked;
	bool stale_keys;
	bool firmware_tried;
};

/* control.c */
struct mo_loop *mo_control_init(struct mo_control *control, struct mo_bus *bus,
				const struct mo_identity *identity, enum mo_rom rom,
				struct workqueue_struct *workqueue);
void mo_control_close(struct mo_control *control);
void mo_control_destroy(struct mo_control *control);
int mo_reset(struct mo_control *control);

/* identity.c */
struct mo_identity mo_identity_detect(struct mo_control *control);
int mo_identity_complete(struct mo_control *control, struct mo_identity *identity, bool ask_again);
bool mo_identity_is_outdated(struct mo_control *control);
int mo_identity_may_change_model(struct mo_control *control);
int mo_identity_set(struct mo_control *control, const struct mo_identity *identity);

/* generation.c */
int mo_confirm_banks(struct mo_control *control);

/* screen.c */
bool mo_control_is_closing(const struct mo_control *control);
int mo_write(struct mo_control *control, struct mo_writer *writer, const u8 *bytes, size_t count);
struct mo_draft *mo_write_begin(struct mo_control *control, struct mo_writer *writer);
int mo_write_commit(struct mo_control *control, struct mo_draft *draft);
void mo_close_writer(struct mo_control *control, struct mo_writer *writer);
void mo_announce(struct mo_control *control, const char *text, bool until_written);
int mo_draw(struct mo_control *control, unsigned int request, const void *arg);
int mo_set_option(struct mo_control *control, enum mo_option option, unsigned int value);
unsigned int mo_option(const struct mo_control *control, enum mo_option option);

/* settings.c */
int mo_setting_set(struct mo_control *control, enum mo_setting setting, u32 value,
		   enum mo_origin origin);
int mo_setting_queue(struct mo_control *control, enum mo_setting setting, u32 value,
		     bool may_save);
void mo_setting_hold(struct mo_control *control, enum mo_setting setting, bool held);

/* data_lock.c */
int mo_data_lock_set(struct mo_control *control, unsigned int value, bool save);

/* remember.c */
bool mo_caller_may_save(void);

/* keys.c */
void mo_keys_start(struct mo_control *control);
int mo_keys_poll(struct mo_control *control);

/* routing.c */
enum mo_route mo_route_key(struct mo_control *control, struct molcd_key key);
bool mo_next_key(struct mo_control *control, const struct mo_writer *writer, struct molcd_key *key);
bool mo_routing_needs_keys(const struct mo_control *control);

/* report.c */
int mo_report_info(struct mo_control *control, struct molcd_info *info);
int mo_report_screen(struct mo_control *control, struct molcd_screen *out);
ssize_t mo_report_text(struct mo_control *control, char *page);
int mo_report_firmware(struct mo_control *control);
int mo_check_link(struct mo_control *control);

/* save.c */
int mo_read_saved(struct mo_control *control, enum mo_command command, u8 *reply);

/* save.c, baud.c and raw.c. The caller must have checked for CAP_SYS_ADMIN. */
int mo_save(struct mo_control *control, enum mo_command command, const u8 *args,
	    unsigned int count);
int mo_save_serial_number(struct mo_control *control, unsigned int number);
int mo_set_address(struct mo_control *control, unsigned int address);
int mo_set_baud(struct mo_control *control, unsigned int baud);
int mo_raw_command(struct mo_control *control, struct molcd_command *request);

#endif /* _MATRIX_ORBITAL_CONTROL_H */
