// SPDX-License-Identifier: GPL-2.0
/* The bridge's stand-in, given what no sound client sends. The sanitizers watch it. */
#include "kselftest_harness.h"

#include "bridge/standin.h"

#define BYTES_PER_MODEL	20000
#define RESIZE_EVERY	500

static struct standin standin;
static char frame[FRAME_SIZE];

static void imitate(const char *model, unsigned int cols, unsigned int rows)
{
	struct molcd_info info = { .cols = cols, .rows = rows };

	snprintf(info.model, sizeof(info.model), "%s", model);
	standin_imitate(&standin, &info, "unknown");
}

static void feed(const char *bytes)
{
	while (*bytes)
		standin_feed(&standin, *bytes++);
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
		uint8_t byte = 0, replies[MOEMU_REPLIES_SIZE];

		standin_init(&standin);
		for (int i = 0; i < BYTES_PER_MODEL; i++) {
			if (i % RESIZE_EVERY == 0) {
				imitate(model->name, 1 + random() % MOLCD_MAX_COLS,
					1 + random() % MOLCD_MAX_ROWS);
				standin_frame(&standin, frame);
			}
			byte = random_byte(byte);
			standin_feed(&standin, byte);
			standin_output(&standin, replies, sizeof(replies));
		}

		imitate(model->name, 8, 2);
		for (int i = 0; i <= MOLCD_MAX_CELLS; i++)
			feed(" ");
		feed("\376X\376Hback\3767");
		standin_frame(&standin, frame);
		EXPECT_NE(NULL, strstr(frame, "y0;back    \033"))
			TH_LOG("%s", model->name);
		ASSERT_EQ(1, standin_output(&standin, replies, sizeof(replies)));
		EXPECT_EQ(model->type, replies[0]);
	}
}

TEST(longest_frame_fits)
{
	standin_init(&standin);
	feed("\376R\376J\376S\376v");
	for (int i = 0; i < MOLCD_MAX_CELLS; i++)
		standin_feed(&standin, i < MOLCD_GLYPHS ? i : 0xff);
	standin_frame(&standin, frame);
	EXPECT_NE(NULL, strstr(frame, "\033[LG7"));
	EXPECT_LT(strlen(frame), sizeof(frame));
}

/* A display that is being attached may be taken for a smaller one at first. */
TEST(text_outlasts_a_smaller_size)
{
	standin_init(&standin);
	feed("\376G\001\004last row");
	imitate("generic", 20, 2);
	standin_frame(&standin, frame);
	EXPECT_EQ(NULL, strstr(frame, "last row"));
	imitate("lk204-25", 20, 4);
	standin_frame(&standin, frame);
	EXPECT_NE(NULL, strstr(frame, "y3;last row"));
}

TEST(light_that_has_timed_out_stays_off)
{
	standin_init(&standin);
	feed("\376B\001");
	standin_advance(&standin, 59000);
	EXPECT_EQ(1, standin.settings[STANDIN_BACKLIGHT]);
	standin_advance(&standin, 61000);
	EXPECT_EQ(0, standin.settings[STANDIN_BACKLIGHT]);
}

TEST(key_repeats_only_when_the_display_repeats_it)
{
	uint8_t keys[MOEMU_REPLIES_SIZE];

	standin_init(&standin);
	standin_key(&standin, 'B', true);
	standin_advance(&standin, 5000);
	EXPECT_EQ(1, standin_output(&standin, keys, sizeof(keys)));
	standin_repeat_key(&standin);
	standin_advance(&standin, 10000);
	ASSERT_EQ(1, standin_output(&standin, keys, sizeof(keys)));
	EXPECT_EQ('B', keys[0]);

	/* Not after its release, nor for a client that has turned repeating off. */
	standin_key(&standin, 'B', false);
	standin_repeat_key(&standin);
	EXPECT_EQ(0, standin_output(&standin, keys, sizeof(keys)));
	feed("\376`");
	standin_key(&standin, 'B', true);
	standin_repeat_key(&standin);
	EXPECT_EQ(1, standin_output(&standin, keys, sizeof(keys)));
}

TEST(bar_brings_its_glyphs_after_a_bank)
{
	standin_init(&standin);
	feed("\376\300\001\376|\001\001");
	standin_feed(&standin, 0);
	feed("\002");
	standin_frame(&standin, frame);
	EXPECT_NE(NULL, strstr(frame, "\033[LG11818181818181818;"));
}

TEST_HARNESS_MAIN
