# SPDX-License-Identifier: GPL-2.0

.PHONY: animation

animation: tool-moctl ## Render examples/appliance.sh in a preview, as Documentation/panel.png
	@command -v python3 >/dev/null || scripts/need python3
	rm -f $(BUILD_DIR)/mdstat
	PATH=$(BUILD_DIR)/tools/moctl:$$PATH MDSTAT=$(BUILD_DIR)/mdstat RUN= \
		Documentation/panel-picture.py Documentation/panel.scenario examples/appliance.sh \
		>$(BUILD_DIR)/panel.png
	mv $(BUILD_DIR)/panel.png Documentation/panel.png
