# SPDX-License-Identifier: GPL-2.0
#   run    the unit tests, the tests of the command line and the preview, and a short seeded fuzz run
#   fuzz   fuzz for FUZZ_SECONDS, keeping the corpus

include ../common.mk

FUZZ_SECONDS ?= 600

SOURCE := $(TOP)/tools/moctl
PARSERS := $(patsubst %,$(SOURCE)/formats/%.c,cells daemon_config drawing ports profile settings \
	textfile unicode values) $(wildcard $(TOP)/tools/lib/*.c)
HEADERS := $(wildcard $(SOURCE)/formats/*.h $(TOP)/tools/*/*.h $(TOP)/include/uapi/linux/*.h)
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -iquote $(SOURCE) -iquote $(SOURCE)/formats \
	-iquote $(TOP)/tools -I$(TOP)/include/uapi $(SANITIZE)

.PHONY: run fuzz packages FORCE

run: export PATH := $(O):$(EMULATOR_DIR):$(PATH)
run: $(O)/parsers_test $(O)/fuzz $(O)/moctl emulator
	@$(call run_each,$(O)/parsers_test ./*_test.sh)

fuzz: $(O)/fuzz
	mkdir -p $(O)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -dict=fuzz.dict -artifact_prefix=$(O)/ \
		-print_final_stats=1 $(O)/corpus seeds frozen $(TOP)/examples

packages:
	@$(TOP)/selftests/rig/need clang libclang-rt-dev groff-base python3

# The harness's macros leave parameters unused and call setjmp().
$(O)/parsers_test: parsers_test.c $(PARSERS) $(HEADERS)
	@mkdir -p $(O)
	$(CC) $(FLAGS) -Wno-unused-parameter -Wno-clobbered -isystem $(KSELFTEST_DIR) -o $@ $< $(PARSERS)

$(O)/fuzz: fuzz.c $(PARSERS) $(HEADERS) | packages
	@mkdir -p $(O)
	clang $(FLAGS) -fsanitize=fuzzer -o $@ $< $(PARSERS)

$(O)/moctl: FORCE
	@$(MAKE) -s -C $(SOURCE) O=$(O) CFLAGS='$(SANITIZE) -O0 -Werror'
