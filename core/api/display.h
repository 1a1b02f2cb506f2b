/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The API layer is how Linux sees a display: as a character device, sysfs
 * attributes, a gpiochip, an LED and an input device.
 */
#ifndef _MATRIX_ORBITAL_DISPLAY_H
#define _MATRIX_ORBITAL_DISPLAY_H

#include <linux/completion.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "control/control.h"

struct iov_iter;
struct mo_gpio;
struct mo_keypad;
struct mo_led;

/**
 * struct mo_display - one display
 * @rcu: delays the freeing for mo_receive(), which takes no reference
 * @control: the control layer's state
 * @loop: the loop under that
 * @bus: the transport; valid until the detach has ended
 * @bus_type: MOLCD_BUS_*
 * @dev: the display's device; NULL until it is registered
 * @kref: one reference is the transport's, and one each open file's
 * @name: "lcd", "lcd1" and so on
 * @misc: the character device
 * @debugfs_node: in the list of displays whose counters are shown
 * @pm_notifier: for suspend and resume
 * @reboot_notifier: for shutdown
 * @detect_work: asks a display whose model has not been declared
 * @identified: completed once the model and size are settled for the first time
 * @wait: woken when a key has come for an overlay, and when the display has gone
 * @model_lock: protects a change of model, and the three devices below
 * @gpio: the outputs, or NULL
 * @led: the backlight, or NULL
 * @keypad: the keys, or NULL
 */
struct mo_display {
	struct rcu_head rcu;
	struct mo_control control;
	struct mo_loop *loop;
	struct mo_bus *bus;
	u8 bus_type;
	struct device *dev;

	struct kref kref;
	char name[sizeof("lcd4294967295")];
	struct miscdevice misc;
	struct list_head debugfs_node;
	struct notifier_block pm_notifier;
	struct notifier_block reboot_notifier;
	struct work_struct detect_work;
	struct completion identified;
	wait_queue_head_t wait;

	struct mutex model_lock; /* never taken by those devices' callbacks */
	struct mo_gpio *gpio;
	struct mo_led __rcu *led;
	struct mo_keypad __rcu *keypad;
};

/**
 * struct mo_file - one open file of /dev/lcd
 * @display: its display
 * @writer: its share of the screen
 */
struct mo_file {
	struct mo_display *display;
	struct mo_writer *writer;
};

static inline const struct mo_model *mo_display_model(struct mo_display *display)
{
	return mo_loop_identity(display->loop).model;
}

/* Unless it says otherwise, the caller of a function here must hold none of the display's locks. */

/* display.c */
struct mo_display *mo_display_create(struct mo_bus *bus, const struct mo_model *model,
				     u8 firmware, enum mo_rom rom,
				     struct workqueue_struct *workqueue);
void mo_display_put(struct mo_display *display);
int mo_display_wait_identified(struct mo_display *display);

/* model.c */
int mo_model_devices_add(struct mo_display *display);
void mo_model_devices_remove(struct mo_display *display);
void mo_model_detect_and_set(struct mo_display *display);
int mo_model_choose_generation(struct mo_display *display);
bool mo_model_follow_firmware(struct mo_display *display);
int mo_declare_model(struct mo_display *display, const struct mo_model *model);
int mo_declare_size(struct mo_display *display, struct mo_size size);
int mo_declare_firmware(struct mo_display *display, u8 firmware);

/* chardev.c, write.c and ioctl.c */
extern const struct file_operations mo_fops;
int mo_file_write(struct mo_file *lcd, struct iov_iter *from);
long mo_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

/* debugfs.c */
void mo_debugfs_init(void);
void mo_debugfs_exit(void);
void mo_debugfs_add(struct mo_display *display);
void mo_debugfs_remove(struct mo_display *display);

/* power.c */
int mo_power_add(struct mo_display *display);
void mo_power_greet(struct mo_display *display);
void mo_power_remove(struct mo_display *display);

/*
 * gpio.c, led.c and keypad.c. The caller must hold the model lock and no other,
 * since removing a device waits for its callbacks. mo_keypad_report() needs only
 * the RCU read lock, and the two that follow a change need no lock.
 */
#if IS_ENABLED(CONFIG_GPIOLIB)
int mo_gpio_add(struct mo_display *display);
void mo_gpio_remove(struct mo_display *display);
#else
static inline int mo_gpio_add(struct mo_display *display) { return 0; }
static inline void mo_gpio_remove(struct mo_display *display) { }
#endif

#if IS_ENABLED(CONFIG_LEDS_CLASS)
int mo_led_add(struct mo_display *display);
void mo_led_remove(struct mo_display *display);
void mo_led_follow(struct mo_display *display);
#else
static inline int mo_led_add(struct mo_display *display) { return 0; }
static inline void mo_led_remove(struct mo_display *display) { }
static inline void mo_led_follow(struct mo_display *display) { }
#endif

#if IS_ENABLED(CONFIG_INPUT)
int mo_keypad_add(struct mo_display *display);
void mo_keypad_remove(struct mo_display *display);
void mo_keypad_follow(struct mo_display *display);
void mo_keypad_report(struct mo_display *display, unsigned int key, enum mo_input kind);
#else
static inline int mo_keypad_add(struct mo_display *display) { return 0; }
static inline void mo_keypad_remove(struct mo_display *display) { }
static inline void mo_keypad_follow(struct mo_display *display) { }
static inline void mo_keypad_report(struct mo_display *display, unsigned int key,
				    enum mo_input kind) { }
#endif

#endif /* _MATRIX_ORBITAL_DISPLAY_H */
