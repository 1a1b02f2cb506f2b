# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig: build each bus that the kernel has.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_MATRIX_ORBITAL := m
CONFIG_MATRIX_ORBITAL_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
CONFIG_MATRIX_ORBITAL_I2C := $(if $(CONFIG_I2C),m)
CONFIG_MATRIX_ORBITAL_TTY := $(and $(CONFIG_TTY),$(CONFIG_PROC_FS),m)
endif

# Before 6.10, $(src) in a tree is relative to $(srctree).
here := $(if $(wildcard $(src)/core/trace.h),$(src),$(srctree)/$(src))
ccflags-y += -I$(here)/include/uapi -I$(here)/core

obj-$(CONFIG_MATRIX_ORBITAL) += matrix-orbital.o
matrix-orbital-y := matrix_orbital.o $(addprefix core/, \
	model/models.o model/protocol.o plan/glass.o plan/planner.o port/replies.o \
	chardev.o connection.o data_lock.o debugfs.o editor.o identity.o ioctl.o link.o \
	power.o query.o raw.o report.o restore.o settings.o store.o sysfs.o wear.o wire.o)
matrix-orbital-y += $(patsubst $(here)/%.c,%.o,$(sort $(wildcard $(here)/core/text/*.c)))
matrix-orbital-y += $(if $(CONFIG_GPIOLIB),core/gpio.o)
matrix-orbital-y += $(if $(CONFIG_LEDS_CLASS),core/led.o)
matrix-orbital-y += $(if $(CONFIG_INPUT),core/keypad.o)

obj-$(CONFIG_MATRIX_ORBITAL_SERDEV) += matrix-orbital-serdev.o
matrix-orbital-serdev-y := matrix_orbital_serdev.o

obj-$(CONFIG_MATRIX_ORBITAL_I2C) += matrix-orbital-i2c.o
matrix-orbital-i2c-y := matrix_orbital_i2c.o

obj-$(CONFIG_MATRIX_ORBITAL_TTY) += matrix-orbital-tty.o
matrix-orbital-tty-y := matrix_orbital_tty.o
