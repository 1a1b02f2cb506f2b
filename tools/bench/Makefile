# SPDX-License-Identifier: GPL-2.0
# mobench runs only in the guest, where "make bench" puts it.

TOP := ../..
O ?= $(TOP)/build/tools/bench
CFLAGS ?= -O2 -g

include $(TOP)/mk/paths.mk

$(call need_literal,O)
$(call need_plain,$(O),Choose another O)

LIB := $(TOP)/selftests/lib
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Werror -pthread \
	-I$(LIB) -I$(TOP)/include/uapi
SOURCES := $(wildcard *.c ../lib/*.c) $(filter-out %/lcd-fixture.c,$(wildcard $(LIB)/*.c))

.PHONY: all clean

all: $(O)/mobench

$(O)/mobench: $(SOURCES) $(wildcard *.h ../lib/*.h $(LIB)/*.h) Makefile
	@mkdir -p $(O)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES) -lm

clean:
	rm -f $(O)/mobench
