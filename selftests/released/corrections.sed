# SPDX-License-Identifier: GPL-2.0
# Edits to the releases' tests, where they ask for a result that has been corrected
# since, or for the refusal of what has been added since.

# cli_test.sh: "list" has learnt JSON.
/expect_status 2 list --json/d

# text_cases.h: an umbrella has a glyph, and a telephone is still a '?'.
/"a?b?c"/s/☂/☎/

# text_cases.h: a bar takes fractions and values out of range, which used to be skipped.
s/\\e\[<1\.5b\\e\[<-1bc"/c"/

# moctl_test.sh: so does "moctl bar", which used to refuse them.
s/for length in 101 100\.1% -1% nan% 1,5% 5%%;/for length in nan% 5%%;/

# cli_test.sh: an lk204-25 has a start-up screen, from firmware 5.0 on.
/the driver supports no start-up screen/s/lk204-25/lk202-25/
