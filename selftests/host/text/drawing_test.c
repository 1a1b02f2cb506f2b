// SPDX-License-Identifier: GPL-2.0
/* The escapes for bars, tall digits and overlays. */
#include "desk.h"
#include "kselftest_harness.h"

static struct desk desk;

TEST(overlay_takes_the_bytes_while_it_is_on)
{
	struct mo_screen *overlay;

	desk_start(&desk, (struct mo_size){ 8, 2 }, MO_ROM_A00, true);
	desk_print(&desk, "ab\e[<1ocd");
	overlay = mo_stream_overlay(&desk.stream);
	ASSERT_NE(NULL, overlay);
	EXPECT_EQ('c', overlay->cells[0][0]);
	desk_print(&desk, "e\e[<of");
	EXPECT_EQ(NULL, mo_stream_overlay(&desk.stream));
	EXPECT_STREQ("abf", desk_glass(&desk));
}

TEST(bars_and_digits)
{
	desk_start(&desk, (struct mo_size){ 20, 4 }, MO_ROM_A00, true);
	desk_print(&desk, "[\e[<50;;5b]");
	EXPECT_STREQ("[██▋  ]", desk_glass(&desk));
	desk_print(&desk, "\f\e[<9d1");
	desk_print(&desk, "7:0C");
	EXPECT_STREQ("▄█  ▀▀█ █▀█C/ █    █.█ █/ █    █.█ █/▀▀▀   ▀ ▀▀▀", desk_glass(&desk));
}

TEST_HARNESS_MAIN
