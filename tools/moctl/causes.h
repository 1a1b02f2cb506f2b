/* SPDX-License-Identifier: GPL-2.0 */
/* The words with which --json says why a command failed. Scripts rely on them: never change one. */
#ifndef MOCTL_CAUSES_H
#define MOCTL_CAUSES_H

#define CAUSE_BAD_PROFILE	"bad_profile"
#define CAUSE_BAD_VALUE		"bad_value"
#define CAUSE_BUS_ERROR		"bus_error"
#define CAUSE_BUSY		"busy"
#define CAUSE_DIFFERS		"differs"
#define CAUSE_LOCKED		"locked"
#define CAUSE_NO_ANSWER		"no_answer"
#define CAUSE_NO_DISPLAY	"no_display"
#define CAUSE_NO_PORT		"no_port"
#define CAUSE_OTHER		"other"
#define CAUSE_PERMISSION	"permission"
#define CAUSE_UNKNOWN_MODEL	"unknown_model"
#define CAUSE_UNSUPPORTED	"unsupported"
#define CAUSE_WEAR_LIMIT	"wear_limit"
#define CAUSE_WRONG_MODEL	"wrong_model"

#endif /* MOCTL_CAUSES_H */
