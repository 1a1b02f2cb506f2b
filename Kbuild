# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig: build each bus that the kernel has.
ifneq ($(KBUILD_EXTMOD),)
# dkms.conf has the same minimum.
ifeq ($(shell expr $(VERSION) \* 1000 + $(PATCHLEVEL) \< 5015),1)
$(error matrix-orbital needs Linux 5.15 or later, and this is $(VERSION).$(PATCHLEVEL))
endif
CONFIG_MATRIX_ORBITAL := m
CONFIG_MATRIX_ORBITAL_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
CONFIG_MATRIX_ORBITAL_I2C := $(if $(CONFIG_I2C),m)
CONFIG_MATRIX_ORBITAL_TTY := $(and $(CONFIG_TTY),$(CONFIG_PROC_FS),m)
endif

# Before 6.10, $(src) in a tree is relative to $(srctree).
here := $(if $(wildcard $(src)/matrix_orbital.h),$(src),$(srctree)/$(src))
ccflags-y += -I$(here)/include/uapi -I$(here)/core

# The layers, from the top down. See Documentation/design.rst.
obj-$(CONFIG_MATRIX_ORBITAL) += matrix-orbital.o
matrix-orbital-y := matrix_orbital.o core/compat/dev_node.o
matrix-orbital-y += $(addprefix core/api/, chardev.o debugfs.o display.o ioctl.o model.o \
	power.o sysfs.o sysfs_parse.o sysfs_settings.o write.o)
matrix-orbital-y += $(if $(CONFIG_GPIOLIB),core/api/gpio.o core/compat/gpiolib.o)
matrix-orbital-y += $(if $(CONFIG_LEDS_CLASS),core/api/led.o)
matrix-orbital-y += $(if $(CONFIG_INPUT),core/api/keypad.o core/api/key_events.o)
matrix-orbital-y += $(addprefix core/control/, baud.o control.o data_lock.o generation.o \
	identity.o keys.o raw.o remember.o report.o routing.o save.o screen.o settings.o)
matrix-orbital-y += $(addprefix core/loop/, follow.o light.o link.o loop.o packet.o query.o \
	request.o restore.o settings.o setup.o wanted.o wear.o worker.o)
matrix-orbital-y += $(addprefix core/port/, ask.o pace.o packet.o port.o receiver.o repair.o \
	replies.o)
matrix-orbital-y += $(addprefix core/plan/, glass.o planner.o)
matrix-orbital-y += $(addprefix core/engine/, draft.o edit.o engine.o merge.o report.o write.o)
matrix-orbital-y += $(addprefix core/text/, charset.o digits.o drawing.o encodings.o \
	escapes.o font.o frame.o lcd_codes.o letters.o screen.o shapes.o stream.o table_font.o \
	table_letters.o table_roms.o terminal.o)
matrix-orbital-y += $(addprefix core/model/, models.o protocol.o settings.o)

obj-$(CONFIG_MATRIX_ORBITAL_SERDEV) += matrix-orbital-serdev.o
matrix-orbital-serdev-y := matrix_orbital_serdev.o

obj-$(CONFIG_MATRIX_ORBITAL_I2C) += matrix-orbital-i2c.o
matrix-orbital-i2c-y := matrix_orbital_i2c.o

obj-$(CONFIG_MATRIX_ORBITAL_TTY) += matrix-orbital-tty.o
matrix-orbital-tty-y := matrix_orbital_tty.o
matrix-orbital-tty-y += core/compat/ldisc_number.o core/compat/ldisc_parent.o core/compat/ldisc_pty.o
