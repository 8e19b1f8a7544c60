"""Runs a luma.oled script on oledd. Put this file and oledd.py beside the script, and change one line:

    from luma.oled.device import ssd1306        # before
    from oledd_luma import i2c, spi, ssd1306    # after; it must follow luma's own import of i2c or spi

The script then draws a page named after itself. The daemon knows the bus and the controller, so what the script says of
them is ignored."""

import atexit
import os
import sys
from typing import Any, Optional

from luma.core.mixin import capabilities  # type: ignore
from PIL import Image  # type: ignore

import oledd


def i2c(*_arguments: object, **_options: object) -> None:
    """Stands in for luma's interfaces, and opens nothing."""


spi = bitbang_6800 = i2c


def _script_name() -> str:
    stem = os.path.splitext(os.path.basename(sys.argv[0]))[0]
    return os.fsencode(stem)[:63].decode(errors="ignore") or "luma"


class MonoDevice(capabilities):  # type: ignore
    """As large as the panel, unless the script gives a size."""

    default_mode = "1"

    def __init__(self, serial_interface: object = None, width: int = 0, height: int = 0, rotate: int = 0,
                 mode: Optional[str] = None, name: Optional[str] = None, panel: Optional[str] = None,
                 **_options: object) -> None:
        self.surface = oledd.Surface(name or _script_name(), panel, width, height)
        self.capabilities(self.surface.width, self.surface.height, rotate, mode or self.default_mode)
        self._pixels: Optional[bytes] = None
        self._hidden = False
        atexit.register(self.cleanup)

    def display(self, image: Any) -> None:
        red, green, blue = self.preprocess(image).convert("RGB").split()
        opaque = Image.new("L", red.size, 255)
        bands = (blue, green, red, opaque) if sys.byteorder == "little" else (opaque, red, green, blue)
        self._pixels = Image.merge("RGBA", bands).tobytes()
        self._update()

    def show(self) -> None:
        self._hidden = False
        self._update()

    def hide(self) -> None:
        """The panel is shared, so this takes the page away and leaves the power alone."""
        self._hidden = True
        self.surface.hide()

    def contrast(self, level: int) -> None:
        self.surface.set_brightness(100 * level / 255)

    def cleanup(self) -> None:
        if self.persist != bool(self.surface.flags & oledd.STAY):
            self._update()
        self._pixels = None
        self.surface.close()

    def _update(self) -> None:
        # With every frame, since a script that is killed never gets to cleanup().
        self.surface.flags = self.surface.flags & ~oledd.STAY | (oledd.STAY if self.persist else 0)
        if self._pixels is not None and not self._hidden:
            self.surface.show(self._pixels)


class ColourDevice(MonoDevice):
    """luma draws greys in RGB too."""

    default_mode = "RGB"


sh1106 = sh1107 = ssd1305 = ssd1306 = ssd1309 = ssd1315 = MonoDevice
ssd1322 = ssd1325 = ssd1327 = ssd1331 = ssd1351 = ssd1362 = ColourDevice
