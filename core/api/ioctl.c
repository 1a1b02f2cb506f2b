// SPDX-License-Identifier: GPL-2.0
/* The ioctls of /dev/lcd, which <linux/matrix_orbital.h> describes. */

#include <linux/capability.h>
#include <linux/cred.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/user_namespace.h>

#include "display.h"

#define MO_MAX_CHARACTER	0x10ffff

union mo_ioctl_arg {
	struct molcd_info info;
	struct molcd_screen screen;
	struct molcd_glyph glyph;
	struct molcd_bar bar;
	struct molcd_digit digit;
	struct molcd_startup_screen startup;
	struct molcd_setting setting;
	struct molcd_customer_data customer;
	struct molcd_command command;
	struct winsize window;
	u32 number;
};

static int mo_get_info(struct mo_display *display, union mo_ioctl_arg *arg)
{
	int err = mo_report_info(&display->control, &arg->info);

	if (err || !mo_model_follow_firmware(display))
		return err;
	memset(&arg->info, 0, sizeof(arg->info));
	return mo_report_info(&display->control, &arg->info);
}

static int mo_get_window_size(struct mo_display *display, union mo_ioctl_arg *arg)
{
	struct mo_size size = mo_loop_identity(display->loop).size;

	arg->window.ws_col = size.cols;
	arg->window.ws_row = size.rows;
	return 0;
}

static int mo_get_screen(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_report_screen(&display->control, &arg->screen);
}

static int mo_get_customer_data(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_read_saved(&display->control, MO_CMD_GET_CUSTOMER_DATA, arg->customer.data);
}

static int mo_get_serial_number(struct mo_display *display, union mo_ioctl_arg *arg)
{
	u8 bytes[2] = { };
	int err = mo_read_saved(&display->control, MO_CMD_GET_SERIAL_NUMBER, bytes);

	arg->number = bytes[0] << 8 | bytes[1];
	return err;
}

static int mo_ioctl_check(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_check_link(&display->control);
}

static int mo_ioctl_reset(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_reset(&display->control);
}

static int mo_save_glyph(struct mo_display *display, union mo_ioctl_arg *arg)
{
	u8 args[2 + MOLCD_GLYPH_ROWS] = { arg->glyph.bank, arg->glyph.slot };

	if (!mo_glyph_valid(&arg->glyph))
		return -EINVAL;
	memcpy(args + 2, arg->glyph.rows, MOLCD_GLYPH_ROWS);

	if (!arg->glyph.bank && mo_model_has(mo_display_model(display), MO_CMD_STARTUP_GLYPH))
		return mo_save(&display->control, MO_CMD_STARTUP_GLYPH, args + 1, sizeof(args) - 1);
	return mo_save(&display->control, MO_CMD_SAVE_GLYPH, args, sizeof(args));
}

static int mo_save_startup_screen(struct mo_display *display, union mo_ioctl_arg *arg)
{
	const struct molcd_startup_screen *startup = &arg->startup;
	enum mo_rom rom = mo_option(&display->control, MO_OPTION_ROM);
	u8 codes[MOLCD_MAX_CELLS];
	unsigned int i;

	if (startup->count > MOLCD_MAX_CELLS || startup->reserved)
		return -EINVAL;

	for (i = 0; i < startup->count; i++) {
		u32 cell = startup->cells[i];

		if (cell > (cell & MOLCD_CELL_CODE ? MOLCD_CELL_CODE | U8_MAX : MO_MAX_CHARACTER))
			return -EINVAL;
		codes[i] = mo_charset_look(cell, rom).code;
	}
	return mo_save(&display->control, MO_CMD_STARTUP_SCREEN, codes, startup->count);
}

static int mo_save_setting(struct mo_display *display, union mo_ioctl_arg *arg)
{
	const struct molcd_setting *setting = &arg->setting;
	u8 gpo_args[] = { setting->gpo, setting->value };
	struct mo_control *control = &display->control;

	if (!mo_is_zero(setting->reserved) || (setting->gpo && setting->id != MOLCD_SAVE_GPO))
		return -EINVAL;

	switch (setting->id) {
	case MOLCD_SAVE_BRIGHTNESS:
		return mo_setting_set(control, MO_BRIGHTNESS, setting->value, MO_BY_SAVE);
	case MOLCD_SAVE_CONTRAST:
		return mo_setting_set(control, MO_CONTRAST, setting->value, MO_BY_SAVE);
	case MOLCD_SAVE_DATA_LOCK:
		return mo_data_lock_set(control, setting->value, true);
	case MOLCD_SAVE_GPO:
		return mo_save(control, MO_CMD_STARTUP_GPO, gpo_args, sizeof(gpo_args));
	default:
		return -EINVAL;
	}
}

static int mo_set_customer_data(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_save(&display->control, MO_CMD_SET_CUSTOMER_DATA, arg->customer.data,
		       MOLCD_DATA_SIZE);
}

static int mo_set_serial_number(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_save_serial_number(&display->control, arg->number);
}

static int mo_ioctl_set_baud(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_set_baud(&display->control, arg->number);
}

static int mo_ioctl_set_address(struct mo_display *display, union mo_ioctl_arg *arg)
{
	return mo_set_address(&display->control, arg->number);
}

static int mo_ioctl_command(struct mo_display *display, union mo_ioctl_arg *arg)
{
	struct molcd_command *command = &arg->command;

	if (command->flags & ~MOLCD_COMMAND_KEEP || command->reply_length ||
	    !mo_is_zero(command->reserved))
		return -EINVAL;
	return mo_raw_command(&display->control, command);
}

enum mo_access {
	MO_READER,
	MO_WRITER,
	/* A writer, whose request goes to the engine and needs no handler. */
	MO_DRAWER,
	MO_ADMIN,
};

static const struct mo_ioctl {
	unsigned int cmd;
	enum mo_access access;
	int (*handler)(struct mo_display *display, union mo_ioctl_arg *arg);
} mo_ioctls[] = {
	{ TIOCGWINSZ, MO_READER, mo_get_window_size },
	{ MOLCD_GET_INFO, MO_READER, mo_get_info },
	{ MOLCD_GET_SCREEN, MO_READER, mo_get_screen },
	{ MOLCD_GET_CUSTOMER_DATA, MO_READER, mo_get_customer_data },
	{ MOLCD_GET_SERIAL_NUMBER, MO_READER, mo_get_serial_number },
	{ MOLCD_CHECK, MO_READER, mo_ioctl_check },
	{ MOLCD_SET_GLYPH, MO_DRAWER },
	{ MOLCD_RELEASE_GLYPHS, MO_DRAWER },
	{ MOLCD_LOAD_BANK, MO_DRAWER },
	{ MOLCD_DRAW_BAR, MO_DRAWER },
	{ MOLCD_DRAW_DIGIT, MO_DRAWER },
	{ MOLCD_RESET, MO_WRITER, mo_ioctl_reset },
	{ MOLCD_SAVE_GLYPH, MO_ADMIN, mo_save_glyph },
	{ MOLCD_SAVE_STARTUP_SCREEN, MO_ADMIN, mo_save_startup_screen },
	{ MOLCD_SAVE_SETTING, MO_ADMIN, mo_save_setting },
	{ MOLCD_SET_CUSTOMER_DATA, MO_ADMIN, mo_set_customer_data },
	{ MOLCD_SET_SERIAL_NUMBER, MO_ADMIN, mo_set_serial_number },
	{ MOLCD_SET_BAUD, MO_ADMIN, mo_ioctl_set_baud },
	{ MOLCD_SET_ADDRESS, MO_ADMIN, mo_ioctl_set_address },
	{ MOLCD_COMMAND, MO_ADMIN, mo_ioctl_command },
};

/*
 * Whoever opened the file must have been privileged too. A permitted capability
 * is enough for that, since a program may raise it only when it needs it.
 */
static bool mo_is_admin(struct file *file)
{
	const struct cred *opener = file->f_cred;

	if (opener->user_ns != &init_user_ns || !cap_raised(opener->cap_permitted, CAP_SYS_ADMIN))
		return false;
	return capable(CAP_SYS_ADMIN);
}

static int mo_ioctl_run(struct file *file, const struct mo_ioctl *ioctl, union mo_ioctl_arg *arg)
{
	struct mo_file *lcd = file->private_data;
	struct mo_display *display = lcd->display;
	int err;

	if (mo_control_is_closing(&display->control))
		return -ENODEV;
	if (ioctl->access != MO_READER && !(file->f_mode & FMODE_WRITE))
		return -EBADF;
	if (ioctl->access == MO_ADMIN && !mo_is_admin(file))
		return -EPERM;
	err = mo_display_wait_identified(display);
	if (err)
		return err;

	if (ioctl->access != MO_DRAWER) {
		err = ioctl->handler(display, arg);
		mo_model_follow_firmware(display);
		mo_led_follow(display);
		return err;
	}

	if (ioctl->cmd == MOLCD_LOAD_BANK) {
		err = mo_confirm_banks(&display->control);
		mo_model_follow_firmware(display);
	}
	if (!err)
		err = mo_draw(&display->control, ioctl->cmd, arg);
	if (!err && file->f_flags & O_DSYNC)
		err = mo_loop_flush(display->loop);
	return err;
}

/* On most architectures, the number of TIOCGWINSZ holds neither direction nor size. */
static size_t mo_ioctl_result_size(unsigned int cmd)
{
	if (cmd == TIOCGWINSZ)
		return sizeof(struct winsize);
	return _IOC_DIR(cmd) & _IOC_READ ? _IOC_SIZE(cmd) : 0;
}

long mo_ioctl(struct file *file, unsigned int cmd, unsigned long user_arg)
{
	void __user *user = (void __user *)user_arg;
	const struct mo_ioctl *ioctl = mo_ioctls;
	union mo_ioctl_arg *arg;
	int err;

	while (ioctl->cmd != cmd)
		if (++ioctl == mo_ioctls + ARRAY_SIZE(mo_ioctls))
			return -ENOTTY;

	arg = kzalloc(sizeof(*arg), GFP_KERNEL);
	if (!arg)
		return -ENOMEM;

	if (_IOC_DIR(cmd) & _IOC_WRITE && copy_from_user(arg, user, _IOC_SIZE(cmd)))
		err = -EFAULT;
	else
		err = mo_ioctl_run(file, ioctl, arg);
	if (!err && copy_to_user(user, arg, mo_ioctl_result_size(cmd)))
		err = -EFAULT;

	kfree(arg);
	return err;
}
