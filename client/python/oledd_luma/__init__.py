"""luma.oled's devices, drawing on oledd. Either run a script as it is:

    python3 -m oledd_luma script.py

or import its interface and its device from here:

    from oledd_luma import spi, ssd1306

The script draws a page named after itself. The daemon knows the bus and the controller, so what the script says of them
is ignored."""

import functools
import os
import sys

import luma.core.device  # type: ignore
import luma.core.error  # type: ignore
import luma.core.interface.parallel  # type: ignore
import luma.core.interface.serial  # type: ignore
from PIL.Image import Image  # type: ignore

import oledd

_INTERFACES = ("i2c", "spi", "gpio_cs_spi", "bitbang", "ftdi_spi", "ftdi_i2c")


class Interface(luma.core.interface.serial.noop):  # type: ignore
    """Stands in for luma's interfaces, and opens nothing."""

    def __init__(self, *_arguments: object, **options: object) -> None:
        # The base class drops what is assigned.
        object.__setattr__(self, "place", str([options.get(key) for key in ("port", "address", "device")]))


def _script_name() -> str:
    stem = os.path.splitext(os.path.basename(sys.argv[0]))[0]
    name = "".join(filter(str.isprintable, stem)).encode()[:56].decode(errors="ignore")
    return name if name and not name.startswith("-") else "luma"


@functools.cache
def _page_name(place: str) -> str:
    """A script with two displays gets two pages."""
    earlier = _page_name.cache_info().currsize
    return _script_name() + (f"-{earlier + 1}" if earlier else "")


@functools.cache
def _page(name: str, panel: str | None) -> oledd.Surface:
    """Some scripts make their device afresh for every frame."""
    try:
        return oledd.Surface(name, panel)
    except (OSError, oledd.Refusal) as error:
        raise luma.core.error.DeviceNotFoundError(getattr(error, "strerror", error)) from None


class MonoDevice(luma.core.device.device):  # type: ignore
    """As large as the panel, unless the script gives a size. Raw commands, and so contrast(), do nothing."""

    modes: tuple[str, ...] = ("1",)

    def __init__(self, serial_interface: object = None, width: int = 0, height: int = 0, rotate: int = 0,
                 mode: object = None, *_arguments: object, name: str | None = None, panel: str | None = None,
                 **_options: object) -> None:
        place = serial_interface.place if isinstance(serial_interface, Interface) else ""
        self.surface = _page(name or _page_name(place), panel)
        self._image: Image | None = None
        self._is_hidden = False
        self.capabilities(width or self.surface.width, height or self.surface.height, rotate,
                          mode if mode in self.modes else self.modes[0])
        super().__init__(serial_interface=Interface())

    def display(self, image: Image) -> None:
        self._image = self.preprocess(image).copy()
        if self._is_hidden:
            self.surface.pace()
        self._update()

    def show(self) -> None:
        self._is_hidden = False
        self._update()

    def hide(self) -> None:
        """The panel is shared, so this takes the page away and leaves the power alone."""
        self._is_hidden = True
        self.surface.hide()

    def cleanup(self) -> None:
        if self.persist != bool(self.surface.flags & oledd.STAY):
            self._update()
        if not self.persist:
            self.hide()

    def _update(self) -> None:
        # With every frame, since a script that is killed never gets to cleanup().
        self.surface.flags = self.surface.flags & ~oledd.STAY | (oledd.STAY if self.persist else 0)
        if self._image is not None and not self._is_hidden:
            self.surface.show(self._image)


class ColourDevice(MonoDevice):
    """luma draws greys in RGB too."""

    modes = ("RGB", "1", "RGBA")


i2c = spi = gpio_cs_spi = bitbang = bitbang_6800 = Interface
ch1115 = sh1106 = sh1107 = ssd1305 = ssd1306 = ssd1309 = ssd1315 = ssd1316 = MonoDevice
ssd1322 = ssd1322_nhd = ssd1325 = ssd1327 = ssd1331 = ssd1351 = ssd1362 = ssd1363 = ColourDevice


def install() -> None:
    """Puts these devices in the place of luma's own, for all that is imported later, luma.core.cmdline included."""
    import luma.oled.device as devices  # type: ignore

    for name in devices.__all__:
        original = getattr(devices, name)
        if issubclass(original, (devices.color_device, devices.greyscale_device)):
            setattr(devices, name, ColourDevice)
        elif not issubclass(original, (luma.core.device.parallel_device, MonoDevice)):
            setattr(devices, name, MonoDevice)
    for name in _INTERFACES:
        setattr(luma.core.interface.serial, name, Interface)
    luma.core.interface.parallel.bitbang_6800 = Interface
