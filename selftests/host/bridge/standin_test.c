// SPDX-License-Identifier: GPL-2.0
/* The bridge's stand-in, given what clients send, and garbage. The sanitizers watch it. */
#include "kselftest_harness.h"

#include <iconv.h>
#include <linux/matrix_orbital.h>

#include "bridge/decoder.h"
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

static void start_as(const char *model, unsigned int cols, unsigned int rows)
{
	start();
	imitate(model, cols, rows);
}

static void decode(const char *encoding)
{
	static struct decoder decoder;
	const struct codepage *page;

	if (codepage_find(encoding, &page))
		abort();
	decoder_start(&decoder, standin, page);
}

/* The rows of the frame, with a '|' before each. */
static const char *rows(void)
{
	static char text[FRAME_SIZE];
	char *end = text, *at = frame;

	standin_frame(standin, frame);
	*strstr(frame, "\033[Lc") = '\0';
	while ((at = strstr(at, "\033[Lx0y"))) {
		at = strchr(at, ';') + 1;
		*end++ = '|';
		end = mempcpy(end, at, (strstr(at, "\033[L") ?: strchr(at, '\0')) - at);
	}
	*end = '\0';
	return text;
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

TEST(full_screen_scrolls_only_for_one_more_character)
{
	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		start_as(model->name, 4, 2);
		feed("\376X\376Habcdefgh\376HABCDEFGH");
		EXPECT_STREQ("|ABCD|EFGH", rows());
		feed("I");
		EXPECT_STREQ("|EFGH|I   ", rows());
	}
}

TEST(control_characters_act_on_every_model)
{
	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		bool is_backpack = !strcmp(model->name, "adafruit-backpack");

		start_as(model->name, 4, 4);
		feed("old\fax\b\nb\r\nc\rd");
		/* Its own clients end their rows with a CR. */
		EXPECT_STREQ(is_backpack ? "|a   |b   |c   |d   " : "|a   |b   |d   |    ", rows())
			TH_LOG("%s", model->name);
	}
}

TEST(arguments_never_show)
{
	static const char * const commands[] = {
		"\202rgb", "\320rgb", "\321cr", "\233", "\234n", "\235n", "\236n", "\237n",
		"\266ffdd", "\273ffdd", "\274ffdd", "\304n", "\305n", "\375MOun",
		"\310\002", "\310\001f\020rdd", "\310\001f\021rddd", "\202\376\376\376",
		"\325ABCDEFGHIJKLMNOPQRSTUVWXYabcdefghijklmnopqrstuvwxy",
	};

	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
			start_as(model->name, 4, 1);
			feed("\376");
			feed(commands[i]);
			feed("ok");
			EXPECT_STREQ("|ok  ", rows())
				TH_LOG("%s, FE %02X", model->name, commands[i][0]);
		}
	}
}

TEST(colour_lights_a_backpack)
{
	start_as("adafruit-backpack", 16, 2);
	feed("\376F\376\320\001\002");
	EXPECT_EQ(0, standin_value(standin, LENIENT_BACKLIGHT));
	EXPECT_EQ(0x010203, lenient_feed(standin, 3).colour);
	EXPECT_EQ(1, standin_value(standin, LENIENT_BACKLIGHT));
}

TEST(customer_data_is_as_long_as_the_firmware_has_it)
{
	start_as("lk204-25", 4, 1);
	feed("\3764NoOld");
	EXPECT_STREQ("|Old ", rows());
	lenient_imitate(standin, &(struct lenient_identity){ "lk204-25", "", 4, 1, 0x50, true });
	feed("\376X\3764Sixteen bytes okNew");
	EXPECT_STREQ("|New ", rows());
}

TEST(code_pages_are_the_c_librarys)
{
	static const char * const names[] = {
		"iso-8859-1", "iso-8859-2", "iso-8859-5", "koi8-r", "windows-1252",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		iconv_t reference = iconv_open("UTF-8", names[i]);

		if (reference == (iconv_t)-1)
			SKIP(return, "iconv() lacks %s", names[i]);
		for (int byte = ' '; byte < 0xfe; byte++) {
			char text[] = { byte, 0 }, wanted[16] = "|", *in = text, *out = wanted + 1;
			size_t length = 1, room = sizeof(wanted) - 2;
			bool is_gap = iconv(reference, &in, &length, &out, &room) == (size_t)-1;

			start_as("generic", 1, 1);
			decode(names[i]);
			feed(text);
			/* What is no character, or is a control, is a ROM code. */
			if (is_gap || byte == 0x7f || (wanted[1] == 0xc2 && wanted[2] < 0xa0))
				sprintf(wanted, "|\033[<%uc", (uint8_t)byte);
			EXPECT_STREQ(wanted, rows());
		}
		iconv_close(reference);
	}
}

TEST(character_takes_one_cell_wherever_it_goes)
{
	start_as("lk204-25", 4, 2);
	decode("utf-8");
	feed("äöüßЖe\u0301🇩🇪€");
	EXPECT_STREQ("|äöüß|Жé🇩🇩€", rows());
	feed("ñx\b\376G\002\001~");
	EXPECT_STREQ("|Ж~🇩🇩€|ñ   ", rows());
	/* An accent must not reach back from beyond the edge. */
	feed("\376X\376Dabcde\u0301");
	EXPECT_STREQ("|abcd|    ", rows());
}

TEST(codes_and_arguments_are_not_decoded)
{
	start_as("lk204-25", 4, 1);
	decode("utf-8");
	feed("\376P\303\337\376P\244\377\001\033");
	EXPECT_STREQ("|\033[<223c\033[<255c\033[<1c\033[<27c", rows());
	EXPECT_EQ(0xa4, standin_value(standin, LENIENT_CONTRAST));
}

TEST(garbage_does_no_harm_to_a_decoder)
{
	uint8_t byte = 0;

	start();
	decode("utf-8");
	for (int i = 0; i < 10 * BYTES_PER_MODEL; i++) {
		if (i % RESIZE_EVERY == 0)
			imitate("lk204-25", 1 + random() % MOLCD_MAX_COLS,
				1 + random() % MOLCD_MAX_ROWS);
		byte = random_byte(byte);
		lenient_feed(standin, byte);
	}

	/* Flags make the longest frame. */
	imitate("lk204-25", MOLCD_MAX_COLS, MOLCD_MAX_ROWS);
	for (int i = 0; i <= MOLCD_MAX_CELLS; i++)
		feed(" ");
	feed("\376C\376X");
	for (int i = 0; i < MOLCD_MAX_CELLS; i++)
		feed("🇩🇪");
	EXPECT_EQ(MOLCD_MAX_CELLS * strlen("🇩🇩") + MOLCD_MAX_ROWS, strlen(rows()));
}

TEST_HARNESS_MAIN
