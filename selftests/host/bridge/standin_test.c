// SPDX-License-Identifier: GPL-2.0
/* The bridge's stand-in, given what no sound client sends. The sanitizers watch it. */
#include "kselftest_harness.h"

#include <linux/matrix_orbital.h>

#include "bridge/standin.h"
#include "device/moemu.h"

#define BYTES_PER_MODEL	20000
#define RESIZE_EVERY	500

static struct lenient *standin;
static char frame[FRAME_SIZE];

static void start(void)
{
	free(standin);
	standin = lenient_create();
}

static void imitate(const char *model, unsigned int cols, unsigned int rows)
{
	lenient_imitate(standin, &(struct lenient_identity){ model, "unknown", cols, rows, 0 });
}

static void feed(const char *bytes)
{
	while (*bytes)
		lenient_feed(standin, *bytes++);
}

/* Commands with arguments in range are far more likely than among even bytes. */
static uint8_t random_byte(uint8_t previous)
{
	if (previous == 0xfe)
		return random();
	if (random() % 4 == 0)
		return 0xfe;
	return random() % 2 ? random() % 9 : random();
}

TEST(garbage_does_no_lasting_harm)
{
	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		uint8_t byte = 0, replies[LENIENT_OUTPUT_SIZE];

		start();
		for (int i = 0; i < BYTES_PER_MODEL; i++) {
			if (i % RESIZE_EVERY == 0) {
				imitate(model->name, 1 + random() % MOLCD_MAX_COLS,
					1 + random() % MOLCD_MAX_ROWS);
				standin_frame(standin, frame);
			}
			byte = random_byte(byte);
			lenient_feed(standin, byte);
			lenient_output(standin, replies);
		}

		imitate(model->name, 8, 2);
		for (int i = 0; i <= MOLCD_MAX_CELLS; i++)
			feed(" ");
		feed("\376X\376Hback\3767");
		standin_frame(standin, frame);
		EXPECT_NE(NULL, strstr(frame, "y0;back    \033"))
			TH_LOG("%s", model->name);
		ASSERT_EQ(1, lenient_output(standin, replies));
		EXPECT_EQ(model->type, replies[0]);
	}
}

TEST(longest_frame_fits)
{
	start();
	feed("\376R\376J\376S\376v");
	for (int i = 0; i < MOLCD_MAX_CELLS; i++)
		lenient_feed(standin, i < MOLCD_GLYPHS ? i : 0xff);
	standin_frame(standin, frame);
	EXPECT_NE(NULL, strstr(frame, "\033[LG7"));
	EXPECT_LT(strlen(frame), sizeof(frame));
}

/* A display that is being attached may be taken for a smaller one at first. */
TEST(text_outlasts_a_smaller_size)
{
	start();
	feed("\376G\001\004last row");
	imitate("generic", 20, 2);
	standin_frame(standin, frame);
	EXPECT_EQ(NULL, strstr(frame, "last row"));
	imitate("lk204-25", 20, 4);
	standin_frame(standin, frame);
	EXPECT_NE(NULL, strstr(frame, "y3;last row"));
}

TEST(light_that_has_timed_out_stays_off)
{
	start();
	feed("\376B\001");
	lenient_advance(standin, 59000);
	EXPECT_EQ(1, standin_value(standin, LENIENT_BACKLIGHT));
	lenient_advance(standin, 61000);
	EXPECT_EQ(0, standin_value(standin, LENIENT_BACKLIGHT));
}

TEST(key_repeats_only_when_the_display_repeats_it)
{
	uint8_t keys[LENIENT_OUTPUT_SIZE];

	start();
	lenient_key(standin, 'B', true);
	lenient_advance(standin, 5000);
	EXPECT_EQ(1, lenient_output(standin, keys));
	lenient_repeat_key(standin);
	lenient_advance(standin, 10000);
	ASSERT_EQ(1, lenient_output(standin, keys));
	EXPECT_EQ('B', keys[0]);

	/* Not after its release, nor for a client that has turned repeating off. */
	lenient_key(standin, 'B', false);
	lenient_repeat_key(standin);
	EXPECT_EQ(0, lenient_output(standin, keys));
	feed("\376`");
	lenient_key(standin, 'B', true);
	lenient_repeat_key(standin);
	EXPECT_EQ(1, lenient_output(standin, keys));

	/* Nor by itself, once the client has turned repeating on again. */
	feed("\376~");
	lenient_feed(standin, 0);
	lenient_advance(standin, 15000);
	EXPECT_EQ(0, lenient_output(standin, keys));
}

TEST(bar_brings_its_glyphs_after_a_bank)
{
	start();
	feed("\376\300\001\376|\001\001");
	lenient_feed(standin, 0);
	feed("\002");
	standin_frame(standin, frame);
	EXPECT_NE(NULL, strstr(frame, "\033[LG11818181818181818;"));
}

TEST_HARNESS_MAIN
