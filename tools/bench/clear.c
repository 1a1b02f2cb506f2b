// SPDX-License-Identifier: GPL-2.0
/* Form feeds: with a redraw behind them, and alone. */
#include "bench.h"

#define COLS		20
#define ROWS		4
#define REDRAWS		50
#define BARE_CLEARS	20
/* Between the writes of a shell script. */
#define PAUSE_US	1000

static void redraw_row_by_row(struct client *client, const char *frame)
{
	MUST(lcd_print(&client->lcd, "\f"));
	for (int row = 0; row < ROWS; row++) {
		usleep(PAUSE_US);
		MUST(lcd_print(&client->lcd, "%.*s\n", COLS, frame + row * COLS));
	}
	MUST(client_wait(client, frame));
}

/* Each redraw changes from none of the cells to all of them. */
static long long count_blankings(struct client *client, char *frame,
				 void (*redraw)(struct client *client, const char *frame))
{
	MUST(emu_do(&client->lcd, "zero"));
	for (int i = 0; i <= REDRAWS; i++) {
		random_text(frame, COLS * ROWS * i / REDRAWS);
		redraw(client, frame);
	}
	return MUST(emu_count(&client->lcd, "blankings"));
}

static double longest_bare_clear(struct client *client, const char *frame)
{
	double longest = 0;

	for (int i = 0; i < BARE_CLEARS; i++) {
		double sent;

		client_show(client, frame);
		/* Anywhere between two ticks of the kernel's clock. */
		usleep(random() % 10000);
		MUST(emu_do(&client->lcd, "zero"));
		sent = exact_ms();
		MUST(lcd_print(&client->lcd, "\f"));
		MUST(emu_wait(&client->lcd, "count.blankings", "1"));
		longest = fmax(longest, received_ms(&client->lcd, -1) - sent);
	}
	return longest;
}

void measure_clear(char **paths)
{
	char frame[COLS * ROWS];
	struct client client;

	client_start(&client, DRIVER, LCD_PTY, COLS, ROWS);
	random_text(frame, sizeof(frame));
	client_show(&client, frame);

	table_heading("Form feed");
	table_value("blankings, redraw in the same write",
		    count_blankings(&client, frame, client_show), AT_MOST, 0, 0);
	table_value("blankings, a write for each row",
		    count_blankings(&client, frame, redraw_row_by_row), AT_MOST, 0, 0);
	table_value("longest wait of a bare clear, ms", longest_bare_clear(&client, frame),
		    AT_MOST, 20, 1);
	client_stop(&client);
}
