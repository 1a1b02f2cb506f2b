// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight as an LED. Changes are left to the worker, so that a trigger
 * can run at any rate and a stalled display holds up no other LED.
 */

#include <linux/device.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "display.h"

#define MO_COLORS		3

struct mo_led {
	/* Without colours, only its led_cdev is used. */
	struct led_classdev_mc mc;
	struct mc_subled colors[MO_COLORS];
	struct mo_display *display;
	/* The colour and level that were last asked for. */
	u32 color;
	enum led_brightness level;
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

/*
 * Where levels are saved at every change, a trigger only switches the light.
 * The class does not tell whether colour or brightness was written. If one has
 * changed, the other is not sent: it may be a guess, and replace a saved value.
 */
static int mo_led_set_level(struct mo_led *led, enum led_brightness brightness)
{
	struct mo_display *display = led->display;
	bool always_saved = mo_port_saves(&display->port, MO_CMD_BRIGHTNESS);
	bool new_color = mo_led_color(led) != led->color;
	bool new_level = brightness != led->level;
	bool may_save;
	int err = 0;

	if (!led->dims || (always_saved && mo_led_is_triggered(&led->mc.led_cdev)))
		return 0;

	may_save = always_saved && mo_caller_may_save();
	if (led->unregister_mc && (new_color || !new_level))
		err = mo_setting_queue(&display->control, MO_COLOR, mo_led_color(led), may_save);
	if (err)
		return err;
	led->color = mo_led_color(led);

	if (new_color && !new_level)
		return 0;
	return mo_setting_queue(&display->control, MO_BRIGHTNESS, brightness, may_save);
}

static void mo_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct mo_led *led = to_mo_led(cdev);
	int err = 0, switch_err;

	/* Detaching a trigger turns its LED off, but the display is to stay as it is. */
	if (READ_ONCE(led->leaving))
		return;

	if (brightness)
		err = mo_led_set_level(led, brightness);
	led->level = brightness;
	switch_err = mo_setting_queue(&led->display->control, MO_BACKLIGHT, !!brightness, false);
	if (err || switch_err)
		dev_warn_ratelimited(led->display->port.dev, "backlight not set: %pe\n",
				     ERR_PTR(switch_err ?: err));
}

static enum led_brightness mo_led_get(struct led_classdev *cdev)
{
	struct mo_led *led = to_mo_led(cdev);

	if (!mo_loop_setting(&led->display->loop, MO_BACKLIGHT))
		return LED_OFF;
	return led->dims ? mo_loop_setting(&led->display->loop, MO_BRIGHTNESS) : LED_ON;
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
	u32 color = mo_loop_setting(&led->display->loop, MO_COLOR);
	unsigned int i;
	int err;

	register_mc = symbol_request(led_classdev_multicolor_register_ext);
	if (!register_mc)
		return -ENOENT;

	for (i = 0; i < MO_COLORS; i++) {
		led->colors[i].color_index = ids[i];
		led->colors[i].intensity = (u8)(color >> 8 * (MO_COLORS - 1 - i));
	}
	led->color = color;
	led->mc.subled_info = led->colors;
	led->mc.num_colors = MO_COLORS;
	snprintf(led->name, sizeof(led->name), "%s:rgb:backlight", led->display->name);

	err = register_mc(led->display->port.dev, &led->mc, NULL);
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
	led->dims = mo_setting_exists(display->port.identity.model, MO_BRIGHTNESS);
	cdev = &led->mc.led_cdev;
	cdev->name = led->name;
	cdev->max_brightness = led->dims ? LED_FULL : LED_ON;
	cdev->brightness_set = mo_led_set;
	cdev->brightness_get = mo_led_get;
	cdev->flags = LED_RETAIN_AT_SHUTDOWN | LED_HW_PLUGGABLE;
	led->level = mo_led_get(cdev);

	if (mo_port_has(&display->port, MO_CMD_COLOR))
		err = mo_led_register_colors(led);
	if (err == -ENOENT) {
		snprintf(led->name, sizeof(led->name), "%s::backlight", display->name);
		err = led_classdev_register(display->port.dev, cdev);
	}
	if (err) {
		kfree(led);
		return err;
	}
	display->led = led;
	return 0;
}

void mo_led_remove(struct mo_display *display)
{
	struct mo_led *led = display->led;

	lockdep_assert_held(&display->model_lock);

	if (!led)
		return;

	WRITE_ONCE(led->leaving, true);
	if (led->unregister_mc) {
		led->unregister_mc(&led->mc);
		symbol_put(led_classdev_multicolor_unregister);
	} else {
		led_classdev_unregister(&led->mc.led_cdev);
	}
	kfree(led);
	display->led = NULL;
}
