/* SPDX-License-Identifier: GPL-2.0 */
/* An open display, real or previewed: drawing, settings, and what its errors mean. */
#ifndef MOCTL_DISPLAY_DISPLAY_H
#define MOCTL_DISPLAY_DISPLAY_H

#include <poll.h>

#include "formats/profile.h"
#include "system/system.h"

#define PATH_SIZE	256
/* Nothing announces the end of a data lock, so a frame that it refused is tried again. */
#define LOCKED_RETRY_MS	250

struct display {
	const struct display_backend *backend;
	int fd;
	char name[NAME_SIZE];		/* lcd, lcd1, ... */
	char path[PATH_SIZE];		/* of its device */
	char sysfs[PATH_SIZE];		/* of a real display */
	int control;			/* of a preview: stands in for ioctls and sysfs */
	struct molcd_info info;
	uint32_t earlier_saves;		/* info.nv_writes when it was opened */
};

int display_open(struct display *display, const char *device, bool writable);
int display_describe(struct display *display, const char *model);
void display_close(struct display *display);
int display_refresh(struct display *display);
struct size display_size(const struct display *display);
bool display_has(const struct display *display, const char *attribute);
int display_get(struct display *display, const char *attribute, char *value, size_t size);
int display_can_set(struct display *display, const struct setting *setting);
int display_can_save(struct display *display, unsigned int writes);
int display_parse_gpo(const struct display *display, const char *number, const char *state,
		      struct setting *setting);
int display_set(struct display *display, const struct setting *setting);
int display_set_text(struct display *display, const char *name, const char *value);
int display_ioctl(struct display *display, const char *what, unsigned long request, void *arg);
int display_write(struct display *display, const char *bytes, size_t size);
int display_drain(struct display *display);
int display_read_key(struct display *display, struct molcd_key *key);
int display_wait(struct display *display, struct pollfd *files, size_t count, uint64_t deadline);

enum health { HEALTH_WELL, HEALTH_UNKNOWN, HEALTH_FAILING };

/* In health.c. Unless the display is well, failure() says why. */
bool display_has_answered(struct display *display);
enum health display_check(struct display *display);
int display_confirm_saves(struct display *display);

/* In explain.c. */
bool is_admin(void);
int display_lacks(const struct display *display, const char *what);
int display_require(const struct display *display, uint32_t capability, const char *what);
int display_require_admin(const char *what);
int display_explain(struct display *display, const char *what, int error);

/* In apply.c. */
int profile_check_same_model(const struct profile *profile, struct display *display);
int apply_profile(struct display *display, const struct profile *profile, bool save);
int profile_check_model(const struct profile *profile, const char *model, const char *size,
			bool save);

/* In keys.c: the keypad, read through its input device. */
enum { KEYS_NONE, KEYS_PRESS, KEYS_REPEAT };

bool keys_find_node(const struct display *display, char *path);
int keys_open(const struct display *display);
int keys_read(int keypad, char *name);
int key_code(const char *name);

/* In store.c: everything that is kept across power cycles. */
int store_check_setting(const struct display *display, const struct setting *setting);
int store_setting(struct display *display, const struct setting *setting);
int store_check_bank(const struct display *display, unsigned int bank);
int store_glyph(struct display *display, unsigned int bank, unsigned int slot,
		const uint8_t *rows);
int store_screen(struct display *display, const struct page *page);
int store_customer_data(struct display *display, const struct molcd_customer_data *data);
int store_serial_number(struct display *display, uint32_t number);

#endif /* MOCTL_DISPLAY_DISPLAY_H */
