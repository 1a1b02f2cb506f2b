// SPDX-License-Identifier: GPL-2.0

#include "formats/models.h"
#include "simulation.h"

#define FLASH_MS	4000

bool simulation_is_lit(const struct simulation *simulation)
{
	if (simulation->light == LIGHT_AS_SET)
		return simulation->values[MO_BACKLIGHT];
	return simulation->light == LIGHT_FLASHING;
}

static void enter_light(struct simulation *simulation, enum light light)
{
	unsigned int idle_ms = simulation->values[MO_IDLE_TIMEOUT] * 1000;

	simulation->light = light;
	simulation->light_ends = light == LIGHT_IDLE ? NEVER :
				 deadline_after(light == LIGHT_FLASHING ? FLASH_MS : idle_ms);
}

/* Starts the idle time afresh. Returns whether that lights a display which was dark. */
bool simulation_note_activity(struct simulation *simulation)
{
	bool was_lit = simulation_is_lit(simulation);

	if (simulation->light != LIGHT_FLASHING)
		enter_light(simulation, LIGHT_AS_SET);
	return !was_lit && simulation_is_lit(simulation);
}

/* Ends a flash, or darkens an idle display. */
void simulation_follow_clock(struct simulation *simulation)
{
	if (!ms_until(simulation->light_ends))
		enter_light(simulation,
			    simulation->light == LIGHT_FLASHING ? LIGHT_AS_SET : LIGHT_IDLE);
}

static void update_info(struct simulation *simulation)
{
	struct molcd_info *info = &simulation->info;

	info->cols = simulation->identity.size.cols;
	info->rows = simulation->identity.size.rows;
	info->brightness = simulation->values[MO_BRIGHTNESS];
	info->contrast = simulation->values[MO_CONTRAST];
	info->backlight = simulation->values[MO_BACKLIGHT];
	info->backlight_timeout = simulation->values[MO_TIMEOUT];
}

/* The caller destroys the engine. */
int simulation_create(struct simulation *simulation, const char *model)
{
	*simulation = (struct simulation){ .light_ends = NEVER };
	mo_assume_settings(simulation->values);
	if (model_describe(model, &simulation->info))
		return -1;
	simulation->identity = mo_declared_identity(mo_model_find(model));
	update_info(simulation);
	simulation->engine = mo_engine_create(&simulation->identity, MO_ROM_UNKNOWN);
	return simulation->engine ? 0 : fail("out of memory");
}

/* Returns 0 or a negative errno value. For -EINVAL, failure() says why. */
int simulation_set(struct simulation *simulation, const char *name, const char *value)
{
	struct molcd_info *info = &simulation->info;
	struct setting setting;
	struct size size;
	unsigned int id;

	if (setting_parse(&setting, name, value))
		return -EINVAL;
	if (!setting_exists(&setting, simulation->identity.model))
		return -EOPNOTSUPP;

	id = setting.type->id;
	if (id >= ID_OPTION)
		return mo_engine_set_option(simulation->engine, id - ID_OPTION, setting.value);
	if (id == ID_SIZE) {
		parse_size(setting.text, &size);
		simulation->identity.size = (struct mo_size){ size.cols, size.rows };
		mo_engine_set_identity(simulation->engine, &simulation->identity);
	} else if (setting.type->privileged) {
		return strcmp(setting.text, info->model) ? -ENOTTY : 0;
	} else if (setting.gpo) {
		info->gpo_known |= BIT(setting.gpo - 1);
		info->gpo_state &= ~BIT(setting.gpo - 1);
		info->gpo_state |= setting.value << (setting.gpo - 1);
	} else {
		simulation->values[id] = setting.value;
	}
	if (id == MO_IDLE_TIMEOUT || (id == MO_BACKLIGHT && setting.value))
		simulation_note_activity(simulation);
	info->known |= setting.type->known;
	update_info(simulation);
	return 0;
}

/* @text has room for NAME_SIZE. */
int simulation_get(const struct simulation *simulation, const char *name, char *text)
{
	const struct molcd_info *info = &simulation->info;
	struct setting setting;
	unsigned int id, value;

	if (setting_find(&setting, name))
		return -ENOTTY;
	if (!setting_exists(&setting, simulation->identity.model))
		return -EOPNOTSUPP;

	id = setting.type->id;
	if (id >= ID_OPTION)
		value = mo_engine_option(simulation->engine, id - ID_OPTION);
	else
		value = setting.gpo ? info->gpo_state >> (setting.gpo - 1) & 1U :
				      simulation->values[id];

	if (id == ID_SIZE)
		sprintf(text, "%ux%u", info->cols, info->rows);
	else if (setting_is_numeric(setting.type))
		sprintf(text, "%u", value);
	else
		strcpy(text, setting_choice(setting.type, value) ?: info->model);
	return 0;
}

void simulation_write(struct simulation *simulation, struct mo_writer *writer, const void *bytes,
		      size_t count)
{
	struct mo_effects effects;

	if (mo_engine_write(simulation->engine, writer, bytes, count, &effects)) {
		note("a write was lost: out of memory");
		return;
	}
	if (effects.flash)
		enter_light(simulation, LIGHT_FLASHING);
	if (effects.new_overlay)
		simulation_note_activity(simulation);
	if (effects.backlight != MO_BACKLIGHT_KEEP)
		simulation_set(simulation, "backlight",
			       effects.backlight == MO_BACKLIGHT_ON ? "on" : "off");
}

static int answer_ioctl(struct simulation *simulation, struct message *message)
{
	if (message->request == MOLCD_GET_INFO)
		message->arg.info = simulation->info;
	else if (message->request == MOLCD_GET_SCREEN)
		mo_engine_report(simulation->engine, &message->arg.screen);
	else
		return mo_engine_draw(simulation->engine, message->request, &message->arg);
	return 0;
}

void simulation_answer(struct simulation *simulation, struct message *message)
{
	message->name[NAME_SIZE - 1] = '\0';
	message->error = 0;
	if (message->kind == MESSAGE_IOCTL) {
		message->error = answer_ioctl(simulation, message);
	} else if (message->kind == MESSAGE_GET) {
		message->error = simulation_get(simulation, message->name, message->arg.value);
	} else if (message->kind == MESSAGE_SET) {
		message->arg.value[NAME_SIZE - 1] = '\0';
		message->error = simulation_set(simulation, message->name, message->arg.value);
	}
}
