# SPDX-License-Identifier: GPL-2.0

OVERLAYS := $(basename $(notdir $(wildcard dt-bindings/overlays/*.dtso)))

.PHONY: overlays test-dt

overlays: ## Compile the example device-tree overlays in build/overlays
	@command -v dtc >/dev/null || scripts/need device-tree-compiler
	@mkdir -p -- $(call quote,$(BUILD)/overlays)
	for name in $(OVERLAYS); do \
		dtc -@ -I dts -O dtb -o $(call quote,$(BUILD)/overlays)/"$$name.dtbo" \
			"dt-bindings/overlays/$$name.dtso" || exit; \
	done

test-dt: kernel-source ## Check the device-tree binding and overlays
	@$(MAKE) -C selftests/host/dt O=$(call quote,$(BUILD_DIR)/host/dt) run
