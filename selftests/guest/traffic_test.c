// SPDX-License-Identifier: GPL-2.0
/* What goes over the wire, and what does not. These count; "make bench" times. */
#include <pthread.h>
#include <signal.h>

#include "harness.h"

#define TRACING		"/sys/kernel/tracing/"
#define BYTES_A_SECOND	1920
#define DISPLAYS	32

static int wait_for_counter(const struct lcd *lcd, const char *name, long long least)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (lcd_statistic(lcd, name) >= least)
			return 0;
	return -ETIMEDOUT;
}

/* Empties the trace, and records @events from now on. */
static int trace_only(const char *events)
{
	return -rig_run("cd " TRACING " && echo '%s' >set_event && : >trace", events);
}

static bool traced(const char *text)
{
	return !rig_run("grep -qF '%s' " TRACING "trace", text);
}

FIXTURE(wire) {
	struct lcd lcd;
};

FIXTURE_VARIANT(wire) {
	struct lcd_config config;
};

FIXTURE_VARIANT_ADD(wire, tty) {
	{ .bus = LCD_PTY }
};

FIXTURE_VARIANT_ADD(wire, serdev) {
	{ .bus = LCD_SERDEV }
};

/* Its keypad is not open, and so is not polled. */
FIXTURE_VARIANT_ADD(wire, i2c) {
	{ .bus = LCD_I2C, .model = "lk202-25" }
};

FIXTURE_SETUP(wire)
{
	ASSERT_EQ(0, lcd_start(&self->lcd, &variant->config));
	ASSERT_EQ(0, lcd_print(&self->lcd, "\fCPU 10%%  Load 0.02\nUp 12d 04:53:31"));
	ASSERT_GLASS(&self->lcd, "CPU 10%  Load 0.02", "Up 12d 04:53:31");
	ASSERT_EQ(0, emu_settle(&self->lcd));
	ASSERT_EQ(0, emu_do(&self->lcd, "zero"));
}

FIXTURE_TEARDOWN(wire)
{
	trace_only("");
	LCD_STOP(&self->lcd);
}

TEST_F(wire, only_changed_cells_are_sent)
{
	static const struct {
		const char *top, *bottom;
		int bytes;
	} frames[] = {
		{ "CPU 10%  Load 0.02", "Up 12d 04:53:31", 0 },
		/* A step back; a goto; two gotos; a goto, and on over two cells. */
		{ "CPU 10%  Load 0.02", "Up 12d 04:53:32", 2 + 1 },
		{ "CPU 90%  Load 0.02", "Up 12d 04:53:32", 4 + 1 },
		{ "CPU 90%  Load 7.02", "Up 12d 04:53:33", 2 * (4 + 1) },
		{ "CPU 90%  Load 6.03", "Up 12d 04:53:33", 4 + 4 },
		/* On over the end of the row; home. */
		{ "CPU 90%  Load 6.03", "up 12d 04:53:33", 2 + 1 },
		{ "GPU 90%  Load 6.03", "up 12d 04:53:33", 2 + 1 },
		{ "GPU 90%  Load 6.03", "up 12d 04:53:33", 0 },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		ASSERT_EQ(0, emu_do(lcd, "zero"));
		ASSERT_EQ(0, lcd_print(lcd, "\f%s\n%s", frames[i].top, frames[i].bottom));
		EXPECT_EQ(frames[i].bytes, emu_count(lcd, "bytes"))
			TH_LOG("frame %zu", i);
		EXPECT_GLASS(lcd, frames[i].top, frames[i].bottom);
		EXPECT_EQ(0, emu_number(lcd, "count.blankings"));
	}

	ASSERT_EQ(0, lcd_print(lcd, "\f"));
	EXPECT_GLASS(lcd, "");
	EXPECT_EQ(2, emu_count(lcd, "bytes"));
}

/* The kernel's own trace of work items does not depend on the driver's counting. */
TEST_F(wire, idle_display_gets_no_bytes_and_no_work)
{
	struct lcd *lcd = &self->lcd;
	long long wakeups = lcd_statistic(lcd, "wakeups");

	ASSERT_EQ(0, trace_only("workqueue_execute_start"));
	sleep(1);
	EXPECT_FALSE(traced("[matrix_orbital"));
	EXPECT_EQ(wakeups, lcd_statistic(lcd, "wakeups"));
	EXPECT_EQ(0, emu_number(lcd, "count.bytes"));
	EXPECT_EQ(0, emu_number(lcd, "count.i2c_messages"));

	ASSERT_EQ(0, lcd_print(lcd, "\fawake"));
	EXPECT_GLASS(lcd, "awake");
	EXPECT_TRUE(traced("[matrix_orbital"));
	EXPECT_LT(wakeups, lcd_statistic(lcd, "wakeups"));
}

FIXTURE(traffic) {
	struct lcd lcd[DISPLAYS];
};

FIXTURE_SETUP(traffic)
{
}

FIXTURE_TEARDOWN(traffic)
{
	trace_only("");
	for (int i = 0; i < DISPLAYS; i++)
		LCD_STOP(&self->lcd[i]);
}

TEST_F(traffic, log_is_scrolled_by_the_display)
{
	static const char *const options[] = {
		"--set scroll_when=at-once --set wrap_when=next-char",
		"--set scroll_when=next-char --preset remember=1",
	};
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		LCD_START(lcd, .model = "mos-al204", .options = options[i]);
		ASSERT_EQ(0, lcd_set(lcd, "scroll", "1"));
		ASSERT_EQ(0, lcd_print(lcd, "aaaaaaaaaa\nbbbbbbbbbb\ncccccccccc\ndddddddddd\n"));
		ASSERT_EQ(0, lcd_sync(lcd));
		ASSERT_EQ(0, emu_do(lcd, "zero"));

		ASSERT_EQ(0, lcd_print(lcd, "next line\n"));
		ASSERT_EQ(0, lcd_sync(lcd));
		ASSERT_EQ(0, lcd_print(lcd, "one of twenty cells.\n"));
		EXPECT_EQ(2, emu_count(lcd, "scrolls"));
		EXPECT_GLASS(lcd, "cccccccccc", "dddddddddd", "next line", "one of twenty cells.");
		EXPECT_EQ(0, emu_number(lcd, "count.nv_writes"));
		LCD_STOP(lcd);
	}
}

struct flood {
	struct lcd *lcd;
	char rows[4][21];
	long long frames;
	bool over;
	int error;
};

static void *write_flood(void *argument)
{
	struct flood *flood = argument;

	while (!flood->error && !__atomic_load_n(&flood->over, __ATOMIC_RELAXED)) {
		for (int cell = 0; cell < 80; cell++)
			flood->rows[cell / 20][cell % 20] = 'a' + random() % 26;
		flood->error = lcd_print(flood->lcd, "\f%s\n%s\n%s\n%s", flood->rows[0],
					 flood->rows[1], flood->rows[2], flood->rows[3]);
		flood->frames++;
	}
	return NULL;
}

static int wait_for_change(const struct lcd *lcd, int row)
{
	char before[64], key[8];

	snprintf(key, sizeof(key), "row.%d", row);
	snprintf(before, sizeof(before), "%s", emu_string(lcd, key));
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (strcmp(before, emu_string(lcd, key)))
			return 0;
	return -ETIMEDOUT;
}

TEST_F(traffic, flood_reaches_every_row_and_ends_exactly)
{
	struct flood flood = { .lcd = self->lcd };
	long long start, frames, bytes;
	struct lcd *lcd = self->lcd;
	pthread_t writer;

	LCD_START(lcd, .model = "lk204-25");
	ASSERT_EQ(0, lcd_print(lcd, "A first screen"));
	ASSERT_EQ(0, lcd_sync(lcd));
	frames = lcd_statistic(lcd, "frames");
	start = rig_now_ms();
	ASSERT_EQ(0, emu_do(lcd, "zero"));

	ASSERT_EQ(0, pthread_create(&writer, NULL, write_flood, &flood));
	for (int round = 1; round <= 5; round++) {
		for (int row = 1; row <= 4; row++)
			EXPECT_EQ(0, wait_for_change(lcd, row));
		EXPECT_EQ(0, lcd_set(lcd, "gpo1", "%d", round % 2));
		EXPECT_EMU(lcd, "gpo.1", "%d", round % 2);
		/* Even now, it has an end. */
		EXPECT_EQ(0, fsync(lcd->fd));
	}
	__atomic_store_n(&flood.over, true, __ATOMIC_RELAXED);
	pthread_join(writer, NULL);
	EXPECT_EQ(0, flood.error);

	EXPECT_GLASS(lcd, flood.rows[0], flood.rows[1], flood.rows[2], flood.rows[3]);
	EXPECT_EQ(0, emu_count(lcd, "blankings"));
	EXPECT_EQ(frames + flood.frames, lcd_statistic(lcd, "frames"));
	EXPECT_GT(lcd_statistic(lcd, "coalesced_frames"), 0);
	EXPECT_LT(lcd_statistic(lcd, "coalesced_frames"), flood.frames);
	/* A pty would have taken any number. */
	bytes = emu_number(lcd, "count.bytes");
	EXPECT_LE(bytes, (rig_now_ms() - start) * BYTES_A_SECOND / 1000);
}

/* With its emulator stopped, a worker is stuck in a transfer until that times out. */
TEST_F(traffic, stalled_display_delays_no_other)
{
	struct lcd *stalled = &self->lcd[0], *other = &self->lcd[1];
	long long wakeups, bytes;

	LCD_START(stalled, .bus = LCD_I2C);
	LCD_START(other, .bus = LCD_I2C);
	wakeups = lcd_statistic(stalled, "wakeups");
	bytes = lcd_statistic(stalled, "bytes");

	kill(stalled->emulator, SIGSTOP);
	EXPECT_EQ(0, lcd_print(stalled, "late"));
	EXPECT_EQ(0, wait_for_counter(stalled, "wakeups", wakeups + 1));
	EXPECT_EQ(0, lcd_print(other, "on time"));
	EXPECT_GLASS(other, "on time");
	EXPECT_EQ(0, lcd_print(stalled, " still"));
	EXPECT_EQ(0, lcd_statistic(stalled, "errors"));
	EXPECT_EQ(bytes, lcd_statistic(stalled, "bytes"));

	kill(stalled->emulator, SIGCONT);
	EXPECT_GLASS(stalled, "late still");
}

TEST_F(traffic, each_of_32_displays_gets_the_same_bytes)
{
	char text[16];

	for (int i = 0; i < DISPLAYS; i++)
		LCD_START(&self->lcd[i], .bus = LCD_I2C);
	for (int i = 0; i < DISPLAYS; i++)
		ASSERT_EQ(0, lcd_print(&self->lcd[i], "display %02d", i));
	for (int i = 0; i < DISPLAYS; i++) {
		snprintf(text, sizeof(text), "display %02d", i);
		EXPECT_GLASS(&self->lcd[i], text);
		EXPECT_EQ(emu_count(&self->lcd[0], "bytes"), emu_count(&self->lcd[i], "bytes"));
	}
}

TEST_F(traffic, tracepoints_show_commands_text_and_replies)
{
	static const enum lcd_bus buses[] = { LCD_PTY, LCD_I2C };
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		ASSERT_EQ(0, trace_only("matrix_orbital:*"));
		LCD_START(lcd, .bus = buses[i], .options = "--set firmware=0x73");
		EXPECT_ATTR(lcd, "firmware_version", "7.3");
		/* An argument that looks like a prefix must not start a command. */
		EXPECT_EQ(0, lcd_set(lcd, "brightness", "254"));
		EXPECT_EQ(0, lcd_print(lcd, "Z"));
		EXPECT_EQ(0, lcd_sync(lcd));

		EXPECT_TRUE(traced("matrix_orbital_command: display=0 bytes=fe 36"));
		EXPECT_TRUE(traced("matrix_orbital_reply: display=0 bytes=73"));
		EXPECT_TRUE(traced("matrix_orbital_command: display=0 bytes=fe 99 fe"));
		EXPECT_TRUE(traced("matrix_orbital_text: display=0 bytes=5a"));
		/* Together, they have every byte once. Linux 6.1 leaves out some blanks. */
		EXPECT_EQ(0, rig_run("[ $(sed -nE '%s' %s | tr -d ' \\n' | wc -c) = %lld ]",
				     "s/.*_(command|text):.*=//p", TRACING "trace",
				     2 * emu_number(lcd, "count.bytes")));
		LCD_STOP(lcd);
	}
}

TEST_F(traffic, counters_agree_with_the_display)
{
	struct lcd *lcd = self->lcd;

	LCD_START(lcd, .bus = LCD_I2C);
	EXPECT_EQ(0, lcd_statistic(lcd, "retries"));
	ASSERT_EQ(0, emu_do(lcd, "nak 30 1"));
	ASSERT_EQ(0, lcd_print(lcd, "Every third byte\nis refused"));
	EXPECT_GLASS(lcd, "Every third byte", "is refused");
	EXPECT_GT(emu_count(lcd, "naks"), 0);
	ASSERT_EQ(0, emu_do(lcd, "nak 0"));
	EXPECT_EQ(emu_number(lcd, "count.naks"), lcd_statistic(lcd, "retries"));
	EXPECT_EQ(emu_number(lcd, "count.bytes"), lcd_statistic(lcd, "bytes"));

	EXPECT_EQ(0, lcd_statistic(lcd, "nv_writes"));
	EXPECT_EQ(0, lcd_set(lcd, "remember", "1"));
	EXPECT_EQ(0, lcd_set(lcd, "contrast", "1"));
	EXPECT_EQ(0, lcd_set(lcd, "brightness", "2"));
	EXPECT_EQ(2, emu_count(lcd, "nv_writes"));
	EXPECT_EQ(2, lcd_statistic(lcd, "nv_writes"));

	EXPECT_EQ(0, lcd_statistic(lcd, "errors"));
	ASSERT_EQ(0, emu_do(lcd, "dead 1"));
	EXPECT_EQ(-EIO, lcd_set(lcd, "gpo1", "1"));
	EXPECT_GT(lcd_statistic(lcd, "errors"), 0);
	ASSERT_EQ(0, emu_do(lcd, "dead 0"));
}

TEST_HARNESS_MAIN
