// SPDX-License-Identifier: GPL-2.0
/* Screens that need glyphs, drawn with the driver's escapes and with LCDd's own widgets. */
#include <err.h>
#include <stdarg.h>
#include <uchar.h>

#include "../lib/utf8.h"
#include "bench.h"

#define FRAMES		121
#define SCRIPT_SIZE	2048
#define BARS		4
#define BAR_PIXELS	50
#define BANDS		20
#define BAND_PIXELS	32
#define BAND_DECAY	3
#define MARQUEE_COLS	20
#define FIRST_MINUTE	(9 * 60)

/* One frame, in both languages. */
struct script {
	char driver[SCRIPT_SIZE];
	char lcdd[SCRIPT_SIZE];
	/* Of the bars, from one frame to the next. */
	int levels[BANDS];
};

struct scene {
	const char *name;
	unsigned int cols, rows;
	void (*write)(struct script *script, unsigned int frame);
	/* The two programs must light the same pixels. */
	bool same_pixels;
	/* LCDd defines no glyph and so shows other characters; only its total is to be beaten. */
	bool lcdd_cannot;
};

RIG_PRINTF(2, 3) static void add(char *text, const char *format, ...)
{
	size_t used = strlen(text);
	va_list args;

	va_start(args, format);
	vsnprintf(text + used, SCRIPT_SIZE - used, format, args);
	va_end(args);
}

static void add_widget(struct script *script, unsigned int frame, unsigned int id, const char *kind)
{
	if (!frame)
		add(script->lcdd, "widget_add s w%u %s\n", id, kind);
}

/* Each bar moves by one to four pixels, and turns round at the ends. */
static void write_bars(struct script *script, unsigned int frame)
{
	static const char * const names[BARS] = { "CPU", "Mem", "Disk", "Net" };

	for (unsigned int row = 0; row < BARS; row++) {
		int step = (1 + random() % 4) * (random() % 2 ? 1 : -1);
		int *level = &script->levels[row];
		char label[32];

		if (!frame)
			*level = 10 + 10 * row;
		*level += *level + step < 1 || *level + step > BAR_PIXELS ? -step : step;
		snprintf(label, sizeof(label), "%-4s %3d%% ", names[row],
			 100 * *level / BAR_PIXELS);

		add(script->driver, "\033[%uH%s\033[<%d;%db", row + 1, label, *level, BAR_PIXELS);
		add_widget(script, frame, row, "hbar");
		add(script->lcdd, "widget_set s row%u 1 %u {%s}\n", row, row + 1, label);
		add(script->lcdd, "widget_set s w%u 11 %u %d\n", row, row + 1, *level);
	}
}

/* Each band falls steadily, and now and then jumps up. */
static void write_spectrum(struct script *script, unsigned int frame)
{
	add(script->driver, "\033[4H");
	for (unsigned int band = 0; band < BANDS; band++) {
		int peak = random() % 4 ? 1 : 1 + random() % BAND_PIXELS;
		int *level = &script->levels[band];

		*level = fmax(*level - BAND_DECAY, peak);
		add(script->driver, "\033[<%d;%d;0;%db", *level, BAND_PIXELS, MOLCD_BAR_UP);
		add_widget(script, frame, band, "vbar");
		add(script->lcdd, "widget_set s w%u %u 4 %d\n", band, band + 1, *level);
	}
}

/* LCDd gets Latin-1, and passes that on as ROM codes. */
static void write_marquee(struct script *script, unsigned int frame)
{
	static const char16_t text[] =
		u"Crème brûlée à l'hôtel de Besançon: Zoë et Åsa y goûtent déjà. ";

	add(script->driver, "Now playing\n");
	add(script->lcdd, "widget_set s row0 1 1 {Now playing}\nwidget_set s row1 1 2 {");
	for (unsigned int col = 0; col < MARQUEE_COLS; col++) {
		unsigned int c = text[(frame + col) % (ARRAY_SIZE(text) - 1)];
		char bytes[UTF8_MAX];

		add(script->driver, "%.*s", (int)utf8_encode(bytes, c), bytes);
		add(script->lcdd, "%c", c);
	}
	add(script->lcdd, "}\n");
}

/* A frame is a minute. In both programs a digit is three columns wide, and 10 is LCDd's colon. */
static void write_clock(struct script *script, unsigned int frame)
{
	static const unsigned int columns[] = { 1, 5, 8, 9, 13 };
	unsigned int hour = (FIRST_MINUTE + frame) / 60, minute = (FIRST_MINUTE + frame) % 60;
	unsigned int symbols[] = { hour / 10, hour % 10, 10, minute / 10, minute % 10 };

	add(script->driver, "\033[<9d%02u:%02u\033[<d", hour, minute);
	for (unsigned int i = 0; i < ARRAY_SIZE(symbols); i++) {
		add_widget(script, frame, i, "num");
		add(script->lcdd, "widget_set s w%u %u %u\n", i, columns[i], symbols[i]);
	}
}

static const struct scene scenes[] = {
	{ "bars", 20, BARS, write_bars, .same_pixels = true },
	{ "spectrum", BANDS, 4, write_spectrum, .same_pixels = true },
	{ "accented marquee", MARQUEE_COLS, 2, write_marquee, .lcdd_cannot = true },
	{ "big clock", 20, 4, write_clock, .same_pixels = false },
	{ "big clock", 16, 2, write_clock, .same_pixels = false },
};

/* No two frames in a row are alike, so LCDd has drawn one when the cells change. */
static void show_with_lcdd(struct client *client, const char *requests)
{
	char before[1024], after[1024];

	MUST(emu_ask(&client->lcd, before, sizeof(before), "dump codes."));
	client_tell(client, requests);
	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		MUST(emu_ask(&client->lcd, after, sizeof(after), "dump codes."));
		if (strcmp(before, after)) {
			MUST(emu_settle(&client->lcd));
			return;
		}
	}
	errx(2, "LCDd does not draw: %s", requests);
}

static void show(struct client *client, const struct scene *scene, struct script *script,
		 unsigned int frame)
{
	strcpy(script->driver, "\f");
	strcpy(script->lcdd, "");
	scene->write(script, frame);

	if (client->daemon) {
		show_with_lcdd(client, script->lcdd);
	} else {
		client_tell(client, script->driver);
		MUST(lcd_sync(&client->lcd));
	}
}

struct outcome {
	struct result bytes, blankings;
	char pixels[LCDD + 1][8192];
};

static void play(const struct scene *scene, enum column column, struct outcome *outcome)
{
	struct script script = { };
	struct client client;
	char blank[MOLCD_MAX_CELLS];

	srandom(1);
	client_start(&client, column, LCD_PTY, scene->cols, scene->rows);
	/* LCDd takes every display to have this ROM, and uses its full block. */
	if (column == DRIVER)
		MUST(lcd_set(&client.lcd, "rom", "a00"));
	memset(blank, ' ', sizeof(blank));
	client_show(&client, blank);

	show(&client, scene, &script, 0);
	client_count_start(&client);
	for (unsigned int frame = 1; frame < FRAMES; frame++)
		show(&client, scene, &script, frame);
	client_count_end(&client, &outcome->bytes, FRAMES - 1);

	outcome->blankings.values[column] = MUST(emu_number(&client.lcd, "count.blankings"));
	MUST(emu_ask(&client.lcd, outcome->pixels[column], sizeof(outcome->pixels[column]),
		     "dump shape."));
	client_stop(&client);
}

static void compare(const struct scene *scene)
{
	struct outcome outcome = {
		.bytes = { .target = NAN, .values = NO_VALUES, .decimals = 2 },
		.blankings = { .values = NO_VALUES },
	};
	char label[64];

	play(scene, DRIVER, &outcome);
	play(scene, LCDD, &outcome);
	if (scene->same_pixels && strcmp(outcome.pixels[DRIVER], outcome.pixels[LCDD]))
		errx(1, "%s: the driver and LCDd end with different pixels", scene->name);

	if (scene->lcdd_cannot)
		outcome.bytes.target = outcome.bytes.values[LCDD];
	else
		outcome.bytes.must_beat_peers = true;
	snprintf(label, sizeof(label), "%s, %ux%u", scene->name, scene->cols, scene->rows);
	table_row(label, &outcome.bytes);
	table_row("  blankings", &outcome.blankings);
}

void measure_drawing(char **paths)
{
	table_heading("Bytes a frame with glyphs; must be fewer than LCDd's");
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		compare(&scenes[i]);
}
