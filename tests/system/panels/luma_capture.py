#!/usr/bin/python3
"""Records what luma.oled puts on the wire for a random picture.

Usage: luma_capture.py DIRECTORY DEVICE:WIDTHxHEIGHT:BUS...

For case N it writes N.script, in the notation of tests/unit/sim/rig.h, and N.rgb, the picture as raw RGB.
"""

import importlib
import random
import sys
from pathlib import Path
from typing import Any

# These have no type annotations.
devices: Any = importlib.import_module("luma.oled.device")
serial: Any = importlib.import_module("luma.core.interface.serial")
images: Any = importlib.import_module("PIL.Image")

DC_PIN = 24


class Recorder:
    """Stands in for smbus, spidev and RPi.GPIO. It powers the module itself, so luma is given no reset pin."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self) -> None:
        self.tokens: list[str] = []

    def write_i2c_block_data(self, _address: int, control: int, data: list[int]) -> None:
        self.writebytes([control, *data])

    def writebytes(self, data: list[int]) -> None:
        self.tokens.append("@" + bytes(data).hex())

    def output(self, pin: int, level: int) -> None:
        if pin == DC_PIN:
            self.tokens.append("+dc" if level else "-dc")

    def open(self, *_arguments: object) -> None:
        """Does nothing, like the two below."""

    setup = close = open


def random_pixel(device: str, dice: random.Random) -> tuple[int, int, int]:
    """A colour that the controller can show exactly."""
    if device in ("ssd1331", "ssd1351"):
        red, green, blue = dice.randrange(32), dice.randrange(64), dice.randrange(32)
        return red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2
    grey = 17 * dice.randrange(16) if device.startswith(("ssd132", "ssd136")) else 255 * dice.randrange(2)
    return grey, grey, grey


def capture(case: str, stem: Path) -> None:
    name, size, bus = case.split(":")
    width, height = map(int, size.split("x"))
    recorder = Recorder()
    if bus == "i2c":
        interface = serial.i2c(bus=recorder)
    else:
        interface = serial.spi(spi=recorder, gpio=recorder, gpio_DC=DC_PIN, gpio_RST=None)

    # The simulated SSD1351 module is wired like Adafruit's, which luma calls BGR.
    options = {"bgr": True} if name == "ssd1351" else {}
    device = getattr(devices, name)(interface, width=width, height=height, **options)
    device.persist = True

    dice = random.Random(case)
    picture = images.new("RGB", (width, height))
    picture.putdata([random_pixel(name, dice) for _ in range(width * height)])
    device.display(picture.convert(device.mode))

    stem.with_suffix(".script").write_text("\n".join(recorder.tokens))
    stem.with_suffix(".rgb").write_bytes(picture.tobytes())


if __name__ == "__main__":
    for number, argument in enumerate(sys.argv[2:]):
        capture(argument, Path(sys.argv[1]) / str(number))
