# SPDX-License-Identifier: GPL-2.0
#   run       the tests of the tables, of the locales and of marquees
#   picture   draw samples.txt as Documentation/alphabets.png, and the font as font.png

include ../common.mk

# The text suite runs the same code under the sanitizers; here it draws 15,000 screens.
SANITIZE ?= -O1
PROGRAMS := $(O)/tables_test $(O)/reading_test

.PHONY: run picture

run: $(PROGRAMS) $(O)/names.txt $(O)/decompositions.txt $(O)/mappings.txt
	@cd $(O) && $(call run_each,$(abspath $(PROGRAMS)))

picture: $(O)/picture
	@$(TOP)/scripts/need netpbm
	$< <samples.txt >$(O)/samples.ppm
	pnmtopng $(O)/samples.ppm >$(TOP)/Documentation/alphabets.png
	$< font >$(O)/font.ppm
	pnmtopng $(O)/font.ppm >$(O)/font.png

include $(TOP)/selftests/host/shim/core.mk

HEADERS := $(wildcard *.h ../text/*.h) $(CORE_HEADERS) $(DEVICE_HEADERS)

$(O)/%.txt: corpus.py
	@$(TOP)/scripts/need python3 locales
	@mkdir -p $(@D)
	python3 corpus.py $* >$@.new
	@mv $@.new $@

$(O)/desk.o: ../text/desk.c $(HEADERS)
	$(CC) $(TEST_FLAGS) -c -o $@ $<

$(PROGRAMS) $(O)/picture: $(O)/%: %.c $(O)/desk.o $(CORE_OBJECTS) $(DEVICE_OBJECTS) $(HEADERS)
	$(CC) $(TEST_FLAGS) -o $@ $< $(filter %.o,$^)
