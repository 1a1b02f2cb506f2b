# SPDX-License-Identifier: GPL-2.0

O ?= ../../build/tools/moctl
PREFIX ?= /usr/local
SYSCONFDIR ?= /etc
CFLAGS ?= -O2 -g

include ../../mk/paths.mk

$(call need_literal,O DESTDIR PREFIX SYSCONFDIR)
$(call need_plain,$(O),Choose another O)

TOP := ../..
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)

OWN := $(wildcard *.c */*.c)
DRIVER := $(wildcard $(addprefix $(TOP)/core/,model/*.c text/*.c engine/*.c))
LIBRARY := $(wildcard $(TOP)/tools/lib/*.c)
EMULATOR := $(wildcard $(addprefix $(TOP)/tools/moemu/,device/*.c paint.c picture.c))
OBJECTS := $(OWN:%.c=$(O)/%.o) $(patsubst $(TOP)/%.c,$(O)/%.o,$(DRIVER) $(LIBRARY) $(EMULATOR))

# The shim stands in for the kernel's headers, so empty files will do for those.
# They are searched last, after any real ones that the flags lead to.
EMPTY_HEADERS := $(addprefix $(O)/empty/,$(sort $(shell sed -n 's/^.include <\(.*\)>/\1/p' \
	$(TOP)/core/model/*.[ch] $(TOP)/core/text/*.[ch] $(TOP)/core/engine/*.[ch] $(TOP)/core/compat/*.h | \
	grep -v matrix_orbital)))

# The tests add -Werror: a newer compiler must not stop an installation.
# Without 64-bit offsets, a 32-bit program cannot read every directory.
COMPILE = $(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -MMD -MP -D_GNU_SOURCE \
	-D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -DSYSCONFDIR=$(call quote,"$(SYSCONFDIR)") \
	-iquote . -iquote .. -iquote $(TOP)/core -iquote $(TOP)/tools/moemu -I$(TOP)/include/uapi \
	$(CPPFLAGS) $(CFLAGS) -idirafter $(O)/empty
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
# The kernel has the same warnings off.
DRIVER_FLAGS := -include $(TOP)/tools/shim/kernel.h -funsigned-char \
	-Wno-sign-compare -Wno-missing-field-initializers -Wno-pointer-sign

.PHONY: all install uninstall clean FORCE

all: $(O)/moctl

$(O)/moctl: $(OBJECTS)
	$(LINK) -o $@ $^ $(LDLIBS)

$(O)/core/%.o: $(TOP)/core/%.c $(O)/flags | $(EMPTY_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(DRIVER_FLAGS) -c -o $@ $<

$(O)/tools/%.o: $(TOP)/tools/%.c $(O)/flags
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(O)/%.o: %.c $(O)/flags | $(EMPTY_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(EMPTY_HEADERS):
	@mkdir -p $(@D)
	@touch $@

# Everything is rebuilt when the compiler, its version or any flag changes.
$(O)/flags: FORCE
	@mkdir -p $(O)
	@{ $(CC) --version && $(CC) -dumpmachine && printf '%s\n' $(call quote,$(COMPILE)) \
		$(call quote,$(DRIVER_FLAGS) $(LINK) $(LDLIBS)); } >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

PROGRAM := $(call quote,$(DESTDIR)$(PREFIX)/bin/moctl)
MANUAL := $(call quote,$(DESTDIR)$(PREFIX)/share/man/man1/moctl.1)
COMPLETION := $(call quote,$(DESTDIR)$(PREFIX)/share/bash-completion/completions/moctl)

install: all
	install -D -m 755 $(O)/moctl $(PROGRAM)
	install -D -m 644 moctl.1 $(MANUAL)
	install -D -m 644 completion.sh $(COMPLETION)

uninstall:
	rm -f -- $(PROGRAM) $(MANUAL) $(COMPLETION)

clean:
	rm -f $(O)/moctl $(O)/flags $(OBJECTS) $(OBJECTS:.o=.d) $(EMPTY_HEADERS)

-include $(OBJECTS:.o=.d)
