// SPDX-License-Identifier: GPL-2.0
/* Wraps the engine in the screen lock, and gives the loop each frame that it makes. */

#include <linux/err.h>
#include <linux/slab.h>

#include "private.h"

/**
 * mo_control_is_closing() - tell whether the display is being removed
 * @control: the display's
 *
 * Context: any
 * Return: whether mo_control_close() has begun.
 */
bool mo_control_is_closing(const struct mo_control *control)
{
	return READ_ONCE(control->closing);
}

int mo_screen_lock(struct mo_control *control)
{
	if (mutex_lock_killable(&control->screen_lock))
		return -EINTR;
	if (!mo_control_is_closing(control))
		return 0;

	mutex_unlock(&control->screen_lock);
	return -ENODEV;
}

/* @effects are those of the write that made the frame, or NULL. */
void mo_show_frame(struct mo_control *control, const struct mo_effects *effects)
{
	static const struct mo_effects none;

	lockdep_assert_held(&control->screen_lock);

	mo_routing_follow(control);
	mo_loop_set_frame(control->loop, mo_engine_frame(control->engine),
			  mo_engine_blank_from(control->engine), effects ?: &none);
	if (effects && effects->backlight != MO_BACKLIGHT_KEEP)
		mo_setting_queue(control, MO_BACKLIGHT, effects->backlight == MO_BACKLIGHT_ON,
				 false);
}

/* Ends a change of the engine that gave the result @err, and returns that. */
static int mo_show_and_unlock(struct mo_control *control, int err, const struct mo_effects *effects)
{
	if (!err)
		mo_show_frame(control, effects);
	mutex_unlock(&control->screen_lock);
	return err;
}

/**
 * mo_write() - make a short write, which holds up other writers while it lasts
 * @control: the display's
 * @writer: who writes
 * @bytes: text and escapes
 * @count: their number
 *
 * Return: as for mo_engine_write().
 */
int mo_write(struct mo_control *control, struct mo_writer *writer, const u8 *bytes, size_t count)
{
	struct mo_effects effects;
	int err = mo_screen_lock(control);

	if (err)
		return err;
	err = mo_engine_write(control->engine, writer, bytes, count, &effects);
	return mo_show_and_unlock(control, err, &effects);
}

/**
 * mo_write_begin() - begin a long write, which holds up nobody
 * @control: the display's
 * @writer: who writes
 *
 * Return: a draft for mo_draft_feed(), which the caller frees with kfree(); or an ERR_PTR().
 */
struct mo_draft *mo_write_begin(struct mo_control *control, struct mo_writer *writer)
{
	int err = mo_screen_lock(control);
	struct mo_draft *draft;

	if (err)
		return ERR_PTR(err);
	draft = mo_draft_begin(control->engine, writer);
	mutex_unlock(&control->screen_lock);
	return draft ?: ERR_PTR(-ENOMEM);
}

/**
 * mo_write_commit() - make a long write count
 * @control: the display's
 * @draft: from mo_write_begin()
 *
 * Return: as for mo_draft_commit().
 */
int mo_write_commit(struct mo_control *control, struct mo_draft *draft)
{
	struct mo_effects effects;
	int err = mo_screen_lock(control);

	if (err)
		return err;
	err = mo_draft_commit(control->engine, draft, &effects);
	return mo_show_and_unlock(control, err, &effects);
}

/**
 * mo_close_writer() - show what a writer has left unfinished, end its overlay, and free it
 * @control: the display's
 * @writer: the writer
 */
void mo_close_writer(struct mo_control *control, struct mo_writer *writer)
{
	if (mo_writer_is_idle(writer)) {
		kfree(writer);
		return;
	}

	/* Neither a signal nor the display's removal may leave the engine pointing at it. */
	mutex_lock(&control->screen_lock);
	mo_engine_close(control->engine, writer);
	mo_show_and_unlock(control, mo_control_is_closing(control) ? -ENODEV : 0, NULL);
}

/**
 * mo_announce() - show a message of the driver's own, if the display allows it
 * @control: the display's
 * @text: a string of text and escapes
 * @until_written: it is a greeting, which the first write clears away
 */
void mo_announce(struct mo_control *control, const char *text, bool until_written)
{
	struct mo_effects effects;
	int err;

	if (mo_screen_lock(control))
		return;
	err = mo_engine_announce(control->engine, text, until_written, &effects);
	mo_show_and_unlock(control, err, &effects);
}

/**
 * mo_draw() - do what a drawing ioctl asks
 * @control: the display's
 * @request: the ioctl
 * @arg: its argument
 *
 * Return: as for mo_engine_draw().
 */
int mo_draw(struct mo_control *control, unsigned int request, const void *arg)
{
	return mo_screen_lock(control) ?:
	       mo_show_and_unlock(control, mo_engine_draw(control->engine, request, arg), NULL);
}

/**
 * mo_set_option() - change how text is read or laid out
 * @control: the display's
 * @option: which
 * @value: must be in its range
 *
 * Return: as for mo_engine_set_option().
 */
int mo_set_option(struct mo_control *control, enum mo_option option, unsigned int value)
{
	int err = mo_screen_lock(control);

	if (err)
		return err;
	err = mo_engine_set_option(control->engine, option, value);
	return mo_show_and_unlock(control, err, NULL);
}

/**
 * mo_option() - read how text is read or laid out
 * @control: the display's
 * @option: which
 *
 * Context: any
 * Return: its value.
 */
unsigned int mo_option(const struct mo_control *control, enum mo_option option)
{
	return mo_engine_option(control->engine, option);
}
