// SPDX-License-Identifier: GPL-2.0
/* Which model has which command, and the ways of the wider family. */
#include "bench.h"

#define BACKPACK	"adafruit-backpack"
#define IN_ALL_FOUR	"34 35 36 37 3d 40 42 43 44 46 47 48 4a 4b 4c 4d 4e 50 51 52 53 54 56 57 " \
			"58 68 6d 6f 73 76 7c 91 93 98 99 c2 c3 "

static bool knows(const char *model, uint8_t opcode)
{
	use(model);
	send("fe");
	moemu_feed(&dev, &opcode, 1);
	return !strstr(violations(), "has no command");
}

/* From the command summaries of the manuals. */
TEST(each_manuals_commands_and_no_others)
{
	static const char *const summaries[][2] = {
		{ MOU, IN_ALL_FOUR "c0 c1 ca cb" },
		{ MOS, IN_ALL_FOUR "3a 3b" },
		{ MOI, IN_ALL_FOUR "c0 c1 ca cb 33 a0" },
		{ LCD, IN_ALL_FOUR "c0 c1 ca cb 33 a0 39 a4" },
	};

	for (int i = 0; i < 4; i++) {
		uint8_t listed[256];
		size_t len = parse(summaries[i][1], listed);

		for (int opcode = 0; opcode < 256; opcode++) {
			EXPECT_EQ(!!memchr(listed, opcode, len), knows(summaries[i][0], opcode))
				TH_LOG("%s FE %02X", summaries[i][0], opcode);
		}
	}
}

static uint8_t random_byte(void)
{
	static const int ranges[] = { 4, 24, 256, 256 };

	return rand() % 5 ? rand() % ranges[rand() % 4] : 0xfe;
}

/* The sanitizers are the other half of this test. */
TEST(every_model_survives_noise_at_any_size_and_switch)
{
	srand(1);
	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		moemu_init(&dev, model);
		EXPECT_CLEAN();
		for (int round = 0; round < 20; round++) {
			must(moemu_resize(&dev, 1 + rand() % 40, 1 + rand() % 4));
			for (int id = 0; id < MOEMU_SWITCHES; id++)
				dev.sw[id] = rand() % (moemu_switches[id].max + 1);
			for (int i = 0; i < 2000; i++) {
				uint8_t byte = random_byte();

				moemu_feed(&dev, &byte, 1);
				ASSERT_TRUE(dev.col <= dev.cols && dev.row < dev.rows);
			}
		}
	}
}

TEST(older_and_vfd_models)
{
	EXAMPLES({ "lcd2041", "", "fe57", "gpo.1", "1" },
		 { "lcd2041 4x1", "", "fe57 01", "glass", "②   " },
		 { "lcd2041", "", "fe99 80", "violation", "no command FE 99" },
		 { "lk204-24-usb", "", "fec0 01", "violation", "no command FE C0" },
		 { "lk202-25", "", "fe6e", "violation", "no command FE 6E" },
		 { "lk202-25", "", "fe35", "violation", "no command FE 35" },
		 { "lk202-25", "id_commands=serial", "fe34 1234 fe35", "reply", "1234" },
		 { "lk202-25", "id_commands=customer", "fe34 1234", "mid_command", "1" },
		 { "lk162-12", "", "fe57 07", "gpo.7", "1" },
		 { "vk204-25", "", "fe59 03", "brightness", "63" },
		 { "vk204-25", "vfd_order=3-brightest", "fe59 03", "brightness", "255" },
		 { "vk204-25", "", "fe91 02" CYCLE, "brightness", "127" },
		 { "vk204-25", "", "fe91 80", "violation", "level is 128" },
		 { "vk204-25", "", "fe50 80", "violation", "no command FE 50" },
		 { "generic", "", "fe51", "violation", "no command FE 51" });
}

TEST(generations_of_the_keypad_models)
{
	EXAMPLES({ "lk204-25", "firmware=0x49", "fe34 1234 fe34 5678 fe35", "reply", "1234" },
		 { "lk204-25", "firmware=0x49", "feca", "violation", "no command FE CA" },
		 { "lk204-25", "", "fe34 1234", "mid_command", "1" },
		 { "lk204-25", "", "feca f5a010" CYCLE, "lock", "16" },
		 { "lk204-7t-1u", "", "feca f5a010" CYCLE, "lock", "0" },
		 { "lk204-24-usb", "firmware=0x73", "fec1", "violation", "no command FE C1" });
}

TEST(sketches)
{
	EXAMPLES({ "lcd2041 2x4", "sketch=answers", "fe43 'aabbccdde'", "glass", "ea|cc|bb|dd" },
		 { "lcd2041", "sketch=answers", "fe37", "reply", "05" },
		 { "lcd2041", "sketch=bare", "fe37", "reply", "" },
		 { "lcd2041 3x1", "sketch=bare", "'a' fe58 fe48 'b'", "glass", "ab " });
}

TEST(backpack)
{
	EXAMPLES({ BACKPACK, "", "fed0 010203" CYCLE, "blue", "3" },
		 { BACKPACK, "", "fed0 010203 fed0 010203 fe99 05 fe98 05",
		   "count.nv_writes", "2" },
		 { BACKPACK, "", "fe52 fe52 fe50 80 fe50 80", "count.nv_writes", "4" },
		 { BACKPACK, "", "fe46 fe99 05", "lit", "1" },
		 { BACKPACK, "", "fe44", "wrap", "1" },
		 { BACKPACK, "", "fe53 fe4b", "block", "0" },
		 { BACKPACK " 4x2", "", "'abc' fe48 'x' 0a0d0c", "glass", "x   |⑤   " },
		 { BACKPACK " 2x4", "saved_rows=2", "fed1 0204 fe58 'aabbccd'", "glass",
		   "aa|dc|  |  " },
		 { BACKPACK " 2x4", "saved_rows=2", "fed1 0204" CYCLE " fe58 'aabbccd'", "glass",
		   "aa|bb|cc|d " },
		 { BACKPACK, "", "fed1 1002", "count.nv_writes", "0" },
		 { BACKPACK, "", "fed1 1404", "violation", "columns is 20" },
		 { BACKPACK, "", "fe36 fe37", "reply", "" },
		 { BACKPACK, "", "fe93", "violation", "no command FE 93" });
}

TEST(backpack_greets_then_clears)
{
	use(BACKPACK);
	moemu_power_cycle(&dev);
	EXPECT_STRNE("", replies());
	EXPECT_KEY("row.1", "Matrix Orbital  ");
	EXPECT_KEY("idle", "0");
	pass(1100 * MOEMU_MS);
	EXPECT_KEY("row.1", "                ");
	EXPECT_KEY("idle", "1");
}

static void tap(uint8_t code)
{
	must(moemu_key(&dev, code, true));
	must(moemu_key(&dev, code, false));
}

TEST(keys_are_sent_as_they_move)
{
	use("lk204-7t-1u");
	tap('B');
	EXPECT_REPLY("42");
	send("fe7e 01");
	tap('H');
	EXPECT_REPLY("4868");
	send("fe60 fe55 03");
	tap('H');
	EXPECT_REPLY("48");
	EXPECT_KEY("debounce", "3");
	EXPECT_NE(NULL, moemu_key(&dev, 'F', true));
}

TEST(a_held_key_repeats)
{
	use("lk202-25");
	must(moemu_key(&dev, 'A', true));
	pass(1300 * MOEMU_MS);
	must(moemu_key(&dev, 'A', false));
	EXPECT_REPLY("414141");
}

TEST(keys_wait_to_be_polled)
{
	use("lk202-25");
	send("fe4f");
	tap('A');
	tap('Y');
	EXPECT_REPLY("");
	send("fe26 fe26 fe26");
	EXPECT_REPLY("c15900");
	tap('A');
	send("fe45 fe26 fe41");
	tap('C');
	EXPECT_REPLY("0043");
}

TEST_HARNESS_MAIN
