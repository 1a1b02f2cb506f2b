// SPDX-License-Identifier: GPL-2.0
/*
 * Decides who gets a key, so that it acts only on what the person who pressed it
 * could see: the writer whose overlay takes the keys, the keypad's readers, or nobody.
 */

#include <linux/kfifo.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

#include "private.h"

#define MO_QUEUED_KEYS		16

/**
 * struct mo_routing - where keys go
 * @lock: the key lock, which protects the other members
 * @taker: the writer whose overlay takes them, or NULL; only compared, never followed
 * @first_frame: the serial of the frame with which @taker changed
 * @awaits_frame: that frame may not be on the glass yet
 * @may_repeat: a bit for each scan code whose last press has counted since then
 * @queue: the keys that @taker has yet to read
 */
struct mo_routing {
	spinlock_t lock; /* taken in any context */
	const struct mo_writer *taker;
	u32 first_frame;
	bool awaits_frame;
	unsigned long may_repeat;
	DECLARE_KFIFO(queue, struct molcd_key, MO_QUEUED_KEYS);
};

/* Returns NULL if memory is short. The caller frees it with kfree(). */
struct mo_routing *mo_routing_create(void)
{
	struct mo_routing *routing = kzalloc(sizeof(*routing), GFP_KERNEL);

	if (!routing)
		return NULL;

	spin_lock_init(&routing->lock);
	INIT_KFIFO(routing->queue);
	return routing;
}

/* Forgets the frame as soon as it has been shown, since the serials wrap round. */
static bool mo_taker_is_on_glass(struct mo_control *control)
{
	struct mo_routing *routing = control->routing;

	if (routing->awaits_frame && mo_loop_has_shown(control->loop, routing->first_frame))
		routing->awaits_frame = false;
	return !routing->awaits_frame;
}

/* Follows a change of the engine. Keys that were meant for another taker are lost. */
void mo_routing_follow(struct mo_control *control)
{
	struct mo_writer *taker = mo_engine_key_taker(control->engine);
	struct mo_routing *routing = control->routing;

	lockdep_assert_held(&control->screen_lock);

	spin_lock_irq(&routing->lock);
	if (taker != routing->taker) {
		WRITE_ONCE(routing->taker, taker);
		routing->first_frame = mo_engine_frame(control->engine)->serial;
		routing->awaits_frame = true;
		routing->may_repeat = 0;
		kfifo_reset(&routing->queue);
	}
	mo_taker_is_on_glass(control);
	spin_unlock_irq(&routing->lock);
}

/**
 * mo_route_key() - take a press or a repeat of a key
 * @control: the display's
 * @key: the key
 *
 * A key is dropped if it lights a dark display, or if the glass does not yet show
 * whom it would go to. Its repeats go where the press went, or nowhere.
 *
 * Context: any
 * Return: where it goes.
 */
enum mo_route mo_route_key(struct mo_control *control, struct molcd_key key)
{
	unsigned long bit = key.scan_code < MO_LETTER_KEYS ? BIT(key.scan_code) : 0;
	struct mo_routing *routing = control->routing;
	bool counts = !mo_loop_note_activity(control->loop);
	enum mo_route route = MO_TO_NOBODY;
	unsigned long flags;

	spin_lock_irqsave(&routing->lock, flags);
	if (key.flags & MOLCD_KEY_REPEAT)
		counts = counts && routing->may_repeat & bit;
	else
		counts = counts && mo_taker_is_on_glass(control);

	routing->may_repeat &= ~bit;
	if (counts) {
		routing->may_repeat |= bit;
		route = routing->taker ? MO_TO_OVERLAY : MO_TO_READERS;
	}
	if (route == MO_TO_OVERLAY)
		kfifo_put(&routing->queue, key);
	spin_unlock_irqrestore(&routing->lock, flags);
	return route;
}

/**
 * mo_next_key() - get the oldest key that waits for a writer
 * @control: the display's
 * @writer: the writer
 * @key: gets the key; or NULL to leave it waiting
 *
 * Context: any
 * Return: whether there was one.
 */
bool mo_next_key(struct mo_control *control, const struct mo_writer *writer, struct molcd_key *key)
{
	struct mo_routing *routing = control->routing;
	unsigned long flags;
	bool waits;

	spin_lock_irqsave(&routing->lock, flags);
	waits = routing->taker == writer && !kfifo_is_empty(&routing->queue);
	if (waits && key)
		waits = kfifo_get(&routing->queue, key);
	spin_unlock_irqrestore(&routing->lock, flags);
	return waits;
}

/**
 * mo_routing_needs_keys() - tell whether keys matter even while the keypad has no reader
 * @control: the display's
 *
 * Context: any
 * Return: true if an overlay takes them, or if they keep the backlight on.
 */
bool mo_routing_needs_keys(const struct mo_control *control)
{
	return READ_ONCE(control->routing->taker) ||
	       mo_loop_setting(control->loop, MO_IDLE_TIMEOUT);
}
