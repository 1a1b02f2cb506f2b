/* SPDX-License-Identifier: GPL-2.0 */
/* An open display: its device, its sysfs attributes, and what its errors mean. */
#ifndef MOCTL_DISPLAY_H
#define MOCTL_DISPLAY_H

#include <poll.h>

#include "cells.h"
#include "settings.h"
#include "sysfs.h"

#define PATH_SIZE	256

enum display_kind {
	DISPLAY_REAL,
	DISPLAY_PREVIEW,	/* inside `moctl preview` */
	DISPLAY_DESCRIBED,	/* only a row of the model table, to check a profile against */
};

struct display {
	enum display_kind kind;
	int fd;
	char name[NAME_SIZE];		/* lcd, lcd1, ... */
	char path[PATH_SIZE];		/* of its device */
	char sysfs[PATH_SIZE];		/* of a real display */
	int control;			/* of a preview: stands in for ioctls and sysfs */
	struct molcd_info info;
	uint32_t earlier_saves;		/* info.nv_writes when it was opened */
};

int display_open(struct display *display, const char *device, bool writable);
void display_close(struct display *display);
int display_refresh(struct display *display);
struct size display_size(const struct display *display);
bool display_has(const struct display *display, const char *attribute);
int display_get(struct display *display, const char *attribute, char *value, size_t size);
int display_can_set(struct display *display, const struct setting *setting);
int display_set(struct display *display, const struct setting *setting);
int display_set_text(struct display *display, const char *name, const char *value);
int display_ioctl(struct display *display, const char *what, unsigned long request, void *arg);
int display_write(struct display *display, const char *bytes, size_t size);
int display_drain(struct display *display);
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

/* In store.c: everything that is kept across power cycles. */
int store_check_setting(const struct display *display, const struct setting *setting);
int store_setting(struct display *display, const struct setting *setting);
int store_check_bank(const struct display *display, unsigned int bank);
int store_glyph(struct display *display, unsigned int bank, unsigned int slot,
		const uint8_t *rows);
int store_screen(struct display *display, const struct page *page);
int store_customer_data(struct display *display, const struct molcd_customer_data *data);

#endif /* MOCTL_DISPLAY_H */
