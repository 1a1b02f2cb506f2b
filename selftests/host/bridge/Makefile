# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run: $(O)/standin_test
	@$< $(ARGS)

include $(TOP)/selftests/host/shim/core.mk

MOCTL := $(TOP)/tools/moctl
SOURCES := standin_test.c $(addprefix $(MOCTL)/,bridge/standin.c bridge/decoder.c formats/codepage.c) \
	$(addprefix $(TOP)/tools/lib/,errors.c values.c words.c)

$(O)/standin_test: $(SOURCES) $(wildcard $(MOCTL)/*.h $(MOCTL)/*/*.h) $(CORE_OBJECTS) \
		$(DEVICE_OBJECTS) $(CORE_HEADERS)
	$(CC) $(TEST_FLAGS) -iquote $(MOCTL) -iquote $(TOP)/tools -o $@ $(SOURCES) \
		$(CORE_OBJECTS) $(DEVICE_OBJECTS)
