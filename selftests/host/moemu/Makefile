# SPDX-License-Identifier: GPL-2.0

include ../common.mk

MOEMU := $(TOP)/tools/moemu
SANITIZE := -g -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror $(SANITIZE) \
	-I$(MOEMU) -isystem $(KSELFTEST_DIR)
HEADERS := $(wildcard *.h $(MOEMU)/*.h $(MOEMU)/device/*.h)
# The program's own objects serve the tests of the device as well.
DEVICE := $(patsubst $(MOEMU)/%.c,$(O)/%.o,$(wildcard $(MOEMU)/device/*.c))
TESTS := $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

.PHONY: run moemu
.SECONDARY:

run: $(TESTS) moemu
	@$(TOP)/selftests/rig/need tmux
	@PATH=$(abspath $(O)):$$PATH; $(call run_each,$(TESTS) ./*_test.sh)

moemu:
	@$(MAKE) -s -C $(MOEMU) O=$(abspath $(O)) CFLAGS="$(SANITIZE) -Werror"

$(DEVICE): moemu ;

$(O)/%_test: %_test.c $(DEVICE) $(HEADERS)
	@$(CC) $(FLAGS) -o $@ $< $(DEVICE)
