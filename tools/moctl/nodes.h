/* SPDX-License-Identifier: GPL-2.0 */
/* Files and links that stand where a display's device node belongs. */
#ifndef MOCTL_NODES_H
#define MOCTL_NODES_H

void nodes_move_plain_files(void);
void nodes_explain_first(void);

#endif /* MOCTL_NODES_H */
