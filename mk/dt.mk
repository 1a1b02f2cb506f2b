# SPDX-License-Identifier: GPL-2.0

.PHONY: overlays test-dt

overlays: ## Compile the Raspberry Pi overlays in build/overlays; MODEL=name is your display
	@scripts/build-overlays $(if $(MODEL),$(call quote,$(MODEL)))

test-dt: kernel-source ## Check the device-tree binding and overlays
	@$(MAKE) -C selftests/host/dt O=$(call quote,$(BUILD_DIR)/host/dt) run
