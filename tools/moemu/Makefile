# SPDX-License-Identifier: GPL-2.0

O ?= ../../build/tools/moemu
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

include ../../mk/paths.mk

$(call need_literal,O DESTDIR PREFIX)
$(call need_plain,$(O),Choose another O)

# Every command's handler has the one signature, whether or not it has arguments.
COMPILE := $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra \
	-Wno-unused-parameter $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) $(CFLAGS) $(LDFLAGS)
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c device/*.c))
OBJECTS += $(patsubst ../%.c,$(O)/%.o,$(wildcard ../lib/*.c))
HEADERS := $(wildcard *.h device/*.h ../lib/*.h)

PROGRAM := $(call quote,$(DESTDIR)$(PREFIX)/bin/moemu)
MANUAL := $(call quote,$(DESTDIR)$(PREFIX)/share/man/man1/moemu.1)

.PHONY: all install uninstall clean FORCE

all: $(O)/moemu

$(O)/moemu: $(OBJECTS)
	$(LINK) -o $@ $^

$(O)/%.o: %.c $(HEADERS) $(O)/flags
	$(COMPILE) -c -o $@ $<

$(O)/lib/%.o: ../lib/%.c $(HEADERS) $(O)/flags
	$(COMPILE) -c -o $@ $<

# This file changes, and so all is rebuilt, when the compiler or its flags change.
$(O)/flags: FORCE
	@mkdir -p $(O)/device $(O)/lib
	@{ $(CC) --version && $(CC) -dumpmachine && \
	   printf '%s\n' $(call quote,$(COMPILE)) $(call quote,$(LINK)); } >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

install: all
	install -D -m 755 $(O)/moemu $(PROGRAM)
	install -D -m 644 moemu.1 $(MANUAL)

uninstall:
	rm -f -- $(PROGRAM) $(MANUAL)

clean:
	rm -f $(O)/moemu $(O)/flags $(OBJECTS)
