#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""A 20x4 panel: a scrolling title, a big clock, a keypad menu and a pop-up.

Try it with: moctl preview -- ./panel.py
"""
import os
import select
import subprocess
import time

path = os.environ.get("LCD", "/dev/lcd")
title, menu, level = "Pump room Süd 21°C, all is well   ", ["Pump", "Fan", "Light"], 50
began = popup_ends = time.monotonic()
keys, pipe = os.pipe()
lcd, popup = os.open(path, os.O_WRONLY), os.open(path, os.O_WRONLY)
subprocess.Popen(["moctl", "-d", path, "keys"], stdout=pipe)

while True:
    start = int((time.monotonic() - began) / 0.3) % len(title)
    # One write is one frame, and the driver sends only the cells that have changed.
    os.write(lcd, f"\f{(title * 2)[start:start + 20]}\n  \033[<3d{time.strftime('%H:%M')}\033[<d"
                  f"\033[4;1H{menu[0]:5}{level:4}% \033[<{level}b".encode())
    if time.monotonic() > popup_ends:
        os.write(popup, b"\033[<o")
    for key in os.read(keys, 4096).split() if select.select([keys], [], [], 0.1)[0] else []:
        turn = {b"down": 1, b"up": -1}.get(key, 0)
        menu = menu[turn:] + menu[:turn]
        level = max(0, min(100, level + {b"right": 10, b"left": -10}.get(key, 0)))
        if key == b"enter":
            os.write(popup, f"\033[<1o\n{f'{menu[0]} set to {level}%':^20}".encode())
            popup_ends = time.monotonic() + 2
