# SPDX-License-Identifier: GPL-2.0
# What board.config cannot say. Each make of the board's kernel reads this first.

CFLAGS_dummy_hcd.o := -include $(dir $(MAKEFILES))dummy-hcd-frame.h
CFLAGS_request_sock.o := -include $(dir $(MAKEFILES))weak-reqsk-free.h

# These parts seldom run. Built for size, they compile sooner; the rest would run too slowly.
SELDOM_RUN := net/core/%.o fs/proc/%.o kernel/trace/trace_events%.o kernel/power/%.o \
	drivers/clk/%.o drivers/of/%.o drivers/pci/%.o drivers/regulator/%.o

$(SELDOM_RUN): ccflags-y += -Os

# These parts have little to do with the driver's memory. They include the other checkers,
# where the board spends much of its time, so sanitizing them would be slow.
UNCHECKED := arch/% mm/% net/% fs/proc/% \
	drivers/clk/% drivers/irqchip/% drivers/pci/% drivers/virtio/% \
	kernel/dma/% kernel/irq/% kernel/printk/% kernel/rcu/% kernel/trace/% \
	kernel/sched/core% kernel/sched/fair% kernel/sched/build_policy% \
	kernel/context_tracking% kernel/locking/lockdep% kernel/stacktrace% lib/debugobjects%

$(UNCHECKED): KASAN_SANITIZE := n
$(UNCHECKED): UBSAN_SANITIZE := n
