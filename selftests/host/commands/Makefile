# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run: $(O)/commands_test
	@cd $(TOP) && $(abspath $<)

include $(TOP)/selftests/host/shim/core.mk

# Only these are needed, and the rest take long to build with sanitizers.
OBJECTS := $(filter %/models.o %/protocol.o,$(CORE_OBJECTS)) $(DEVICE_OBJECTS)

$(O)/commands_test: commands_test.c $(OBJECTS) $(CORE_HEADERS) $(DEVICE_HEADERS)
	$(CC) $(TEST_FLAGS) -o $@ $< $(OBJECTS)
