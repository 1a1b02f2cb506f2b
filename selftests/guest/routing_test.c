// SPDX-License-Identifier: GPL-2.0
/* A key acts only on what is on show: overlays that take the keys, and the idle timeout. */
#include <signal.h>

#include "keys.h"

#define DIALOG		MOLCD_OVERLAY_KEYS
#define URGENT		MOLCD_OVERLAY_URGENT
#define MAX_OVERLAYS	4

/* Returns a file that has an overlay with this text, once the display has been sent all. */
static int open_overlay(const struct lcd *lcd, unsigned int flags, const char *text)
{
	int file = lcd_open(lcd, O_RDWR | O_NONBLOCK);

	if (dprintf(file, "\033[<1;%uo%s", flags, text) < 0 || fsync(file))
		abort();
	return file;
}

/* The letter of the next key that has exactly these flags, or 0. */
static char next_letter(int file, unsigned int flags)
{
	struct pollfd waiting = { file, POLLIN };
	struct molcd_key key;

	while (poll(&waiting, 1, rig_patience_ms()) > 0 && read(file, &key, sizeof(key)) > 0)
		if (key.flags == flags)
			return key.code == KEY_MACRO1 + key.scan_code ? 'A' + key.scan_code : '?';
	return 0;
}

static int read_error(int file, size_t size)
{
	struct molcd_key key;

	return read(file, &key, size) < 0 ? errno : 0;
}

static int read_blocking(void *file)
{
	return fcntl(*(int *)file, F_SETFL, 0) ?: -read_error(*(int *)file, 4);
}

TEST_F(display, only_an_overlay_that_takes_keys_can_be_read)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int notice = open_overlay(lcd, 0, "notice"), dialog = open_overlay(lcd, DIALOG, "dialog");
	pid_t reader;

	EXPECT_EQ(EINVAL, read_error(notice, sizeof(struct molcd_key)));
	EXPECT_EQ(EINVAL, read_error(dialog, 1));
	EXPECT_EQ(EAGAIN, read_error(dialog, sizeof(struct molcd_key)));

	reader = rig_fork(read_blocking, &dialog);
	ASSERT_EQ(0, tap(lcd, 'A'));
	EXPECT_EQ(0, rig_join(reader));
	reader = rig_fork(read_blocking, &dialog);
	ASSERT_EQ(0, lcd_unplug(lcd));
	EXPECT_EQ(-ENODEV, rig_join(reader));
	close(notice);
	close(dialog);
}

/* Holds a key on a menu, and opens a question. Returns whether that got nothing of the key. */
static bool held_key_spares_question(const struct lcd *lcd, int keypad)
{
	int menu = open_overlay(lcd, DIALOG, "menu"), question;
	bool spared = !emu_do(lcd, "press D") && next_letter(menu, 0) == 'D' &&
		      has_resent(lcd, 2) && next_letter(menu, MOLCD_KEY_REPEAT) == 'D';

	question = open_overlay(lcd, DIALOG, "sure?");
	spared = spared && has_resent(lcd, 3) && has_no_key(question) && has_no_key(menu) &&
		 has_no_event(keypad);
	spared = !let_go(lcd, 'D') && spared && !tap(lcd, 'E') && next_letter(question, 0) == 'E';
	close(question);
	close(menu);
	return spared;
}

TEST_F(display, held_key_stays_with_what_it_was_pressed_on)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd), menu;
	bool spared = false;

	for (int tries = 0; tries < HOLD_TRIES && !spared; tries++)
		spared = held_key_spares_question(lcd, keypad);
	EXPECT_TRUE(spared);

	/* A reader that has seen the press must see the release. */
	ASSERT_EQ(0, lcd_sync(lcd) ?: emu_do(lcd, "press F"));
	EXPECT_EQ(CODE('F'), next_key(keypad));
	menu = open_overlay(lcd, DIALOG, "menu");
	ASSERT_EQ(0, emu_do(lcd, "release F"));
	EXPECT_EQ(-CODE('F'), next_key(keypad));
	EXPECT_TRUE(has_no_key(menu));
	close(menu);
	close(keypad);
}

TEST_F(display, key_before_the_dialog_is_on_the_glass_is_dropped)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd), dialog = lcd_open(lcd, O_RDWR | O_NONBLOCK);

	/* The release of B tells that the driver has had the key that came before it. */
	ASSERT_EQ(0, lcd_print(lcd, "idle") ?: lcd_sync(lcd) ?: emu_do(lcd, "noise 42"));
	EXPECT_EQ(CODE('B'), next_key(keypad));
	ASSERT_EQ(0, lcd_block(lcd, true));
	ASSERT_GT(dprintf(dialog, "\033[<1;1oPower off?"), 0);
	ASSERT_EQ(0, emu_do(lcd, "noise 416162"));
	EXPECT_EQ(-CODE('B'), next_key(keypad));
	ASSERT_EQ(0, lcd_block(lcd, false));

	EXPECT_GLASS(lcd, "Power off?");
	ASSERT_EQ(0, lcd_sync(lcd) ?: tap(lcd, 'C'));
	EXPECT_EQ('C', next_letter(dialog, 0));
	EXPECT_TRUE(has_no_event(keypad));
	close(dialog);
	close(keypad);
}

TEST_F(display, i2c_is_polled_for_a_dialog)
{
	struct lcd *lcd = START(LCD_I2C, "lk204-25");
	int dialog;

	ASSERT_EQ(0, tap(lcd, 'X'));
	dialog = open_overlay(lcd, DIALOG, "dialog");
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (emu_number(lcd, "count.op.26") > 0)
			break;
	ASSERT_EQ(0, tap(lcd, 'A'));
	EXPECT_EQ('A', next_letter(dialog, 0));
	close(dialog);
}

/* What the seeded test expects: the overlays that exist, from the oldest on. */
struct pile {
	struct overlay {
		int file;
		unsigned int flags;
		char text[8];
	} overlays[MAX_OVERLAYS];
	int count;
};

static struct overlay *on_show(struct pile *pile)
{
	for (int i = pile->count - 1; i >= 0; i--)
		if (pile->overlays[i].flags & URGENT)
			return &pile->overlays[i];
	return pile->count ? &pile->overlays[pile->count - 1] : NULL;
}

/* Leaves the last copy of @file with a child, and kills that. */
static void kill_holder(int file)
{
	pid_t holder = fork();

	if (!holder)
		_exit(pause());
	close(file);
	rig_end(holder, SIGKILL);
}

static void end_overlay(struct pile *pile, int index, bool killed)
{
	struct overlay *overlay = &pile->overlays[index];

	if (killed)
		kill_holder(overlay->file);
	else if (dprintf(overlay->file, "\033[<o") < 0 || close(overlay->file))
		abort();
	memmove(overlay, overlay + 1, (--pile->count - index) * sizeof(*overlay));
}

static void expect_routed(struct __test_metadata *_metadata, struct lcd *lcd, struct pile *pile,
			  int keypad, char letter)
{
	struct overlay *shown = on_show(pile);

	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_GLASS(lcd, shown ? shown->text : "shared");
	ASSERT_EQ(0, tap(lcd, letter));
	ASSERT_TRUE(shown && shown->flags & DIALOG ? next_letter(shown->file, 0) == letter :
						     tapped(keypad, CODE(letter)));

	EXPECT_TRUE(has_no_event(keypad));
	for (int i = 0; i < pile->count; i++)
		EXPECT_TRUE(&pile->overlays[i] == shown || has_no_key(pile->overlays[i].file));
}

TEST_F(display, seeded_dialogs_notices_kills_and_unplugs)
{
	for (unsigned int round = 0; round < (rig_runs_full_counts() ? 20 : 4); round++) {
		struct lcd *lcd = START(round % 2 ? LCD_I2C : LCD_PTY, "lk202-25");
		int keypad = open_keypad(lcd);
		unsigned int seed = round;
		struct pile pile = {};

		ASSERT_EQ(0, lcd_print(lcd, "shared"));
		for (int step = 0; step < 15; step++) {
			unsigned int choice = rand_r(&seed) >> 4, detail = rand_r(&seed) >> 4;

			if (pile.count == MAX_OVERLAYS || (pile.count && choice % 5 < 2)) {
				end_overlay(&pile, detail % pile.count, choice % 2);
			} else {
				struct overlay *overlay = &pile.overlays[pile.count++];

				overlay->flags = detail % 4;
				sprintf(overlay->text, "step %c", 'a' + step);
				overlay->file = open_overlay(lcd, overlay->flags, overlay->text);
			}
			expect_routed(_metadata, lcd, &pile, keypad, 'A' + step);
		}

		ASSERT_EQ(0, emu_do(lcd, "press L") ?: lcd_unplug(lcd));
		for (int i = 0; i < pile.count; i++) {
			struct pollfd hangup = { pile.overlays[i].file };

			EXPECT_EQ(1, poll(&hangup, 1, rig_patience_ms()));
			close(hangup.fd);
		}
		close(keypad);
	}
}

static int go_dark(const struct lcd *lcd)
{
	return lcd_set(lcd, "idle_timeout", "1") ?: emu_wait(lcd, "lit", "0");
}

/* The light may be off again before anybody looks, so this counts the commands. */
static int wait_for_light_commands(const struct lcd *lcd, long long count)
{
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (emu_number(lcd, "count.op.42") >= count)
			return 0;
	return -ETIMEDOUT;
}

TEST_F(display, key_that_lights_an_idle_display_does_nothing_else)
{
	static const enum lcd_bus buses[] = { LCD_PTY, LCD_I2C };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd *lcd = START(buses[i], "lk204-25");
		int dialog;

		EXPECT_ATTR(lcd, "idle_timeout", "0");
		ASSERT_EQ(0, lcd_set(lcd, "remember", "1") ?: lcd_print(lcd, "up"));
		ASSERT_EQ(0, zero_counters(lcd) ?: go_dark(lcd));
		EXPECT_ATTR(lcd, "backlight", "1");
		/* Nobody has the keypad open. */
		ASSERT_EQ(0, tap(lcd, 'A'));
		EXPECT_EQ(0, wait_for_light_commands(lcd, 1));

		ASSERT_EMU(lcd, "lit", "0");
		dialog = open_overlay(lcd, DIALOG, "dialog");
		EXPECT_EQ(0, wait_for_light_commands(lcd, 2));

		ASSERT_EMU(lcd, "lit", "0");
		ASSERT_EQ(0, tap(lcd, 'B'));
		EXPECT_EQ(0, wait_for_light_commands(lcd, 3));
		ASSERT_EQ(0, lcd_set(lcd, "idle_timeout", "0") ?: tap(lcd, 'C'));
		EXPECT_EQ('C', next_letter(dialog, 0));
		EXPECT_EMU(lcd, "lit", "1");
		EXPECT_WRITES(lcd, 0);
		close(dialog);
	}
}

TEST_F(display, idle_display_stays_dark_until_somebody_is_there)
{
	struct lcd *lcd = START(.model = "lk204-25");
	int keypad = open_keypad(lcd);

	ASSERT_EQ(0, lcd_print(lcd, "up") ?: go_dark(lcd) ?: zero_counters(lcd));
	ASSERT_EQ(0, lcd_print(lcd, "\033[L+!") ?: lcd_set(lcd, "backlight_timeout", "2"));
	ASSERT_EQ(0, emu_do(lcd, "power-cycle") ?: lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_EMU(lcd, "lit", "0");
	EXPECT_GLASS(lcd, "up!");

	/* No key lights a backlight that is set to off, so none is spent on that. */
	ASSERT_EQ(0, lcd_set(lcd, "backlight", "0") ?: zero_counters(lcd) ?: tap(lcd, 'A'));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	EXPECT_EQ(0, emu_count(lcd, "op.42"));
	close(keypad);

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "1") ?: emu_wait(lcd, "lit", "0"));
	ASSERT_EQ(0, lcd_detach(lcd));
	EXPECT_EMU(lcd, "lit", "1");
}

TEST_F(display, idle_timeout_and_what_would_wear_or_ignore_it)
{
	struct lcd *lcd = START(.model = "adafruit-backpack", .size = "16x2");

	ASSERT_EQ(0, lcd_print(lcd, "up") ?: zero_counters(lcd) ?: go_dark(lcd));
	EXPECT_WRITES(lcd, 0);
	ASSERT_EQ(0, lcd_set(lcd, "brightness", "9") ?: lcd_sync(lcd));
	EXPECT_EMU(lcd, "lit", "0");

	lcd = START(.model = "mou-al202");
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "idle_timeout", "86401"));
	ASSERT_EQ(0, go_dark(lcd) ?: lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_COMMANDS));
	EXPECT_EMU(lcd, "lit", "1");
	EXPECT_EQ(-EPERM, lcd_set(lcd, "idle_timeout", "5"));
	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "0") ?: emu_wait(lcd, "lit", "0"));

	/* An unknown display may save every command. */
	ASSERT_EQ(0, lcd_set(lcd, "model", "generic"));
	EXPECT_FALSE(lcd_has(lcd, "idle_timeout"));
	EXPECT_EMU(lcd, "lit", "1");
}

TEST_HARNESS_MAIN
