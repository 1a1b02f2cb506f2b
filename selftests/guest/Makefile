# SPDX-License-Identifier: GPL-2.0
# Builds what runs in the guest, for the architecture of CC. The rig calls it.
#
#   programs   the tools, the examples and lcd-fixture, in $(O)/bin
#   tests      NAME_test.c and NAME_test.sh (or just PROGRAMS), in $(O)/guest
#
# Any other C file here is a helper, which is linked into the tests that use it.
# A NAME.mk here can add rules, and files of $(O)/guest to EXTRA_FILES.

ifndef O
$(error Run "make test-guest" in the top directory)
endif

include ../../mk/paths.mk

$(call need_plain,$(CURDIR),Move the checkout)
$(call need_plain,$(O),Choose another BUILD)

TOP := $(abspath ../..)
LIB := $(TOP)/selftests/lib

PROGRAMS ?= $(basename $(wildcard *_test.c)) $(wildcard *_test.sh)
TOOLS := $(patsubst $(TOP)/tools/%/Makefile,%,$(wildcard $(TOP)/tools/mo*/Makefile))
EXAMPLES := $(basename $(notdir $(wildcard $(TOP)/examples/*.c)))

# The harness's macros leave parameters unused and call setjmp().
TEST_CFLAGS := -O1 -g -Wall -Wextra -Werror -Wno-unused-parameter -Wno-clobbered -pthread \
	-D_GNU_SOURCE -MMD -MP -I$(LIB) -I$(TOP)/include/uapi \
	$(addprefix -isystem ,$(KSELFTEST_DIR))

FIXTURE := $(patsubst $(LIB)/%.c,$(O)/obj/lib/%.o,\
	$(filter-out %/lcd-fixture.c,$(wildcard $(LIB)/*.c)))
HELPERS := $(patsubst %.c,$(O)/obj/%.o,$(filter-out %_test.c,$(wildcard *.c)))

include $(wildcard *.mk)

.PHONY: programs tests FORCE
.SECONDARY:

programs: $(addprefix $(O)/bin/,$(TOOLS) $(EXAMPLES) lcd-fixture)
tests: $(addprefix $(O)/guest/,$(PROGRAMS) $(EXTRA_FILES))

# Tests in the shell run these for nearly every line, and loading libraries is slow in a guest.
$(O)/bin/moemu $(O)/bin/lcd-fixture: LDFLAGS += -static

$(TOOLS:%=$(O)/bin/%): $(O)/bin/%: FORCE
	mkdir -p $(O)/tools/$*
	$(MAKE) -C $(TOP)/tools/$* O=$(O)/tools/$* LDFLAGS='$(LDFLAGS)'
	install -C -D $(O)/tools/$*/$* $@

$(EXAMPLES:%=$(O)/bin/%): $(O)/bin/%: $(TOP)/examples/%.c
	mkdir -p $(@D)
	$(CC) -O2 -Wall -Wextra -Werror -I$(TOP)/include/uapi -o $@ $<

$(O)/bin/lcd-fixture: $(O)/obj/lib/lcd-fixture.o $(FIXTURE)
	mkdir -p $(@D)
	$(CC) $(LDFLAGS) -o $@ $^

$(O)/guest/%_test: $(O)/obj/%_test.o $(O)/obj/helpers.a $(FIXTURE)
	mkdir -p $(@D)
	$(CC) -pthread -o $@ $^ -lm

$(O)/guest/%.sh: %.sh
	install -D $< $@

$(O)/obj/helpers.a: $(HELPERS)
	mkdir -p $(@D)
	rm -f $@
	$(CC)-ar rcs $@ $^

$(O)/obj/lib/%.o: $(LIB)/%.c
	mkdir -p $(@D)
	$(CC) $(TEST_CFLAGS) -c -o $@ $<

$(O)/obj/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(TEST_CFLAGS) -c -o $@ $<

-include $(wildcard $(O)/obj/*.d $(O)/obj/lib/*.d)
