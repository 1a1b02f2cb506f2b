// SPDX-License-Identifier: GPL-2.0
/*
 * bridge: a pty that speaks the vendor's protocol, and draws through the driver.
 *
 *	client <-> pty <-> stand-in -> mirror -> /dev/lcd and sysfs
 *	                       ^-------- keypad <- /dev/input
 */

#include <signal.h>

#include "bridge/decoder.h"
#include "bridge/hotplug.h"
#include "bridge/link.h"
#include "bridge/pty.h"
#include "command.h"

/*
 * The protocol does not mark the end of a frame, and LCDd makes one of many
 * writes. So a frame ends when the client pauses, or has gone on for too long.
 * Half a frame is seldom noticed, unless it began with a clear.
 */
#define PAUSE_MS		3
#define PAUSE_AFTER_CLEAR_MS	20
#define LONGEST_FRAME_MS	100
/* Small, since each command may wait for the display, and signals are seen between chunks. */
#define CHUNK_SIZE		256
/* A pty holds less than this many. */
#define LAST_CHUNKS		512
/* For this long after a signal, the client's last commands are still passed on one by one. */
#define GRACE_MS		500

struct bridge {
	struct pty pty;
	const char *group;	/* that may open it, or NULL */
	struct link link;
	struct lenient *standin;
	struct decoder decoder;
	struct mirror mirror;
	struct hotplug hotplug;
	int signals;
	uint64_t frame_began;	/* NEVER while the screen is unchanged */
	uint64_t last_input;
	uint64_t mirror_due;
};

static void answer_client(struct bridge *bridge)
{
	uint8_t bytes[LENIENT_OUTPUT_SIZE];
	size_t count = lenient_output(bridge->standin, bytes);

	pty_write(&bridge->pty, bytes, count);
}

static void replace_pty(struct bridge *bridge)
{
	struct pty fresh;

	if (pty_create(&fresh, bridge->group)) {
		note("%s", failure());
		return;
	}
	if (link_point(&bridge->link, fresh.name))
		note("%s", failure());
	pty_destroy(&bridge->pty);
	bridge->pty = fresh;
}

/* Returns whether the client had sent anything. */
static bool read_client(struct bridge *bridge)
{
	uint8_t bytes[CHUNK_SIZE];
	enum pty_gone gone;
	size_t count = pty_read(&bridge->pty, bytes, sizeof(bytes), &gone);

	for (size_t i = 0; i < count; i++) {
		mirror_feed(&bridge->mirror, bytes[i]);
		if (!bridge->mirror.hurried)
			answer_client(bridge);
	}
	if (gone != PTY_NOBODY)
		mirror_client_left(&bridge->mirror, gone == PTY_EVERYONE);
	if (gone == PTY_EVERYONE && pty_is_locked(&bridge->pty))
		replace_pty(bridge);
	if (!count)
		return false;

	bridge->last_input = now_ms();
	if (bridge->frame_began == NEVER && mirror_has_new_frame(&bridge->mirror))
		bridge->frame_began = bridge->last_input;
	return true;
}

static uint64_t frame_deadline(const struct bridge *bridge)
{
	unsigned int pause = bridge->mirror.cleared ? PAUSE_AFTER_CLEAR_MS : PAUSE_MS;

	if (bridge->frame_began == NEVER)
		return NEVER;
	if (lenient_in_command(bridge->standin))
		return bridge->frame_began + LONGEST_FRAME_MS;
	return min(bridge->last_input + pause, bridge->frame_began + LONGEST_FRAME_MS);
}

static void serve(struct bridge *bridge)
{
	/* Taken before the read, so that a delay of the bridge is not taken for a pause. */
	uint64_t now = now_ms();

	keypad_read(&bridge->hotplug.keypad, bridge->standin);
	lenient_advance(bridge->standin, now);
	answer_client(bridge);

	read_client(bridge);
	if (now >= frame_deadline(bridge)) {
		mirror_draw(&bridge->mirror);
		bridge->frame_began = NEVER;
	}
	hotplug_update(&bridge->hotplug);
	bridge->mirror_due = mirror_update(&bridge->mirror);
	hotplug_plan_retry(&bridge->hotplug);
}

static int timeout_ms(const struct bridge *bridge)
{
	uint64_t deadline = min(frame_deadline(bridge), bridge->hotplug.deadline);

	return ms_until(min(deadline, bridge->mirror_due));
}

static int serve_until_stopped(struct bridge *bridge)
{
	for (;;) {
		struct pollfd events[] = {
			{ .fd = bridge->signals, .events = POLLIN },
			{ .fd = bridge->pty.events, .events = POLLIN },
			{ .fd = bridge->hotplug.uevents, .events = POLLIN },
			{ .fd = bridge->hotplug.keypad.fd, .events = POLLIN },
		};

		if (poll(events, ARRAY_SIZE(events), timeout_ms(bridge)) < 0 && errno != EINTR)
			return fail("cannot wait: %s", strerror(errno));
		if (events[0].revents)
			return 0;
		serve(bridge);
	}
}

/* A client's farewell, such as LCDd's at a shutdown, may still be in the pty. */
static int draw_last_frame(struct bridge *bridge)
{
	uint64_t grace_ends = deadline_after(GRACE_MS);

	for (int i = 0; i < LAST_CHUNKS && read_client(bridge); i++)
		bridge->mirror.hurried = now_ms() >= grace_ends;
	return mirror_finish(&bridge->mirror);
}

static int announce(const struct call *call)
{
	if (option(call, "daemon"))
		return go_to_background();
	puts(call->args[0]);
	fflush(stdout);
	return 0;
}

static int run_at_link(struct bridge *bridge, const struct call *call)
{
	int ret;

	if (link_create(&bridge->link, call->args[0], bridge->pty.name))
		return -1;
	ret = announce(call);
	if (!ret)
		ret = serve_until_stopped(bridge);
	if (!ret)
		ret = draw_last_frame(bridge);
	link_remove(&bridge->link);
	return ret;
}

static int run_on_pty(struct bridge *bridge, const struct call *call)
{
	int ret;

	bridge->group = option(call, "group");
	if (pty_create(&bridge->pty, bridge->group))
		return -1;
	ret = hotplug_start(&bridge->hotplug, option(call, "wait"));
	if (!ret)
		ret = run_at_link(bridge, call);
	hotplug_stop(&bridge->hotplug);
	pty_destroy(&bridge->pty);
	return ret;
}

static int cmd_bridge(struct call *call)
{
	/* It lasts as long as the program, and so does the stand-in. */
	static struct bridge bridge;
	const struct codepage *page;
	int ret;

	if (!*call->args[0])
		return BAD_USAGE;
	if (codepage_find(option(call, "encoding") ?: "raw", &page))
		return -1;
	bridge.standin = lenient_create();
	if (!bridge.standin)
		return fail("out of memory");
	if (mirror_init(&bridge.mirror, bridge.standin, option(call, "save")))
		return -1;
	if (page->base != MO_ENCODING_RAW) {
		decoder_start(&bridge.decoder, bridge.standin, page);
		bridge.mirror.shares_glyphs = true;
	}
	bridge.frame_began = NEVER;
	bridge.mirror_due = NEVER;
	bridge.hotplug.mirror = &bridge.mirror;
	bridge.hotplug.display = call->display;
	bridge.hotplug.device = option(call, "device") ?: getenv("MOCTL_DEVICE");

	/* A log that has been closed is no reason to stop. */
	signal(SIGPIPE, SIG_IGN);
	bridge.signals = open_stop_signals(0);
	if (bridge.signals < 0)
		return -1;
	ret = run_on_pty(&bridge, call);
	close(bridge.signals);
	return ret;
}

COMMAND(bridge) = {
	.summary = "give LCDd, lcd4linux or a serial script a port that draws on the display",
	.usage = "[--wait] [--daemon] [--group NAME] [--encoding NAME] [--save] PATH",
	.details =
	"PATH becomes a link to a pty that speaks the vendor's protocol, until stopped.\n"
	"The group dialout, or NAME, may open it. --wait starts without a display, and\n"
	"--daemon goes to the background once PATH exists. Commands that save act only\n"
	"until the display loses power, unless --save is given. Text is codes of the\n"
	"display's ROM, unless --encoding names utf-8, iso-8859-1, iso-8859-2,\n"
	"iso-8859-5, koi8-r or windows-1252.",
	.options = { "daemon", "encoding=" CODEPAGE_NAMES, "group=GROUP", "save", "wait" },
	.arguments = { "FILE" },
	.min_args = 1, .max_args = 1,
	.run = cmd_bridge,
};
