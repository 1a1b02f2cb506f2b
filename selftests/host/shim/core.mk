# SPDX-License-Identifier: GPL-2.0
# Builds the driver's pure files, and the emulator's device, for the host:
#
#	include ../common.mk
#	run: ...
#	include $(TOP)/selftests/host/shim/core.mk
#	$(O)/test: test.c $(CORE_OBJECTS) $(DEVICE_OBJECTS) $(CORE_HEADERS)
#		$(CC) $(TEST_FLAGS) -o $@ $< $(CORE_OBJECTS) $(DEVICE_OBJECTS)
#
# The test includes "plan/planner.h", "device/moemu.h" or "kselftest_harness.h".
# tools/shim/kernel.h stands in for all kernel headers; those are made as empty files.

SHIM := $(TOP)/tools/shim
KERNEL_SRC ?= $(shell $(TOP)/selftests/rig/kernel-source)
SANITIZE ?= -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# The suites run one after another, and share their objects where compiler and flags are the same.
SHARED := $(abspath $(O)/..)/objects-$(firstword $(shell echo '$(CC) $(SANITIZE)' | cksum))
$(shell mkdir -p $(O))

CORE_SOURCES := $(wildcard $(addprefix $(TOP)/core/,model/*.c text/*.c engine/*.c plan/*.c port/replies.c))
CORE_OBJECTS := $(CORE_SOURCES:$(TOP)/%.c=$(SHARED)/%.o)
DEVICE_OBJECTS := $(patsubst $(TOP)/tools/moemu/%.c,$(SHARED)/%.o,$(wildcard $(TOP)/tools/moemu/device/*.c))
DEVICE_HEADERS := $(wildcard $(TOP)/tools/moemu/*.h $(TOP)/tools/moemu/device/*.h)
EMPTY_HEADERS := $(addprefix $(SHARED)/empty/,$(sort $(shell \
	sed -n 's/^.include <\(.*\)>/\1/p' $(TOP)/core/*/*.[ch] | grep -v matrix_orbital)))
CORE_HEADERS := $(SHIM)/kernel.h $(wildcard $(addprefix $(TOP)/core/,model/*.h text/*.h engine/*.h plan/*.h port/replies.h) \
	$(TOP)/include/uapi/linux/*.h) \
	$(EMPTY_HEADERS)

HOST_FLAGS = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror $(SANITIZE)
# The kernel turns the same warnings off.
CORE_FLAGS = $(HOST_FLAGS) -funsigned-char -Wno-sign-compare -Wno-missing-field-initializers \
	-Wno-pointer-sign -include $(SHIM)/kernel.h -iquote $(TOP)/core -I$(TOP)/include/uapi \
	-idirafter $(SHARED)/empty
# The harness's macros call setjmp().
TEST_FLAGS = $(CORE_FLAGS) -Wno-clobbered -I$(TOP)/tools/moemu \
	-isystem $(KERNEL_SRC)/tools/testing/selftests

.SECONDARY: $(CORE_OBJECTS) $(DEVICE_OBJECTS) $(EMPTY_HEADERS)

$(SHARED)/empty/%.h:
	@mkdir -p $(@D)
	@touch $@

$(SHARED)/core/%.o: $(TOP)/core/%.c $(CORE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CORE_FLAGS) -c -o $@ $<

$(SHARED)/device/%.o: $(TOP)/tools/moemu/device/%.c $(DEVICE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(HOST_FLAGS) -c -o $@ $<
