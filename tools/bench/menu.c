// SPDX-License-Identifier: GPL-2.0
/* moctl menu beside LCDd's own menu, with the same items and the same keys. */
#include <err.h>
#include <signal.h>

#include "bench.h"

#define TITLE		"Setup"
/* Both programs put this before the chosen item. */
#define MARK		'>'
/* On a matrix keypad. */
#define UP		'B'
#define DOWN		'L'
#define LATENCY_SAMPLES	40
#define TARGET_MS	5
#define IDLE_SECONDS	5

static const char *const items[] = {
	"Status", "Network", "Storage", "Services", "Display", "Update", "Restart", "Power off",
};

struct menu {
	struct client client;
	pid_t process;
	unsigned int chosen;
};

static void wait_for_choice(const struct menu *menu)
{
	char glass[4 * MOLCD_MAX_CELLS] = "", line[32];

	snprintf(line, sizeof(line), "%c%s", MARK, items[menu->chosen]);
	for (long long deadline = 0; !strstr(glass, line);) {
		if (!rig_keep_waiting(&deadline))
			errx(2, "the menu does not show %s, but\n%s", line, glass);
		MUST(emu_ask(&menu->client.lcd, glass, sizeof(glass), "text"));
	}
	MUST(emu_settle(&menu->client.lcd));
}

static pid_t start_moctl(const struct lcd *lcd)
{
	char words[256], *end = words;

	for (size_t i = 0; i < ARRAY_SIZE(items); i++)
		end += sprintf(end, " '%s'", items[i]);
	return MUST(rig_spawn("moctl -d %s menu --title " TITLE "%s", lcd->dev, words));
}

static pid_t fill_lcdd_menu(struct client *client)
{
	char request[64];

	client_tell(client, "client_set -name " TITLE "\n");
	for (size_t i = 0; i < ARRAY_SIZE(items); i++) {
		snprintf(request, sizeof(request), "menu_add_item {} item%zu action {%s}\n", i,
			 items[i]);
		client_tell(client, request);
	}
	client_tell(client, "menu_goto {}\n");
	return client->daemon;
}

static void open_menu(struct menu *menu, enum column column, unsigned int cols, unsigned int rows)
{
	struct client *client = &menu->client;

	client_start(client, column, LCD_PTY, cols, rows);
	menu->process = column == LCDD ? fill_lcdd_menu(client) : start_moctl(&client->lcd);
	menu->chosen = 0;
	wait_for_choice(menu);
	/* The driver drops keys until it knows that the whole menu is on the glass. */
	if (column == DRIVER)
		MUST(lcd_sync(&client->lcd));
}

static void close_menu(struct menu *menu)
{
	if (menu->client.column == DRIVER)
		MUST(rig_end(menu->process, SIGTERM));
	client_stop(&menu->client);
}

/* The key is held for @ms, during which the measurement leaves the processor alone. */
static void step(struct menu *menu, char key, unsigned int ms)
{
	MUST(emu_do(&menu->client.lcd, "press %c", key));
	usleep(ms * 1000);
	MUST(emu_do(&menu->client.lcd, "release %c", key));
	menu->chosen += key == DOWN ? 1 : -1;
	wait_for_choice(menu);
}

/* To the last item and back. LCDd's ticks differ with its arrows, so each step has its own. */
static void count_bytes(struct menu *menu, struct result *result)
{
	const unsigned int steps = 2 * (ARRAY_SIZE(items) - 1);

	for (unsigned int i = 0; i < steps; i++) {
		struct result share = { };

		client_count_start(&menu->client);
		step(menu, i < steps / 2 ? DOWN : UP, 0);
		client_count_end(&menu->client, &share, steps);
		for (int column = 0; column < COLUMNS; column++)
			result->values[column] += share.values[column];
	}
}

/* The first bytes of LCDd's ticks answer nothing, so there it is the time until the mark. */
static void time_answers(struct menu *menu, struct result *middle, struct result *longest)
{
	enum column column = menu->client.column;
	double delays[LATENCY_SAMPLES];

	for (int i = 0; i < LATENCY_SAMPLES; i++) {
		double pressed;

		sleep_until_phase((double)i / LATENCY_SAMPLES);
		MUST(emu_do(&menu->client.lcd, "zero"));
		pressed = exact_ms();
		step(menu, i % 2 ? UP : DOWN, 2 * TICK_MS);
		delays[i] = received_ms(&menu->client.lcd, column == LCDD ? MARK : -1) - pressed;
	}
	middle->values[column] = median(delays, LATENCY_SAMPLES);
	/* median() has sorted them. */
	longest->values[column] = delays[LATENCY_SAMPLES - 1];
}

static long long wakeups(const struct menu *menu)
{
	long long count = client_wakeups(&menu->client);

	if (menu->client.column == DRIVER)
		count += process_figure(menu->process, "voluntary_ctxt_switches");
	return count;
}

static double wakeups_a_second(const struct menu *menu)
{
	double before;

	sleep(1);
	before = wakeups(menu);
	sleep(IDLE_SECONDS);
	return (wakeups(menu) - before) / IDLE_SECONDS;
}

static void compare_bytes(unsigned int cols, unsigned int rows)
{
	struct result bytes = {
		.target = NAN, .values[LCD4LINUX] = NAN, .must_beat_peers = true, .decimals = 2,
	};
	struct menu menu;
	char label[64];

	for (enum column column = DRIVER; column <= LCDD; column++) {
		open_menu(&menu, column, cols, rows);
		count_bytes(&menu, &bytes);
		close_menu(&menu);
	}
	snprintf(label, sizeof(label), "bytes a step, %ux%u", cols, rows);
	table_row(label, &bytes);
}

void measure_menu(char **paths)
{
	struct result middle = { .target = TARGET_MS, .values = NO_VALUES, .decimals = 2 };
	struct result longest = middle, waiting = { .values = NO_VALUES };
	struct result resident = { .target = NAN, .values = NO_VALUES }, own = resident;
	struct menu menu;

	table_heading("A menu; the bytes must be fewer than LCDd's");
	compare_bytes(20, 4);
	compare_bytes(16, 2);

	for (enum column column = DRIVER; column <= LCDD; column++) {
		open_menu(&menu, column, 20, 4);
		time_answers(&menu, &middle, &longest);
		waiting.values[column] = wakeups_a_second(&menu);
		resident.values[column] = process_figure(menu.process, "VmRSS");
		own.values[column] = process_figure(menu.process, "RssAnon");
		close_menu(&menu);
	}
	table_row("from key to answer, median, ms", &middle);
	table_row("  longest", &longest);
	table_row("wake-ups a second while it waits", &waiting);
	table_row("resident memory, KiB", &resident);
	table_row("  without the pages of files", &own);
}
