"""Shows the frames of a scene with luma.oled, taking orders as ../play.c does."""

import sys
import time

from luma.core.interface.serial import i2c  # type: ignore
from luma.oled.device import ssd1306  # type: ignore
from PIL import Image  # type: ignore

HEADER_BYTES = len("P4\n128 64\n")
FRAME_BYTES = HEADER_BYTES + 1024

device = ssd1306(i2c(port=1, address=0x3C))
with open(sys.argv[1], "rb") as file:
    frames = [
        Image.frombytes("1", device.size, frame[HEADER_BYTES:], "raw", "1;I")
        for frame in iter(lambda: file.read(FRAME_BYTES), b"")
    ]

shown = 0
for order in sys.stdin:
    count, pause = map(int, order.split())
    times = []
    for _ in range(count):
        if pause:
            time.sleep(pause / 1e6)
        times.append(time.monotonic_ns())
        device.display(frames[shown % len(frames)])
        shown += 1
    print(*times, time.monotonic_ns(), flush=True)
