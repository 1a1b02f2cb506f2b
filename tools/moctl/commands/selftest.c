// SPDX-License-Identifier: GPL-2.0
/* selftest: questions go to standard error, so that the report can be redirected. */

#include <signal.h>
#include <stdatomic.h>
#include <sys/utsname.h>

#include "command.h"
#include "display/canvas.h"

#define YES_OR_NO		"yn"
#define OPCODE_MODULE_TYPE	0x37

struct session {
	struct display *display;
	bool failed;
	bool gone;
};

static atomic_int stopped;

static void stop(int number)
{
	stopped = number;
}

/* Returns the first letter of the next line, or 0 if there is none. */
static char read_answer(struct session *session)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char line[80];

	while (!stopped && !session->gone && !input.revents)
		session->gone = display_wait(session->display, &input, 1, NEVER);
	if (stopped || session->gone || !fgets(line, sizeof(line), stdin)) {
		fputc('\n', stderr);
		return 0;
	}
	return tolower((unsigned char)*trim(line));
}

/* Returns one of @answers, or 0 for none. */
static char ask(struct session *session, const char *question, const char *answers)
{
	char answer;

	do {
		fprintf(stderr, "%s [%s, or Enter to skip] ", question, answers);
		answer = read_answer(session);
	} while (!strchr(answers, answer));
	return answer;
}

/* This, verdict() and the steps return a line for the report. */
static const char *broken(struct session *session)
{
	static char result[512];

	session->failed = true;
	snprintf(result, sizeof(result), "FAILED: %.500s", failure());
	return result;
}

static const char *verdict(struct session *session, const char *question, const char *advice)
{
	char answer = ask(session, question, YES_OR_NO);

	if (answer != 'n')
		return answer ? "ok" : "skipped: not answered";
	fail("%s", advice);
	return broken(session);
}

static int show_text(struct display *display, const char *text)
{
	struct canvas canvas;

	if (canvas_begin(&canvas, display))
		return -1;
	canvas_cell(&canvas, '\f');
	canvas_text(&canvas, text, TEXT_ESCAPES);
	return canvas_send(&canvas);
}

static const char *test_text(struct session *session)
{
	if (show_text(session->display, "Hello"))
		return broken(session);
	return verdict(session, "Does the display say Hello, and nothing else?",
		       "if blank, check power and contrast; if garbled, the baud rate");
}

/* The backpack's last cell costs an EEPROM write, so the rows stop short of it. */
static const char *test_size(struct session *session)
{
	struct size size = display_size(session->display);
	char text[MOLCD_MAX_CELLS + MOLCD_MAX_ROWS], question[128], *at = text;

	for (unsigned int y = 0; y < size.rows; y++) {
		*at++ = '1' + y;
		for (unsigned int x = 1; !y && size.rows > 1 && x < size.cols; x++)
			*at++ = x + 1 < size.cols ? '-' : '>';
		*at++ = '\n';
	}
	at[-1] = '\0';
	if (show_text(session->display, text))
		return broken(session);
	snprintf(question, sizeof(question), "Are all rows numbered, 1 to %u%s?", size.rows,
		 size.rows > 1 ? ", with > in the top right corner" : "");
	return verdict(session, question, "correct the size, as in `moctl set size 20x4`");
}

static const char *test_glyphs(struct session *session)
{
	struct molcd_bar bar = { .direction = MOLCD_BAR_RIGHT, .cells = 3, .pixels = 12 };
	struct display *display = session->display;

	if (show_text(display, "") || display_ioctl(display, "bars", MOLCD_DRAW_BAR, &bar) ||
	    display_drain(display))
		return broken(session);
	return verdict(session, "Is there a bar of two full cells and a narrow one?",
		       "custom characters do not work; is the model right?");
}

/* Each ROM has its degree sign at another code. */
static const char *test_rom(struct session *session)
{
	if (show_text(session->display, "1\\xdf 2\\xb0 3\\xb2"))
		return broken(session);

	switch (ask(session, "Which number has a degree sign after it (n for none)?", "123n")) {
	case '1':
		return "ok: use `moctl set rom a00`";
	case '2':
		return "ok: use `moctl set rom a02`";
	case '3':
		return "ok: use `moctl set rom st7066-0b`";
	case 'n':
		return "ok: none that the driver knows; leave rom unknown";
	default:
		return "skipped: not answered";
	}
}

/* Sets @name to @value, or to @other if it is near that already, and back. */
static const char *test_setting(struct session *session, const char *name, const char *value,
				const char *other, const char *question)
{
	struct display *display = session->display;
	struct setting before, trial;
	char now[NAME_SIZE];
	const char *result;

	if (!display_has(display, name))
		return "skipped: the driver does not support it on this model";
	if (display_get(display, name, now, sizeof(now)) || setting_parse(&before, name, now))
		return broken(session);
	if (display->info.remember ||
	    (before.type->saveable && display->info.caps & MOLCD_CAP_SAVES_ALWAYS))
		return "skipped: the change would be saved";
	if (display_can_set(display, &before))
		return "skipped: needs root";

	if (before.value <= mo_setting_max(before.type->id) / 2)
		value = other;
	if (setting_parse(&trial, name, value) || show_text(display, name) ||
	    display_set(display, &trial))
		return broken(session);
	result = verdict(session, question, "the display ignores it; is it locked?");
	return display_set(display, &before) ? broken(session) : result;
}

static const char *test_backlight(struct session *session)
{
	return test_setting(session, "backlight", "off", "on", "Did the light just go off or on?");
}

static const char *test_brightness(struct session *session)
{
	return test_setting(session, "brightness", "32", "255", "Has the brightness just changed?");
}

static const char *test_contrast(struct session *session)
{
	return test_setting(session, "contrast", "64", "192", "Has the contrast just changed?");
}

/* Waits for a key, whose @name it gives, or for the person to give up. */
static int wait_for_key(struct display *display, int keypad, char *name)
{
	struct pollfd events[] = {
		{ .fd = keypad, .events = POLLIN }, { .fd = STDIN_FILENO, .events = POLLIN },
	};
	int ret;

	do {
		ret = display_wait(display, events, ARRAY_SIZE(events), NEVER) ?:
		      keys_read(keypad, name);
	} while (!ret && !stopped && !events[1].revents);
	return ret;
}

static const char *check_key(struct session *session, int keypad)
{
	static char result[2 * NAME_SIZE];
	char name[NAME_SIZE];
	int ret;

	if (show_text(session->display, "Press\na key"))
		return broken(session);
	fputs("Press a key on the display. [n if none works, or Enter to skip] ", stderr);
	ret = wait_for_key(session->display, keypad, name);
	if (ret < 0)
		return broken(session);
	if (ret) {
		fprintf(stderr, "%s\n", name);
		snprintf(result, sizeof(result), "ok: got the key '%s'", name);
		return result;
	}
	if (read_answer(session) != 'n')
		return "skipped: no key was pressed";
	fail("no key arrived; check the keypad, and the wire from the display to the host");
	return broken(session);
}

static const char *test_keypad(struct session *session)
{
	static char skipped[512];
	const char *result;
	int keypad;

	if (!(session->display->info.caps & MOLCD_CAP_KEYPAD))
		return "skipped: the driver supports no keypad on this model";
	keypad = keys_open(session->display);
	if (keypad < 0) {
		snprintf(skipped, sizeof(skipped), "skipped: %.500s", failure());
		return skipped;
	}
	result = check_key(session, keypad);
	close(keypad);
	return result;
}

/* Which type a model gives is what the model table most needs from a report. */
static const char *test_replies(struct session *session)
{
	struct molcd_command query = { .opcode = OPCODE_MODULE_TYPE };
	static char result[NAME_SIZE];

	if (!(session->display->info.known & MOLCD_KNOWN_FIRMWARE))
		return "skipped: the display does not answer";
	if (!is_admin())
		return "skipped: needs root";
	if (display_ioctl(session->display, "module type", MOLCD_COMMAND, &query))
		return broken(session);
	snprintf(result, sizeof(result), "ok: module type 0x%02x", query.reply[0]);
	return result;
}

static const struct {
	const char *name;
	const char *(*run)(struct session *session);
} steps[] = {
	{ "text", test_text },
	{ "size", test_size },
	{ "glyphs", test_glyphs },
	{ "rom", test_rom },
	{ "backlight", test_backlight },
	{ "brightness", test_brightness },
	{ "contrast", test_contrast },
	{ "keypad", test_keypad },
	{ "replies", test_replies },
};

static int restore_screen(struct display *display, const struct molcd_screen *screen)
{
	struct canvas canvas;
	struct page page;

	page_from_screen(&page, screen);
	if (canvas_begin(&canvas, display))
		return -1;
	canvas_page(&canvas, &page);
	canvas_move(&canvas, screen->x, screen->y);
	return canvas_send(&canvas);
}

static int cmd_selftest(struct call *call)
{
	struct session session = { .display = call->display };
	struct sigaction on_interrupt = { .sa_handler = stop };
	struct display *display = call->display;
	uint32_t writes = display->info.nv_writes;
	char results[ARRAY_SIZE(steps)][512];
	struct molcd_screen screen;
	struct utsname system;

	if (display_ioctl(display, "reading the screen", MOLCD_GET_SCREEN, &screen))
		return -1;
	/* poll() cannot see answers that stdio has read ahead. */
	setvbuf(stdin, NULL, _IONBF, 0);
	/* An interrupt ends the questions, so that the display is still put back. */
	sigaction(SIGINT, &on_interrupt, NULL);
	sigaction(SIGTERM, &on_interrupt, NULL);
	fprintf(stderr, "Watch %s. Nothing is saved in it, and no GPO is switched.\n",
		display->path);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		snprintf(results[i], sizeof(results[i]), "%s",
			 stopped || session.gone ? "skipped: interrupted" : steps[i].run(&session));
	if (restore_screen(display, &screen) || display_refresh(display))
		note("%s", broken(&session));

	uname(&system);
	printf("\nmoctl %s selftest, on Linux %s %s\n\n", VERSION, system.release, system.machine);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		printf("check %-12s %s\n", steps[i].name, results[i]);
	printf("non-volatile writes during the check: %u\n\n", display->info.nv_writes - writes);
	if (status_print(display, false))
		return -1;
	fflush(stdout);
	if (session.failed)
		return fail("a check failed; please send the report to the project");
	note("please send the report, and the name on the display's label, to the project");
	return 0;
}

COMMAND(selftest) = {
	.summary = "check a physical display by eye, and print a report",
	.details = "Nothing is saved in the display, and no GPO is switched.",
	.access = WRITES,
	.run = cmd_selftest,
};
