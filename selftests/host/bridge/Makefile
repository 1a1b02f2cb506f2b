# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run: $(O)/standin_test
	@$< $(ARGS)

include $(TOP)/selftests/host/shim/core.mk

MOCTL := $(TOP)/tools/moctl
SOURCES := standin_test.c $(MOCTL)/bridge/standin.c

$(O)/standin_test: $(SOURCES) $(wildcard $(MOCTL)/*.h $(MOCTL)/bridge/*.h) $(DEVICE_OBJECTS)
	$(CC) $(TEST_FLAGS) -iquote $(MOCTL) -iquote $(TOP)/tools -o $@ $(SOURCES) $(DEVICE_OBJECTS)
