# SPDX-License-Identifier: GPL-2.0
#   run    the unit tests, the tests of the command line and the preview, and a short seeded fuzz run
#   fuzz   fuzz for FUZZ_SECONDS, keeping the corpus

include ../common.mk

FUZZ_SECONDS ?= 600

SOURCE := $(TOP)/tools/moctl
PARSERS := $(patsubst %,$(SOURCE)/formats/%.c,cells codepage daemon_config drawing layout ports \
	profile settings textfile values) $(wildcard $(TOP)/tools/lib/*.c)
HEADERS := $(wildcard $(SOURCE)/formats/*.h $(TOP)/tools/*/*.h $(TOP)/include/uapi/linux/*.h)
INCLUDES := -iquote $(SOURCE) -iquote $(SOURCE)/formats -iquote $(TOP)/tools

include $(TOP)/selftests/host/shim/core.mk

.PHONY: run fuzz packages FORCE

run: export PATH := $(O):$(EMULATOR_DIR):$(PATH)
run: $(O)/parsers_test $(O)/fuzz $(O)/moctl emulator
	@$(call run_each,$(O)/parsers_test ./*_test.sh)

fuzz: $(O)/fuzz
	mkdir -p $(O)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -dict=fuzz.dict -artifact_prefix=$(O)/ \
		-print_final_stats=1 $(O)/corpus seeds frozen $(TOP)/examples

packages:
	@$(TOP)/selftests/rig/need clang libclang-rt-dev llvm groff-base python3

$(O)/parsers_test: parsers_test.c $(PARSERS) $(HEADERS) $(CORE_OBJECTS)
	$(CC) $(TEST_FLAGS) $(INCLUDES) -o $@ $< $(PARSERS) $(CORE_OBJECTS)

$(O)/fuzz: fuzz.c $(PARSERS) $(HEADERS) $(CORE_SOURCES) $(CORE_HEADERS) | packages
	clang $(CORE_FLAGS) -O0 $(INCLUDES) -fsanitize=fuzzer -o $@ $< $(PARSERS) $(CORE_SOURCES)

$(O)/moctl: FORCE
	@$(MAKE) -s -C $(SOURCE) O=$(O) CFLAGS='$(SANITIZE) -O0 -Werror'
