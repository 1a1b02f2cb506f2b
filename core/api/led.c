// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight as an LED. Changes are left to the worker, so that a trigger
 * can run at any rate and a stalled display holds up no other LED.
 */

#include <linux/device.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "display.h"

#define MO_COLORS		3

struct mo_led {
	struct rcu_head rcu;
	/* Without colours, only its led_cdev is used. */
	struct led_classdev_mc mc;
	struct mc_subled colors[MO_COLORS];
	struct mo_display *display;
	/* The colour and level that were last asked for. */
	u32 color;
	enum led_brightness level;
	/* The level while lit, as the class was last told it. */
	enum led_brightness lit_level;
	bool dims;
	bool leaving;
	void (*unregister_mc)(struct led_classdev_mc *mc);
	char name[sizeof_field(struct mo_display, name) + sizeof(":rgb:backlight")];
};

static struct mo_led *to_mo_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct mo_led, mc.led_cdev);
}

static bool mo_led_is_triggered(struct led_classdev *cdev)
{
#ifdef CONFIG_LEDS_TRIGGERS
	if (READ_ONCE(cdev->trigger))
		return true;
#endif
	return !in_task() || current->flags & PF_KTHREAD;
}

static u32 mo_led_color(struct mo_led *led)
{
	u32 color = 0;
	unsigned int i;

	for (i = 0; i < MO_COLORS; i++)
		color = color << 8 | min_t(unsigned int, led->colors[i].intensity, U8_MAX);
	return color;
}

static void mo_led_show_color(struct mo_led *led, u32 color)
{
	unsigned int i;

	for (i = 0; i < MO_COLORS; i++)
		led->colors[i].intensity = (u8)(color >> 8 * (MO_COLORS - 1 - i));
	led->color = color;
}

static enum led_brightness mo_led_lit_level(struct mo_led *led)
{
	return led->dims ? mo_loop_setting(led->display->loop, MO_BRIGHTNESS) : LED_ON;
}

static enum led_brightness mo_led_get(struct led_classdev *cdev)
{
	struct mo_led *led = to_mo_led(cdev);

	return mo_loop_setting(led->display->loop, MO_BACKLIGHT) ? mo_led_lit_level(led) : LED_OFF;
}

/* The class keeps copies of level and colour, and sets them again at a trigger or a new colour. */
static void mo_led_update_class(struct mo_led *led)
{
	u32 color = mo_loop_setting(led->display->loop, MO_COLOR);
	struct led_classdev *cdev = &led->mc.led_cdev;

	led->level = mo_led_get(cdev);
	led->lit_level = mo_led_lit_level(led);
	WRITE_ONCE(cdev->brightness, led->level);
	/* A trigger would take 0 for the highest level. */
	WRITE_ONCE(cdev->blink_brightness, max_t(int, led->lit_level, 1));
	if (color != led->color)
		mo_led_show_color(led, color);
}

static bool mo_led_is_stale(struct mo_led *led)
{
	return led->level != mo_led_get(&led->mc.led_cdev) ||
	       led->lit_level != mo_led_lit_level(led) ||
	       led->color != mo_loop_setting(led->display->loop, MO_COLOR);
}

/* To be called after anything but the LED itself may have changed the backlight. */
void mo_led_follow(struct mo_display *display)
{
	struct mo_led *led;

	rcu_read_lock();
	led = rcu_dereference(display->led);
	if (led && mo_led_is_stale(led))
		mo_led_update_class(led);
	rcu_read_unlock();
}

/* Where levels are saved at every change, a trigger only switches the light. */
static int mo_led_set_level(struct mo_led *led, enum mo_setting setting, u32 value)
{
	bool always_saved = mo_command_saves(mo_display_model(led->display), MO_CMD_BRIGHTNESS);

	if (always_saved && mo_led_is_triggered(&led->mc.led_cdev))
		return 0;
	return mo_setting_queue(&led->display->control, setting, value,
				always_saved && mo_caller_may_save());
}

/*
 * The class does not tell whether colour or brightness was written. If one has
 * changed, the other is not sent: it may be a guess, and replace a saved value.
 */
static int mo_led_apply(struct mo_led *led, enum led_brightness brightness)
{
	bool new_color = mo_led_color(led) != led->color;
	bool new_level = brightness != led->level;
	int err = 0;

	led->level = brightness;
	led->color = mo_led_color(led);
	if (led->unregister_mc && (new_color || (brightness && !new_level)))
		err = mo_led_set_level(led, MO_COLOR, led->color);
	if (new_color && !new_level)
		return err;

	if (!err && brightness && led->dims)
		err = mo_led_set_level(led, MO_BRIGHTNESS, brightness);
	return mo_setting_queue(&led->display->control, MO_BACKLIGHT, !!brightness, false) ?: err;
}

static void mo_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct mo_led *led = to_mo_led(cdev);
	int err;

	/* Detaching a trigger turns its LED off, but the display is to stay as it is. */
	if (READ_ONCE(led->leaving))
		return;

	err = mo_led_apply(led, brightness);
	if (!err)
		return;
	dev_warn_ratelimited(led->display->dev, "backlight not set: %pe\n", ERR_PTR(err));
	mo_led_update_class(led);
}

/*
 * One model has colours, and distributions build their class as a module. It
 * is loaded when needed, so that the driver depends on no other module.
 */
static int mo_led_register_colors(struct mo_led *led)
{
#if IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR)
	static const u8 ids[] = { LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE };
	typeof(led_classdev_multicolor_register_ext) *register_mc;
	unsigned int i;
	int err;

	register_mc = symbol_request(led_classdev_multicolor_register_ext);
	if (!register_mc)
		return -ENOENT;

	for (i = 0; i < MO_COLORS; i++)
		led->colors[i].color_index = ids[i];
	led->mc.subled_info = led->colors;
	led->mc.num_colors = MO_COLORS;
	snprintf(led->name, sizeof(led->name), "%s:rgb:backlight", led->display->name);

	err = register_mc(led->display->dev, &led->mc, NULL);
	if (!err)
		led->unregister_mc = symbol_get(led_classdev_multicolor_unregister);
	symbol_put(led_classdev_multicolor_register_ext);
	return err;
#else
	return -ENOENT;
#endif
}

int mo_led_add(struct mo_display *display)
{
	struct mo_led *led = kzalloc(sizeof(*led), GFP_KERNEL);
	struct led_classdev *cdev;
	int err = -ENOENT;

	lockdep_assert_held(&display->model_lock);

	if (!led)
		return -ENOMEM;

	led->display = display;
	led->dims = mo_setting_exists(mo_display_model(display), MO_BRIGHTNESS);
	cdev = &led->mc.led_cdev;
	cdev->name = led->name;
	cdev->max_brightness = led->dims ? LED_FULL : LED_ON;
	cdev->brightness_set = mo_led_set;
	cdev->brightness_get = mo_led_get;
	cdev->flags = LED_RETAIN_AT_SHUTDOWN | LED_HW_PLUGGABLE;
	mo_led_update_class(led);

	if (mo_model_has(mo_display_model(display), MO_CMD_COLOR))
		err = mo_led_register_colors(led);
	if (err == -ENOENT) {
		snprintf(led->name, sizeof(led->name), "%s::backlight", display->name);
		err = led_classdev_register(display->dev, cdev);
	}
	if (err) {
		kfree(led);
		return err;
	}
	rcu_assign_pointer(display->led, led);
	return 0;
}

void mo_led_remove(struct mo_display *display)
{
	struct mo_led *led = rcu_replace_pointer(display->led, NULL,
						 lockdep_is_held(&display->model_lock));

	if (!led)
		return;

	WRITE_ONCE(led->leaving, true);
	if (led->unregister_mc) {
		led->unregister_mc(&led->mc);
		symbol_put(led_classdev_multicolor_unregister);
	} else {
		led_classdev_unregister(&led->mc.led_cdev);
	}
	kfree_rcu(led, rcu);
}
