// SPDX-License-Identifier: GPL-2.0

#include <sys/ioctl.h>

#include "formats/show.h"
#include "program.h"
#include "view.h"

#define FRAME_MS	33
/* The command shares the terminal, and may have cleared it. */
#define REPAINT_MS	500

static struct view {
	struct winsize terminal;
	bool large;
	struct molcd_screen glass;
	struct molcd_info info;
	bool lit;
	uint64_t painted_at;
} view;

/* The emulator paints the glass, and its ROM tables tell what each code looks like. */
static void copy_to_emulator(const struct simulation *simulation, const struct molcd_screen *glass)
{
	const struct molcd_info *info = &simulation->info;

	moemu_init(&display, moemu_find_model(info->model) ?: moemu_find_model("generic"));
	moemu_resize(&display, glass->cols, glass->rows);
	moemu_set_rom(&display, mo_rom_names[mo_engine_option(simulation->engine, MO_OPTION_ROM)]);
	moemu_power_cycle(&display);
	for (unsigned int y = 0; y < glass->rows; y++)
		memcpy(display.cells[y], glass->codes + y * glass->cols, glass->cols);
	memcpy(display.glyph, glass->glyphs, sizeof(display.glyph));
	display.col = glass->x;
	display.row = glass->y;
	display.lit = simulation_is_lit(simulation);
	display.setting[MOEMU_UNDERLINE] = !!(glass->flags & MOLCD_SCREEN_UNDERLINE);
	display.setting[MOEMU_BLOCK] = !!(glass->flags & MOLCD_SCREEN_BLINK);
	display.setting[MOEMU_BRIGHTNESS] = info->brightness;
	display.setting[MOEMU_CONTRAST] = info->contrast;
	for (unsigned int gpo = 0; gpo < info->gpos; gpo++)
		display.setting[MOEMU_GPO1 + gpo] = info->gpo_state >> gpo & 1;
}

static void look_at(const struct simulation *simulation)
{
	mo_engine_report(simulation->engine, &view.glass);
	view.info = simulation->info;
	view.lit = simulation_is_lit(simulation);
	copy_to_emulator(simulation, &view.glass);
	view.large = paint_fits_large(&view.terminal);
}

/* One write, so that none of the command's output lands inside it. That scrolls below the glass. */
static void repaint(const struct simulation *simulation)
{
	look_at(simulation);
	printf("\0337\033[%ur\033[?7l\033[0m\033[H", paint_height(view.large) + 1);
	paint(stdout, view.large);
	fputs("\033[?7h\0338", stdout);
	fflush(stdout);
	view.painted_at = now_ms();
}

void view_begin(const struct simulation *simulation)
{
	static char buffer[16384];

	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	look_at(simulation);
	/* What the terminal showed goes to its scrollback. */
	for (unsigned int line = 0; line < view.terminal.ws_row; line++)
		putchar('\n');
	printf("\033[%uH", paint_height(view.large) + 1);
	repaint(simulation);
}

void view_update(const struct simulation *simulation)
{
	uint64_t age = now_ms() - view.painted_at;
	struct molcd_screen glass;

	if (age < FRAME_MS)
		return;
	mo_engine_report(simulation->engine, &glass);
	if (age >= REPAINT_MS || memcmp(&glass, &view.glass, sizeof(glass)) ||
	    memcmp(&simulation->info, &view.info, sizeof(view.info)) ||
	    view.lit != simulation_is_lit(simulation))
		repaint(simulation);
}

void view_end(const struct simulation *simulation)
{
	repaint(simulation);
	fputs("\0337\033[r\0338", stdout);
	fflush(stdout);
}

static uint32_t rom_character(uint8_t code)
{
	char bytes[2 * MO_UTF8_MAX] = "";
	FILE *stream = fmemopen(bytes, sizeof(bytes), "w");
	uint32_t c;

	if (!stream)
		return '?';
	moemu_print_code(&display, code, stream);
	fclose(stream);
	utf8_take(bytes, &c);
	return c;
}

/* Unlike `moctl show`, this gives what is seen: a "u", say, where an "ü" found no glyph slot. */
void view_glass(const struct simulation *simulation, struct molcd_screen *glass)
{
	mo_engine_report(simulation->engine, glass);
	copy_to_emulator(simulation, glass);
	for (unsigned int i = 0; i < glass->cols * glass->rows; i++)
		if (glass->codes[i] >= MOLCD_GLYPHS)
			glass->cells[i] = rom_character(glass->codes[i]);
}

static void print_json(const struct simulation *simulation, const struct molcd_screen *glass)
{
	const struct molcd_info *info = &simulation->info;
	struct json json = { 0 };

	json_object(&json, NULL, JSON_LINES);
	show_json_members(&json, glass);
	json_boolean(&json, "backlight", simulation_is_lit(simulation));
	json_number(&json, "brightness", info->brightness);
	json_number(&json, "contrast", info->contrast);
	json_array(&json, "gpos", JSON_ONE_LINE);
	for (unsigned int gpo = 0; gpo < info->gpos; gpo++)
		json_boolean(&json, NULL, info->gpo_state & BIT(gpo));
	json_end(&json);
	json_end(&json);
}

void view_print(const struct simulation *simulation, bool json)
{
	struct molcd_screen glass;

	view_glass(simulation, &glass);
	if (json)
		print_json(simulation, &glass);
	else
		show_text(&glass, true);
}

/* The same, with @fd in place of the standard output. */
int view_print_to(int fd, const struct simulation *simulation, bool json)
{
	int output = dup(STDOUT_FILENO), ret;

	if (output < 0)
		return fail("cannot print the glass: %s", strerror(errno));
	fflush(stdout);
	dup2(fd, STDOUT_FILENO);
	view_print(simulation, json);
	ret = flush_output();
	dup2(output, STDOUT_FILENO);
	close(output);
	return ret;
}
