"""luma_program.py DEVICE WIDTH HEIGHT [ROTATION]: shows noise with luma.oled, and saves it as drawn.pgm."""

import random
import sys

from luma.core.interface.serial import i2c  # type: ignore
from luma.oled import device as devices  # type: ignore
from PIL import Image  # type: ignore

width, height, rotation = map(int, [*sys.argv[2:], "0"][:3])
device = getattr(devices, sys.argv[1])(i2c(port=1, address=0x3C), width=width, height=height, rotate=rotation)
device.persist = True
picture = Image.frombytes("1", device.size, random.Random(1).randbytes(width * height // 8))
device.display(picture.convert(device.mode))
picture.convert("L").save("drawn.pgm")
