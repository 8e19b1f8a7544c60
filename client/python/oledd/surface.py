"""A named rectangle on a panel, as a program sees it."""

import os
import time
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from .connection import Panel, Refusal, Status, panels, socket_path
from .events import Event
from .keeper import Frame, Keeper

if TYPE_CHECKING:
    from PIL.Image import Image  # type: ignore

BACKGROUND, PAGE, OVERLAY, NOTIFICATION, ALERT = range(5)
TRANSPARENT, STAY, KEEP_AWAKE, SECRET = 1, 2, 4, 256
_WANTS_TOUCH, _WANTS_KEYS, _HIDDEN = 8, 16, 512

# Seconds between frames at the least, so that a loop with no sleep of its own does not spin.
_PACE_SEEN, _PACE_UNSEEN = 1 / 60, 1 / 10


def _checked(what: str, value: int, lowest: int, highest: int) -> int:
    if not isinstance(value, int) or not lowest <= value <= highest:
        raise ValueError(f"{what} must be a whole number from {lowest} to {highest}, not {value!r}")
    return value


def _find_panel(name: str) -> Panel:
    for panel in panels():
        if name in ("", panel.name):
            return panel
    raise Refusal(Status.NO_PANEL, f"there is no panel '{name}'; 'oledctl status' lists them")


class Surface:
    """By default a page as large as the panel. The keywords are attributes too, which count from the next show()."""

    def __init__(self, name: str, panel: str | None = None, width: int = 0, height: int = 0, *,
                 layer: int = PAGE, flags: int = 0, x: int = 0, y: int = 0, ttl_ms: int = 0,
                 touch: bool = False, keys: bool | Collection[int] = False) -> None:
        _checked("the name's length in bytes", len(name.encode()), 0, 63)
        self.name = name
        self.layer, self.flags, self.x, self.y, self.ttl_ms = layer, flags, x, y, ttl_ms
        self.touch, self.keys = touch, keys
        self._asked_size = _checked("width", width, 0, 2048), _checked("height", height, 0, 2048)
        self._last_frame = 0.0
        self._path = socket_path()
        self._keeper = Keeper(self._path, name,
                              _find_panel(os.environ.get("OLED_PANEL", "") if panel is None else panel))

    def __enter__(self) -> "Surface":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        if hasattr(self, "_keeper") and self._keeper.process == os.getpid():
            self._keeper.abandon()

    @property
    def panel(self) -> Panel:
        return self._keeper.panel

    @property
    def width(self) -> int:
        return self._asked_size[0] or self.panel.width

    @property
    def height(self) -> int:
        return self._asked_size[1] or self.panel.height

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def is_shown(self) -> bool:
        return self._keeper.is_shown

    @property
    def is_removed(self) -> bool:
        """It was cleared or replaced, and shows nothing any more."""
        return self._keeper.is_removed

    def show(self, picture: "Image | bytes | bytearray | memoryview") -> bool:
        """Takes a Pillow image, or premultiplied 0xAARRGGBB words, and waits until it is on the glass or covered.

        Returns False if the daemon or the panel is away, or the surface has been cleared or replaced."""
        keeper, size = self._own_keeper(), self.size
        if isinstance(picture, (bytes, bytearray, memoryview)):
            pixels = bytes(picture)
            if len(pixels) != 4 * size[0] * size[1]:
                raise ValueError(f"a {size[0]}x{size[1]} picture takes {4 * size[0] * size[1]} bytes, "
                                 f"not {len(pixels)}")
        else:
            from .pictures import to_pixels  # only this needs Pillow
            pixels = to_pixels(picture, *size)
        self.pace()
        keeper.frame = self._frame(pixels, size)
        if not keeper.settle():
            keeper.is_seen = False
            return False
        return True

    def pace(self) -> None:
        """Waits until the next frame is due. show() does this itself."""
        due = self._last_frame + (_PACE_SEEN if self._keeper.is_seen else _PACE_UNSEEN)
        time.sleep(max(0.0, due - time.monotonic()))
        self._last_frame = time.monotonic()

    def hide(self) -> None:
        """Takes the picture away until the next show()."""
        keeper = self._own_keeper()
        if keeper.frame and keeper.frame.flags != _HIDDEN:
            keeper.frame = keeper.frame._replace(flags=_HIDDEN, expires=None)
            keeper.settle()
        keeper.is_seen = False

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Yields events as they come, for `timeout` seconds in all. With 0, only those that are waiting."""
        keeper = self._own_keeper()
        deadline = None if timeout is None else time.monotonic() + timeout
        while not keeper.is_closed and (event := keeper.events.take(deadline)):
            yield event

    def fileno(self) -> int:
        """For select() and asyncio: readable while an event waits."""
        return self._own_keeper().events.fileno()

    def set_brightness(self, percent: float) -> None:
        """Of the whole panel, for every program; the daemon saves it."""
        if not 0 <= percent <= 100:
            raise ValueError(f"brightness must be from 0 to 100, not {percent}")
        keeper = self._own_keeper()
        keeper.brightness = round(10 * percent)
        keeper.settle()

    def close(self) -> None:
        """The picture goes too, unless it was shown with STAY."""
        if self._keeper.process == os.getpid():
            self._keeper.close()

    def _frame(self, pixels: bytes, size: tuple[int, int]) -> Frame:
        keys = () if isinstance(self.keys, bool) else tuple(_checked("a key", key, 1, 767) for key in self.keys)
        _checked("the number of keys", len(keys), 0, 32)
        wants = (_WANTS_TOUCH if self.touch else 0) | (_WANTS_KEYS if self.keys else 0)
        ttl_ms = _checked("ttl_ms", self.ttl_ms, 0, 2 ** 53)
        return Frame(pixels, size, _checked("layer", self.layer, BACKGROUND, ALERT),
                     _checked("flags", self.flags, 0, 0xFFFF) | wants,
                     _checked("x", self.x, -32768, 32767), _checked("y", self.y, -32768, 32767), keys,
                     self._last_frame + ttl_ms / 1000 if ttl_ms else None)

    def _own_keeper(self) -> Keeper:
        """A forked child gets a connection and a thread of its own."""
        if self._keeper.is_closed:
            raise ValueError("the surface is closed")
        if self._keeper.process != os.getpid():
            self._keeper = Keeper(self._path, self.name, self.panel)
        return self._keeper
