// SPDX-License-Identifier: GPL-2.0

#include "formats/models.h"
#include "simulation.h"
#include "text/frame.h"
#include "text/shapes.h"
#include "text/stream.h"

#define MAX_SETTINGS	32

struct writer {
	struct simulation *simulation;
	struct mo_stream stream;
	struct writer *below;	/* while it has an overlay: the writer whose overlay it hides */
};

struct simulation {
	struct molcd_info info;
	struct mo_screen screen;
	struct mo_frame frame;
	struct writer *top;	/* whose overlay is on show */
	struct setting settings[MAX_SETTINGS];
	unsigned int setting_count;
};

/* Returns the index of the setting @name, which is setting_count if it has not been set. */
static unsigned int find_setting(const struct simulation *simulation, const char *name)
{
	unsigned int i = 0;

	while (i < simulation->setting_count && strcmp(simulation->settings[i].name, name))
		i++;
	return i;
}

/* A setting that has not been set has an empty text, and the value 0. */
static const struct setting *setting_of(const struct simulation *simulation, const char *name)
{
	return &simulation->settings[find_setting(simulation, name)];
}

static const struct mo_screen *screen_on_show(const struct simulation *simulation)
{
	return simulation->top ? mo_stream_overlay(&simulation->top->stream) : &simulation->screen;
}

static void render(struct simulation *simulation)
{
	mo_frame_render(&simulation->frame, screen_on_show(simulation),
			setting_of(simulation, "rom")->value, true);
}

static void resize(struct simulation *simulation, struct mo_size size)
{
	mo_screen_resize(&simulation->screen, size);
	for (struct writer *writer = simulation->top; writer; writer = writer->below)
		mo_screen_resize(mo_stream_overlay(&writer->stream), size);
}

/* The choices of rom and encoding are in the order of the driver's enums. */
static void follow_settings(struct simulation *simulation)
{
	struct mo_screen *screen = &simulation->screen;
	struct molcd_info *info = &simulation->info;
	struct size size;

	parse_size(setting_of(simulation, "size")->text, &size);
	info->cols = size.cols;
	info->rows = size.rows;
	info->brightness = setting_of(simulation, "brightness")->value;
	info->contrast = setting_of(simulation, "contrast")->value;
	info->backlight = setting_of(simulation, "backlight")->value;
	if (size.cols != screen->size.cols || size.rows != screen->size.rows)
		resize(simulation, (struct mo_size){ size.cols, size.rows });
	screen->encoding = setting_of(simulation, "encoding")->value;
	screen->wrap = setting_of(simulation, "wrap")->value;
	screen->scroll = setting_of(simulation, "scroll")->value;
}

static void keep_setting(struct simulation *simulation, const struct setting *setting)
{
	unsigned int index = find_setting(simulation, setting->name);
	struct molcd_info *info = &simulation->info;

	simulation->settings[index] = *setting;
	if (index == simulation->setting_count)
		simulation->setting_count++;
	if (setting->gpo) {
		info->gpo_known |= BIT(setting->gpo - 1);
		info->gpo_state &= ~BIT(setting->gpo - 1);
		info->gpo_state |= setting->value << (setting->gpo - 1);
	}
}

/* Returns 0 or a negative errno value. For -EINVAL, failure() says why. */
int simulation_set(struct simulation *simulation, const char *name, const char *value)
{
	struct setting setting;

	if (setting_parse(&setting, name, value))
		return -EINVAL;
	if (!model_has_setting(&simulation->info, setting.name))
		return -EOPNOTSUPP;
	if (setting.type->privileged && setting.type->kind != SETTING_SIZE)
		return strcmp(setting.text, simulation->info.model) ? -ENOTTY : 0;

	keep_setting(simulation, &setting);
	simulation->info.known |= setting.type->known;
	follow_settings(simulation);
	render(simulation);
	return 0;
}

static int get_setting(const struct simulation *simulation, const char *name, char *value)
{
	const char *text = setting_of(simulation, name)->text;

	if (!strcmp(name, "firmware_version"))
		return -ENOTTY;
	if (!model_has_setting(&simulation->info, name))
		return -EOPNOTSUPP;
	strcpy(value, *text ? text : "0");
	return 0;
}

static void assume(struct simulation *simulation, const char *name, const char *value)
{
	struct setting setting;

	setting_parse(&setting, name, value);
	keep_setting(simulation, &setting);
}

/* Returns NULL if there is no such model. */
struct simulation *simulation_create(const char *model)
{
	struct simulation *simulation;
	struct molcd_info info;
	char size[NAME_SIZE];

	if (model_describe(model, &info))
		return NULL;
	simulation = allocate(sizeof(*simulation));
	*simulation = (struct simulation){ .info = info };
	mo_screen_init(&simulation->screen, (struct mo_size){ info.cols, info.rows });

	snprintf(size, sizeof(size), "%ux%u", info.cols, info.rows);
	assume(simulation, "model", info.model);
	assume(simulation, "size", size);
	assume(simulation, "rom", "unknown");
	assume(simulation, "encoding", "utf-8");
	assume(simulation, "brightness", "255");
	assume(simulation, "contrast", "128");
	assume(simulation, "backlight", "on");
	follow_settings(simulation);
	render(simulation);
	return simulation;
}

void simulation_free(struct simulation *simulation)
{
	free(simulation);
}

struct writer *simulation_open(struct simulation *simulation)
{
	struct writer *writer = allocate(sizeof(*writer));

	*writer = (struct writer){ .simulation = simulation };
	return writer;
}

/* An overlay that has just begun goes on top, and one that has ended leaves the pile. */
static void restack(struct writer *writer)
{
	struct simulation *simulation = writer->simulation;
	bool overlaid = mo_stream_overlay(&writer->stream);
	struct writer **link = &simulation->top;

	while (*link && *link != writer)
		link = &(*link)->below;
	if (*link && !overlaid) {
		*link = writer->below;
	} else if (!*link && overlaid) {
		writer->below = simulation->top;
		simulation->top = writer;
	}
}

void simulation_write(struct writer *writer, const void *bytes, size_t count)
{
	struct simulation *simulation = writer->simulation;
	struct mo_stream *stream = &writer->stream;

	mo_stream_begin(stream, &simulation->screen);
	mo_stream_feed(stream, &simulation->screen, bytes, count);
	mo_stream_end(stream, &simulation->screen);
	restack(writer);
	render(simulation);
	if (stream->effects.backlight != MO_BACKLIGHT_KEEP)
		simulation_set(simulation, "backlight",
			       stream->effects.backlight == MO_BACKLIGHT_ON ? "on" : "off");
}

void simulation_close(struct writer *writer)
{
	struct simulation *simulation = writer->simulation;

	if (mo_stream_needs_close(&writer->stream)) {
		mo_stream_begin(&writer->stream, &simulation->screen);
		mo_stream_close(&writer->stream, &simulation->screen);
		restack(writer);
		render(simulation);
	}
	free(writer);
}

static int edit(struct mo_screen *draft, const struct message *message)
{
	const struct molcd_glyph *glyph = &message->arg.glyph;
	uint64_t bitmap = 0;

	switch (message->request) {
	case MOLCD_SET_GLYPH:
		for (int row = MOLCD_GLYPH_ROWS - 1; row >= 0; row--)
			bitmap = bitmap << 8 | (glyph->rows[row] & MO_PIXEL_MASK);
		mo_screen_set_glyph(draft, glyph->slot % MOLCD_GLYPHS, bitmap);
		return 0;
	case MOLCD_RELEASE_GLYPHS:
		draft->user_slots &= ~message->arg.number;
		return 0;
	case MOLCD_DRAW_BAR:
		return mo_shape_draw_bar(draft, &message->arg.bar);
	case MOLCD_RESET:
		return 0;
	default:
		return -ENOTTY;
	}
}

static bool is_worse(const struct mo_frame *frame, const struct mo_frame *before)
{
	return frame->missing_shapes > before->missing_shapes ||
	       frame->digit_style > before->digit_style;
}

/* As in the driver, a request that is refused changes nothing. */
static int draw(struct simulation *simulation, const struct message *message)
{
	struct mo_screen screen = simulation->screen;
	struct mo_frame frame = simulation->frame;
	int error;

	mo_screen_touch(&simulation->screen);
	simulation->screen.changes++;
	error = edit(&simulation->screen, message);
	render(simulation);
	if (message->request == MOLCD_DRAW_BAR && !error && is_worse(&simulation->frame, &frame))
		error = -ENOSPC;
	if (error) {
		simulation->screen = screen;
		simulation->frame = frame;
	}
	return error;
}

static int answer_ioctl(struct simulation *simulation, struct message *message)
{
	if (message->request == MOLCD_GET_INFO)
		message->arg.info = simulation->info;
	else if (message->request == MOLCD_GET_SCREEN)
		simulation_glass(simulation, &message->arg.screen);
	else
		return draw(simulation, message);
	return 0;
}

void simulation_answer(struct simulation *simulation, struct message *message)
{
	message->name[NAME_SIZE - 1] = '\0';
	message->error = 0;
	if (message->kind == MESSAGE_IOCTL) {
		message->error = answer_ioctl(simulation, message);
	} else if (message->kind == MESSAGE_GET) {
		message->error = get_setting(simulation, message->name, message->arg.value);
	} else if (message->kind == MESSAGE_SET) {
		message->arg.value[NAME_SIZE - 1] = '\0';
		message->error = simulation_set(simulation, message->name, message->arg.value);
	}
}

const struct molcd_info *simulation_info(const struct simulation *simulation)
{
	return &simulation->info;
}

const char *simulation_rom(const struct simulation *simulation)
{
	return setting_of(simulation, "rom")->text;
}

/* Gives what MOLCD_GET_SCREEN would. */
void simulation_glass(const struct simulation *simulation, struct molcd_screen *glass)
{
	const struct mo_screen *screen = screen_on_show(simulation);
	const struct mo_frame *frame = &simulation->frame;
	unsigned int cols = screen->size.cols, rows = screen->size.rows;

	*glass = (struct molcd_screen){
		.cols = cols,
		.rows = rows,
		.x = min(screen->x, cols - 1),
		.y = min(screen->y, rows - 1),
		.flags = screen->underline * MOLCD_SCREEN_UNDERLINE |
			 screen->blink * MOLCD_SCREEN_BLINK | screen->off * MOLCD_SCREEN_OFF |
			 !screen->touched * MOLCD_SCREEN_UNTOUCHED,
	};
	memcpy(glass->codes, frame->codes, cols * rows);
	for (unsigned int i = 0; i < cols * rows; i++)
		glass->cells[i] = mo_screen_visible_cell(screen, i % cols, i / cols) &
				  (MOLCD_CELL_CODE | MO_CELL_CHAR);
	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++)
		for (int row = 0; frame->glyphs.slots & BIT(slot) && row < MOLCD_GLYPH_ROWS; row++)
			glass->glyphs[slot][row] = frame->glyphs.bitmaps[slot] >> 8 * row;
}
