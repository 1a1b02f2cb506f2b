/* SPDX-License-Identifier: GPL-2.0 */
/* One run of a page's command, and how it looks on the display. */
#ifndef MOCTL_DIALOGS_PAGE_H
#define MOCTL_DIALOGS_PAGE_H

#include "display/canvas.h"
#include "system/job.h"

/* Far more than any screen holds, with all the sequences that draw it. */
#define PAGE_OUTPUT_SIZE	4096

struct page_run {
	const char *command;
	enum { RUN_WAITS, RUN_STARTED, RUN_OVER } state;
	int output;		/* -1 while there is none to read */
	uint64_t deadline;
	char bytes[PAGE_OUTPUT_SIZE];
	size_t length;
	char trouble[NAME_SIZE];	/* empty unless it has failed */
};

void page_run_begin(struct page_run *run, const char *command, unsigned int limit_ms);
void page_run_follow(struct page_run *run, struct job *job);
void page_run_end(struct page_run *run, const struct job *job);
void page_run_draw(const struct page_run *run, struct canvas *canvas);

#endif /* MOCTL_DIALOGS_PAGE_H */
