# SPDX-License-Identifier: GPL-2.0
#   run        the unit, property, charlcd and libvterm tests, and a short seeded fuzz run
#   fuzz       run each of FUZZERS for FUZZ_SECONDS, keeping the corpus

include ../common.mk

FUZZERS ?= escapes utf8 replies
FUZZ_SECONDS ?= 600

PROGRAMS := $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

.PHONY: run fuzz fuzzers libvterm

run: $(PROGRAMS) fuzzers
	@PATH=$(abspath $(O))/clang:$$PATH; $(call run_each,$(PROGRAMS) ./fuzz_test.sh)

fuzz: fuzzers
	for name in $(FUZZERS); do \
		mkdir -p $(O)/corpus/$$name && \
		$(O)/clang/fuzz_$$name -max_total_time=$(FUZZ_SECONDS) -dict=fuzz.dict -max_len=512 \
			-artifact_prefix=$(O)/ -print_final_stats=1 $(O)/corpus/$$name || exit; \
	done

include $(TOP)/selftests/host/shim/core.mk

HEADERS := $(wildcard *.h) $(TOP)/selftests/guest/text_cases.h $(CORE_HEADERS) $(DEVICE_HEADERS)
AUXDISPLAY = $(KERNEL_SRC)/drivers/auxdisplay
PARSERS := $(filter-out $(SHARED)/core/plan/%,$(CORE_OBJECTS))

fuzzers:
	@$(TOP)/selftests/rig/need clang libclang-rt-dev llvm
	@$(MAKE) -s CC=clang O=$(O)/clang SANITIZE='$(SANITIZE) -fsanitize=fuzzer-no-link' \
		$(FUZZERS:%=$(O)/clang/fuzz_%)

$(O)/fuzz_%: fuzz_%.c $(PARSERS) $(HEADERS)
	$(CC) $(CORE_FLAGS) -fsanitize=fuzzer -o $@ $< $(PARSERS)

$(O)/desk.o: desk.c $(HEADERS)
	$(CC) $(TEST_FLAGS) -c -o $@ $<

# The kernel's files are copied without what makes them a module, and without
# their includes, for which reference_kernel.h stands in.
$(O)/reference.o: reference.c $(HEADERS)
	@mkdir -p $(O)/auxdisplay
	for file in charlcd.c charlcd.h hd44780_common.c hd44780_common.h; do \
		sed -E '/^(.include <|EXPORT_|MODULE_)/d' $(AUXDISPLAY)/$$file \
			>$(O)/auxdisplay/$$file || exit; \
	done
	$(CC) $(CORE_FLAGS) -iquote $(O)/auxdisplay -c -o $@ $<

$(O)/charlcd_test: $(O)/reference.o

$(O)/vterm_test: LDLIBS := -lvterm
$(O)/vterm_test: | libvterm

libvterm:
	@$(TOP)/selftests/rig/need libvterm-dev

$(O)/%_test: %_test.c $(O)/desk.o $(CORE_OBJECTS) $(DEVICE_OBJECTS) $(HEADERS)
	$(CC) $(TEST_FLAGS) -o $@ $< $(filter %.o,$^) $(LDLIBS)
