// SPDX-License-Identifier: GPL-2.0
/* Arduino sketches that pose as a Matrix Orbital display. */
#include "requests.h"

#define ROWS	"first row of twenty.", "second of the twenty", "third row of twenty.", \
		"fourth of the twenty"

TEST_F(display, is_detected_after_its_reset_and_gets_full_rows)
{
	struct lcd *lcd = START(.model = "lcd2041", .detect = true,
				.options = "--set sketch=answers --set boot_ms=1000");

	EXPECT_ATTR(lcd, "size", "20x4");
	ASSERT_EQ(0, lcd_print(lcd, "%s\n%s\n%s\n%s", ROWS));
	EXPECT_GLASS(lcd, ROWS);
}

TEST_F(display, declared_one_that_never_answers_loses_no_text)
{
	struct lcd *lcd = &self->lcd;

	LCD_POWER_ON(lcd, .model = "lcd2041", .options = "--set sketch=bare --set boot_ms=1000");
	ASSERT_EQ(0, lcd_attach_with(lcd, "moctl attach --model lcd2041 $TTY >/dev/null"));
	ASSERT_EQ(0, rig_run("until grep -qx lcd2041 %s/model; do sleep 0.1; done", lcd->sysfs));
	ASSERT_EQ(0, lcd_print(lcd, "hi"));
	EXPECT_GLASS(lcd, "hi");

	ASSERT_EQ(0, lcd_set(lcd, "scroll", "1") ?: lcd_print(lcd, "\f%s\n%s\n%s\n%s", ROWS));
	EXPECT_GLASS(lcd, ROWS);
	ASSERT_EQ(0, lcd_print(lcd, "\fend"));
	EXPECT_GLASS(lcd, "end");
}

TEST_HARNESS_MAIN
