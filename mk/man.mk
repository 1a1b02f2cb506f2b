# SPDX-License-Identifier: GPL-2.0
# The man page of /dev/lcd, which is made from the manual's reference pages.

.PHONY: man

man: ## Make the man page lcd(4) in build/man
	@mkdir -p $(call quote,$(BUILD)/man)
	LC_ALL=C awk -f scripts/rst-to-man.awk Documentation/lcd.4.in >$(call quote,$(BUILD)/man/lcd.4)
