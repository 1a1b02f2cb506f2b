// SPDX-License-Identifier: GPL-2.0
/* Keypads as input devices: pushed on a serial port, polled on I2C. */
#include <signal.h>

#include "keys.h"

static int wait_for_line(const char *file, const char *text)
{
	char content[8192];

	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (!rig_read(file, content, sizeof(content)) && strstr(content, text))
			return 0;
	rig_log("no \"%s\" in:\n%s", text, content);
	return -ETIMEDOUT;
}

TEST_F(display, evtest)
{
	struct lcd *lcd = START(.model = "lk204-7t-1u", .detect = true);
	pid_t evtest = rig_spawn("evtest --grab %s >/tmp/evtest", keypad_node(lcd));

	ASSERT_EQ(0, wait_for_line("/tmp/evtest", "Testing"));
	ASSERT_EQ(0, emu_do(lcd, "press B"));
	EXPECT_EQ(0, wait_for_line("/tmp/evtest", "(KEY_UP), value 1"));
	ASSERT_EQ(0, emu_do(lcd, "release B"));
	EXPECT_EQ(0, wait_for_line("/tmp/evtest", "(KEY_UP), value 0"));
	ASSERT_EQ(0, tap(lcd, 'G'));
	EXPECT_EQ(0, wait_for_line("/tmp/evtest", "(MSC_SCAN), value 06"));
	EXPECT_EQ(0, wait_for_line("/tmp/evtest", "(KEY_ESC), value 0"));
	EXPECT_SENT(lcd, "");
	rig_end(evtest, SIGKILL);
}

TEST_F(display, every_key_and_remapping)
{
	struct lcd *lcd = START(.model = "lk202-25");
	unsigned int mapping[] = { 'C' - 'A', KEY_F5 }, beyond[] = { 128, KEY_F5 };
	int keypad = open_keypad(lcd);

	for (char letter = 'A'; letter <= 'Y'; letter++) {
		ASSERT_EQ(0, tap(lcd, letter));
		ASSERT_TRUE(tapped(keypad, CODE(letter)));
	}

	EXPECT_EQ(-1, ioctl(keypad, EVIOCSKEYCODE, beyond));
	ASSERT_EQ(0, ioctl(keypad, EVIOCSKEYCODE, mapping));
	ASSERT_EQ(0, emu_do(lcd, "noise 005a7b40"));
	ASSERT_EQ(0, tap(lcd, 'C'));
	EXPECT_TRUE(tapped(keypad, KEY_F5));

	/* After a loss of power it sends no releases, but every press still counts. */
	ASSERT_EQ(0, emu_do(lcd, "noise 4141"));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	EXPECT_EQ(CODE('A'), next_key(keypad));
	close(keypad);
}

TEST_F(display, other_key_codes)
{
	static const enum lcd_bus buses[] = { LCD_PTY, LCD_I2C };
	unsigned int mapping[] = { SCAN('1'), KEY_F1 };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd *lcd = START(buses[i], "lk204-25", .options = "--set key_codes=any");
		int keypad = open_keypad(lcd);

		ASSERT_EQ(0, lcd_sync(lcd) ?: tap(lcd, '!'));
		EXPECT_EQ(SCAN('!'), next_value(keypad, EV_MSC, MSC_SCAN));

		/* The releases of these two have the codes of A and Q, and the version is P. */
		ASSERT_EQ(0, ioctl(keypad, EVIOCSKEYCODE, mapping));
		ASSERT_EQ(0, tap(lcd, '1'));
		EXPECT_TRUE(tapped(keypad, KEY_F1));
		EXPECT_EQ(0, send_raw(lcd, "36", 0) ?: tap(lcd, 'B'));
		EXPECT_TRUE(tapped(keypad, CODE('B')));
		close(keypad);
	}
}

/* Whether a press and two repeats come. The key is then still held. */
static bool holds_and_repeats(const struct lcd *lcd, int keypad, char letter)
{
	for (int tries = 0; tries < HOLD_TRIES; tries++) {
		if (emu_do(lcd, "press %c", letter) ||
		    next_value(keypad, EV_KEY, CODE(letter)) != 1)
			return false;
		if (next_value(keypad, EV_KEY, CODE(letter)) == REPEAT &&
		    next_value(keypad, EV_KEY, CODE(letter)) == REPEAT)
			return true;
		if (let_go(lcd, letter))
			return false;
		has_no_event(keypad);
	}
	return false;
}

TEST_F(display, held_key_repeats)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd);

	ASSERT_TRUE(holds_and_repeats(lcd, keypad, 'D'));
	ASSERT_EQ(0, emu_do(lcd, "release D"));
	EXPECT_EQ(-CODE('D'), next_key(keypad));

	/* The repeating must end with the device. */
	ASSERT_EQ(0, emu_do(lcd, "press E"));
	EXPECT_EQ(CODE('E'), next_key(keypad));
	ASSERT_EQ(0, lcd_unplug(lcd));
	close(keypad);
}

/* Counts the presses and repeats up to the next release. */
static int events_until_release(int keypad, int code)
{
	int count = 0, value;

	while ((value = next_value(keypad, EV_KEY, code)) > 0)
		count++;
	return value ?: count;
}

TEST_F(display, tap_after_a_power_cycle_does_not_repeat)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd);

	ASSERT_EQ(0, lcd_print(lcd, "menu") ?: lcd_sync(lcd));
	for (int taps = 1; taps <= 2; taps++) {
		int events = 0;

		ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
		for (int i = 0; i < taps; i++)
			ASSERT_EQ(0, tap(lcd, 'D'));
		/* On a slow machine, the second tap may look like a repeat of the first. */
		for (int i = 0; i < taps && events < taps; i++)
			events += events_until_release(keypad, CODE('D'));
		EXPECT_EQ(taps, events);
		EXPECT_GLASS(lcd, "menu");
		ASSERT_EMU(lcd, "key_release", "1");

		ASSERT_EQ(0, lcd_sync(lcd) ?: tap(lcd, 'E'));
		EXPECT_TRUE(tapped(keypad, CODE('E')));
	}
	close(keypad);
}

TEST_F(display, held_key_under_each_reading)
{
	struct lcd *lcd = START(.model = "lk202-25", .options = "--set held_key=starts-again");
	int keypad = open_keypad(lcd);

	ASSERT_TRUE(holds_and_repeats(lcd, keypad, 'D'));
	/* The repeats end with the display's power. */
	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	EXPECT_EQ(-CODE('D'), next_key(keypad));
	ASSERT_EMU(lcd, "key_release", "1");

	ASSERT_EQ(0, emu_do(lcd, "set held_key stays-silent") ?: emu_do(lcd, "press E"));
	EXPECT_EQ(1, events_until_release(keypad, CODE('E')));
	ASSERT_EMU(lcd, "key_release", "1");
	ASSERT_EQ(0, emu_do(lcd, "release E") ?: tap(lcd, 'A'));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	close(keypad);
}

TEST_F(display, two_keys_down_and_repeats_turned_off)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd);
	unsigned int never[2] = {};
	bool resent = false;
	int presses = 0;

	ASSERT_EQ(0, emu_do(lcd, "noise 414262"));
	EXPECT_EQ(CODE('A'), next_key(keypad));
	EXPECT_TRUE(tapped(keypad, CODE('B')));
	/* This release never comes from the display. */
	EXPECT_EQ(-CODE('A'), next_key(keypad));
	ASSERT_EMU(lcd, "key_release", "1");

	ASSERT_EQ(0, ioctl(keypad, EVIOCSREP, never) ?: zero_counters(lcd));
	for (int tries = 0; tries < HOLD_TRIES && !resent; tries++) {
		ASSERT_EQ(0, emu_do(lcd, "press D"));
		resent = has_resent(lcd, 2);
		ASSERT_EQ(0, let_go(lcd, 'D'));
		presses = events_until_release(keypad, CODE('D'));
		has_no_event(keypad);
	}
	EXPECT_TRUE(resent);
	EXPECT_EQ(1, presses);
	close(keypad);
}

TEST_F(display, keys_and_replies_do_not_mix)
{
	/* Version 5.0 is also the letter P. */
	struct lcd *lcd = START(.model = "lk202-25", .options = "--set reply_delay_ms=30");
	int keypad = open_keypad(lcd), status;
	pid_t asker = fork();

	if (!asker) {
		struct molcd_command version = command_of("36", 0);

		_exit(lcd_ioctl(lcd, MOLCD_COMMAND, &version) || version.reply[0] != 'P');
	}
	ASSERT_EMU(lcd, "key_auto", "0");
	ASSERT_EQ(0, tap(lcd, 'Q'));
	ASSERT_EQ(asker, waitpid(asker, &status, 0));
	EXPECT_EQ(0, status);

	EXPECT_TRUE(tapped(keypad, CODE('Q')));
	ASSERT_EMU(lcd, "key_auto", "1");
	ASSERT_EQ(0, tap(lcd, 'A'));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	close(keypad);
}

TEST_F(display, late_replies_are_not_keys)
{
	struct lcd *lcd = START(.model = "lk202-25");
	int keypad = open_keypad(lcd);

	ASSERT_EQ(0, emu_do(lcd, "set reply_delay_ms 300"));
	send_raw(lcd, "36", 0);
	/* The display sends in order, so this comes after any reply. */
	ASSERT_EMU(lcd, "key_auto", "1");
	ASSERT_EQ(0, tap(lcd, 'A'));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	close(keypad);
}

TEST_F(display, i2c_is_polled_only_while_open)
{
	struct lcd *lcd = START(LCD_I2C, "lk204-25");
	int keypad;

	/* Several poll intervals; absence has no condition to wait for. */
	ASSERT_EQ(0, tap(lcd, 'X'));
	usleep(200000);
	EXPECT_EQ(0, emu_count(lcd, "i2c_messages"));

	keypad = open_keypad(lcd);
	ASSERT_EQ(0, tap(lcd, 'A') ?: tap(lcd, 'Y'));
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
	ASSERT_EQ(0, tap(lcd, 'A') ?: lcd_print(lcd, "polled"));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	EXPECT_TRUE(tapped(keypad, CODE('Y')));
	EXPECT_TRUE(tapped(keypad, CODE('A')));
	EXPECT_GLASS(lcd, "polled");
	EXPECT_EQ(-EOPNOTSUPP, send_raw(lcd, "41", 0));
	close(keypad);

	ASSERT_EQ(0, zero_counters(lcd));
	usleep(200000);
	EXPECT_EQ(0, emu_count(lcd, "i2c_messages"));

	EXPECT_EQ(0, send_raw(lcd, "55 20", 0));
	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_EMU(lcd, "debounce", "32");
}

TEST_HARNESS_MAIN
