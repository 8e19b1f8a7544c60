"""An ordinary luma.oled script, for I2C."""

from luma.core.interface.serial import i2c  # type: ignore
from luma.core.legacy import text  # type: ignore
from luma.core.render import canvas  # type: ignore
from luma.core.virtual import viewport  # type: ignore
from luma.oled.device import ssd1306  # type: ignore

device = ssd1306(i2c(port=1, address=0x3C), width=128, height=64, rotate=1)
device.persist = True
device.contrast(51)
device.clear()

wide = viewport(device, width=200, height=device.height)
with canvas(wide, dither=True) as draw:
    draw.ellipse((10, 40, 70, 100), fill="grey", outline="white")
    draw.text((4, 4), "Hello, luma", fill="white")
    text(draw, (4, 20), "12:34", fill="white")
for x in range(4):
    wide.set_position((x, 0))
device.hide()
device.show()
