"""What `oledctl text Hello` does, with luma.oled."""

from luma.core.interface.serial import i2c  # type: ignore
from luma.core.render import canvas  # type: ignore
from luma.oled.device import ssd1306  # type: ignore

device = ssd1306(i2c(port=1, address=0x3C))
device.persist = True
with canvas(device) as draw:
    draw.text((0, 0), "Hello", fill="white")
