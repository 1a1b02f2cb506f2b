// SPDX-License-Identifier: GPL-2.0
/* The output of several commands, one at a time. Only the page on show has its command run. */

#include <signal.h>
#include <sys/signalfd.h>

#include "dialog.h"
#include "page.h"

#define HELD_MARK	0x23f8	/* ⏸ */
/* For so long the old page stays, so that a quick command's turn shows no empty screen. */
#define PATIENCE_MS	300

struct pager {
	const struct pages *pages;
	struct job *jobs;	/* one for each page, and then the menu's */
	size_t current;
	struct page_run run, shown;
	bool settled;		/* a run has ended since the page was turned to */
	bool held;
	bool in_menu;
	uint64_t patient_until, refresh_at, turn_at;
	int signals;
	int stop_signal;
};

static struct job *menu_job(const struct pager *pager)
{
	return &pager->jobs[pager->pages->count];
}

static void leave_page(struct pager *pager)
{
	page_run_end(&pager->run, &pager->jobs[pager->current]);
	pager->patient_until = NEVER;
	pager->refresh_at = NEVER;
	pager->turn_at = NEVER;
}

static void turn_to(struct pager *pager, size_t page)
{
	leave_page(pager);
	pager->current = page % pager->pages->count;
	pager->settled = false;
	pager->patient_until = deadline_after(PATIENCE_MS);
	pager->refresh_at = 0;
}

static void restart_turn(struct pager *pager)
{
	bool turns = pager->settled && !pager->held && pager->pages->count > 1;

	pager->turn_at = turns ? deadline_after(pager->pages->interval_ms) : NEVER;
}

static void show_run(struct dialog *dialog, struct pager *pager)
{
	pager->shown = pager->run;
	pager->patient_until = NEVER;
	dialog->due = 0;
}

/* A page's time begins when its command has ended, so that a slow one is seen too. */
static void follow_page(struct dialog *dialog, struct pager *pager)
{
	const struct pages *pages = pager->pages;
	struct page_run *run = &pager->run;

	if (run->state == RUN_OVER && ms_until(pager->refresh_at))
		return;
	if (run->state == RUN_OVER) {
		page_run_begin(run, pages->commands[pager->current], pages->limit_ms);
		pager->refresh_at = deadline_after(pages->refresh_ms);
	}
	page_run_follow(run, &pager->jobs[pager->current]);

	if (run->state == RUN_OVER) {
		show_run(dialog, pager);
		if (!pager->settled) {
			pager->settled = true;
			restart_turn(pager);
		}
	} else if (!pager->settled && (pager->patient_until == NEVER ||
				       !ms_until(pager->patient_until))) {
		/* A slow command's page grows with its output. */
		show_run(dialog, pager);
	}
}

static void take_signals(struct pager *pager)
{
	struct signalfd_siginfo info;

	while (read(pager->signals, &info, sizeof(info)) == sizeof(info))
		if (info.ssi_signo != SIGCHLD)
			pager->stop_signal = info.ssi_signo;
}

/* Returns whether any job still runs. */
static bool reap_jobs(struct pager *pager)
{
	bool any = false;

	for (struct job *job = pager->jobs; job <= menu_job(pager); job++)
		any |= job_runs(job);
	return any;
}

static int serve_pages(struct dialog *dialog, void *state)
{
	struct pager *pager = state;
	uint64_t next_step;

	take_signals(pager);
	if (pager->stop_signal) {
		dialog->outcome = DECLINED;
		return 0;
	}
	reap_jobs(pager);
	if (pager->in_menu && !menu_job(pager)->keeper) {
		pager->in_menu = false;
		turn_to(pager, pager->current);
	}
	if (!ms_until(pager->turn_at))
		turn_to(pager, pager->current + 1);
	follow_page(dialog, pager);

	dialog->files[0] = (struct pollfd){ .fd = pager->signals, .events = POLLIN };
	dialog->files[1] = (struct pollfd){ .fd = pager->run.output, .events = POLLIN };
	next_step = pager->run.state == RUN_OVER ? pager->refresh_at : pager->run.deadline;
	dialog->serve_by = min(pager->patient_until, pager->turn_at);
	dialog->serve_by = min(dialog->serve_by, next_step);
	return 0;
}

static void draw_pages(struct dialog *dialog, void *state, struct canvas *canvas)
{
	struct pager *pager = state;

	page_run_draw(&pager->shown, canvas);
	if (pager->held && !pager->in_menu)
		canvas_row(canvas, (struct point){ dialog->display->info.cols - 1, 0 },
			   (uint32_t []){ HELD_MARK }, 1);
}

/*
 * The overlay stays below the menu's dialogs. Between two of them it says that it is
 * busy, and takes the keys that would otherwise be typed at the console.
 */
static void open_menu(struct pager *pager)
{
	if (job_start(menu_job(pager), pager->pages->menu, NULL)) {
		note("%s", failure());
		return;
	}
	leave_page(pager);
	page_run_begin(&pager->shown, "", 0);
	pager->in_menu = true;
}

static void press_in_pages(struct dialog *dialog, void *state, unsigned int action, bool repeat)
{
	struct pager *pager = state;

	if (pager->in_menu)
		return;
	switch (action) {
	case KEY_DOWN:
	case KEY_RIGHT:
		turn_to(pager, pager->current + 1);
		break;
	case KEY_UP:
	case KEY_LEFT:
		turn_to(pager, pager->current + pager->pages->count - 1);
		break;
	case KEY_ENTER:
		pager->held = !pager->held;
		restart_turn(pager);
		break;
	case KEY_ESC:
		pager->held = false;
		turn_to(pager, 0);
		break;
	case KEY_MENU:
		if (pager->pages->menu)
			open_menu(pager);
		break;
	}
}

static void end_jobs(struct pager *pager)
{
	struct pollfd event = { .fd = pager->signals, .events = POLLIN };
	uint64_t deadline = deadline_after(10 * JOB_GRACE_MS);

	leave_page(pager);
	job_stop(menu_job(pager));
	while (reap_jobs(pager) && poll(&event, 1, ms_until(deadline)) > 0)
		take_signals(pager);
}

/* Goes on until it fails, or until a signal asks it to stop. Returns that signal's number. */
int dialog_pages(struct dialog *dialog, const struct pages *pages)
{
	static const struct dialog_kind kind = {
		.draw = draw_pages, .press = press_in_pages, .serve = serve_pages,
		.works_without_keys = true,
	};
	struct pager pager = { .pages = pages, .run.output = -1, .shown.state = RUN_OVER };
	size_t size = (pages->count + 1) * sizeof(*pager.jobs);
	int ret;

	pager.signals = open_stop_signals(SIGCHLD);
	if (pager.signals < 0)
		return -1;
	pager.jobs = memset(allocate(size), 0, size);
	turn_to(&pager, 0);
	ret = dialog_run(dialog, &kind, &pager);
	end_jobs(&pager);
	free(pager.jobs);
	close(pager.signals);
	return ret ?: pager.stop_signal;
}
