"""play.py SCENE [CHIP]: shows a scene with luma.oled, taking orders as ../play.c does. A named chip is on SPI."""

import fcntl
import os
import struct
import sys
import time

from luma.core.framebuffer import diff_to_previous  # type: ignore
from luma.core.interface.serial import i2c, spi  # type: ignore
from luma.oled import device as devices  # type: ignore
from PIL import Image  # type: ignore


class Gpio:
    """RPi.GPIO's calls for one line, over the GPIO character device. As in oledd, only a change costs a call."""

    LOW, HIGH, OUT = 0, 1, 2
    GET_LINE_HANDLE, SET_VALUES = 0xC16CB403, 0xC040B409

    def setup(self, line: int, flags: int) -> None:
        request = bytearray(struct.pack("I252xI96xIi", line, flags, 1, 0))
        fcntl.ioctl(os.open("/dev/gpiochip0", os.O_RDWR), self.GET_LINE_HANDLE, request)
        self.fd, self.level = struct.unpack("360xi", request)[0], self.LOW

    def output(self, line: int, level: int) -> None:
        if level != self.level:
            fcntl.ioctl(self.fd, self.SET_VALUES, bytes([level]) * 64)
        self.level = level


if len(sys.argv) > 2:
    # The SSD1351's profile is for a module that is wired as luma calls BGR.
    device = getattr(devices, sys.argv[2])(spi(gpio=Gpio(), gpio_RST=None), framebuffer=diff_to_previous(), bgr=True)
    device.persist = True
else:
    device = devices.ssd1306(i2c(port=1, address=0x3C))
(width, height), is_mono = device.size, device.mode == "1"
header_bytes = len(f"P4\n{width} {height}\n" + ("" if is_mono else "255\n"))
frame_bytes = header_bytes + width * height * (1 if is_mono else 24) // 8
with open(sys.argv[1], "rb") as file:
    frames = [
        Image.frombytes(device.mode, device.size, frame[header_bytes:], "raw", "1;I" if is_mono else "RGB")
        for frame in iter(lambda: file.read(frame_bytes), b"")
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
