// SPDX-License-Identifier: GPL-2.0
/* The life of a display: factory state, power-up and the record of violations. */
#include <ctype.h>
#include <stdarg.h>

#include "firmware.h"

void moemu_violate(struct moemu *dev, const char *kind, const char *format, ...)
{
	char message[sizeof(dev->violation[0])];
	int used = snprintf(message, sizeof(message), "%s: ", kind);
	va_list args;

	va_start(args, format);
	vsnprintf(message + used, sizeof(message) - used, format, args);
	va_end(args);

	if (dev->violations < MOEMU_VIOLATIONS_KEPT) {
		memcpy(dev->violation[dev->violations], message, sizeof(message));
		if (dev->on_violation)
			dev->on_violation(message);
	}
	dev->violations++;
	dev->generation++;
}

static void factory_screen(struct moemu *dev)
{
	const char *maker = dev->cols < 14 ? "Matrix" : "Matrix Orbital";

	memset(dev->saved.screen, ' ', sizeof(dev->saved.screen));
	memcpy(dev->saved.screen, maker, sooner(strlen(maker), dev->cols));
	for (unsigned int col = 0; col < dev->cols && dev->model->name[col]; col++)
		dev->saved.screen[dev->cols + col] = toupper(dev->model->name[col]);
}

static void factory_banks(struct moemu *dev)
{
	for (int bank = 0; bank < MOEMU_BANKS; bank++)
		moemu_draw_set(dev, bank, dev->saved.bank[bank]);
}

/* Lay out the saved state on the glass, as after power-up. */
static void show_boot_screen(struct moemu *dev)
{
	memset(dev->cells, ' ', sizeof(dev->cells));
	for (unsigned int row = 0; row < dev->rows; row++)
		memcpy(dev->cells[row], &dev->saved.screen[row * dev->cols], dev->cols);
	memcpy(dev->glyph, dev->saved.bank[SET_BOOT], sizeof(dev->glyph));
	dev->glyph_set = SET_BOOT;
	dev->col = 0;
	dev->row = 0;
	dev->blank = true;
	moemu_note_blanking(dev);
}

static void power_up(struct moemu *dev)
{
	static const struct moemu_ring empty;

	memcpy(dev->setting, dev->saved.setting, sizeof(dev->setting));
	memset(&dev->parser, 0, sizeof(dev->parser));
	dev->wire_ring = empty;
	dev->buffer_ring = empty;
	dev->reply_ring = empty;
	dev->key_ring = empty;
	dev->bytes_to_query = 0;
	dev->rows_started = MOEMU_ROWS_MAX;
	dev->flow_control = false;
	dev->flow_stopped = false;
	dev->wire_free = dev->now;
	dev->tx_free = dev->now;
	dev->cpu_free = dev->now + dev->sw[MOEMU_BOOT_MS] * MOEMU_MS;
	dev->nv_free = dev->cpu_free;
	dev->started = dev->cpu_free;
	dev->boot_clears = has(dev, F_BACKPACK) ? dev->cpu_free : MOEMU_NEVER;
	dev->deaf_until = 0;
	dev->key_repeats = MOEMU_NEVER;
	dev->key_is_held = false;
	dev->generation++;
	moemu_start_backlight(dev);
	show_boot_screen(dev);
}

void moemu_power_cycle(struct moemu *dev)
{
	static const char banner[] = "USB backpack\r\n";

	power_up(dev);
	dev->count[MOEMU_POWER_CYCLES]++;
	if (has(dev, F_BACKPACK))
		moemu_reply(dev, banner, strlen(banner));
}

void moemu_init(struct moemu *dev, const struct moemu_model *model)
{
	/* The queues come last, are large, and are written before they are read. */
	memset(dev, 0, offsetof(struct moemu, replies));
	dev->model = model;
	dev->on_i2c = !has(dev, F_SERIAL);
	moemu_default_switches(dev);
	for (int id = 0; id < MOEMU_SETTINGS; id++)
		dev->saved.setting[id] = moemu_settings[id].factory;
	factory_banks(dev);
	moemu_resize(dev, model->cols, model->rows);
}

const char *moemu_resize(struct moemu *dev, unsigned int cols, unsigned int rows)
{
	if (!cols || cols > MOEMU_COLS_MAX || !rows || rows > MOEMU_ROWS_MAX)
		return "sizes run from 1x1 to 40x4";
	dev->cols = cols;
	dev->rows = rows;
	factory_screen(dev);
	power_up(dev);
	return NULL;
}

const char *moemu_set_rom(struct moemu *dev, const char *name)
{
	for (int rom = 0; rom < MOEMU_ROMS; rom++) {
		if (!strcmp(moemu_rom_names[rom], name)) {
			dev->rom = rom;
			factory_banks(dev);
			return NULL;
		}
	}
	return "the ROMs are a00, a02 and st7066-0b";
}

const char *moemu_attach(struct moemu *dev, bool i2c)
{
	if (!has(dev, i2c ? F_I2C : F_SERIAL))
		return i2c ? "this model has no I2C" : "this model has only I2C";
	dev->on_i2c = i2c;
	return NULL;
}
