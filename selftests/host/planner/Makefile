# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run: $(O)/planner_test
	@cd $(TOP)/tools/bench/workloads && $(abspath $<) $(ARGS)

include $(TOP)/selftests/host/shim/core.mk

SOURCES := $(wildcard *.c) $(TOP)/tools/bench/workload.c

$(O)/planner_test: $(SOURCES) $(wildcard *.h) $(CORE_OBJECTS) $(DEVICE_OBJECTS) $(CORE_HEADERS)
	$(CC) $(TEST_FLAGS) -I$(TOP)/tools/bench -o $@ $(SOURCES) $(CORE_OBJECTS) $(DEVICE_OBJECTS)
