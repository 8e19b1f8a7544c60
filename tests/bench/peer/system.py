"""The figures of `oledctl screen system`, once a second, with luma.oled and psutil."""

import os
import socket
import time
from collections import deque
from typing import Any

import psutil  # type: ignore
from luma.core.interface.serial import i2c  # type: ignore
from luma.core.render import canvas  # type: ignore
from luma.oled.device import ssd1306  # type: ignore
from PIL import ImageFont  # type: ignore

LEFT, RIGHT = 28, 100

device = ssd1306(i2c(port=1, address=0x3C))
font = ImageFont.load_default()
history: deque[float] = deque(maxlen=RIGHT - LEFT)


def address() -> str:
    everything = (entry for name, entries in psutil.net_if_addrs().items() if name != "lo" for entry in entries)
    return next((entry.address for entry in everything if entry.family == socket.AF_INET), "--")


def temperature() -> str:
    sensors = next(iter(psutil.sensors_temperatures().values()), None)
    return f"{sensors[0].current:.0f}°C " if sensors else ""


def label(draw: Any, top: int, name: str, percent: float) -> None:
    draw.text((0, top), name, font=font, fill="white")
    draw.text((RIGHT + 4, top), f"{percent:3.0f}%", font=font, fill="white")


def bar(draw: Any, top: int, name: str, percent: float) -> None:
    label(draw, top, name, percent)
    draw.rectangle((LEFT, top + 2, RIGHT, top + 8), outline="white")
    draw.rectangle((LEFT, top + 2, LEFT + (RIGHT - LEFT) * percent / 100, top + 8), fill="white")


def graph(draw: Any, top: int, name: str) -> None:
    label(draw, top, name, history[-1])
    draw.line([(LEFT + x, top + 10 - percent / 10) for x, percent in enumerate(history)], fill="white")


while True:
    history.append(psutil.cpu_percent())
    hours, minutes = divmod(int(time.time() - psutil.boot_time()) // 60, 60)
    with canvas(device) as page:
        page.text((0, 0), f"{socket.gethostname()[:8]} {address()}", font=font, fill="white")
        graph(page, 13, "CPU")
        bar(page, 26, "RAM", psutil.virtual_memory().percent)
        bar(page, 39, "Disk", psutil.disk_usage("/").percent)
        page.text((0, 52), f"{temperature()}{os.getloadavg()[0]:.2f} {hours}h {minutes}m", font=font, fill="white")
    time.sleep(1 - time.monotonic() % 1)
