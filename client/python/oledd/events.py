"""What happens to a surface."""

import enum
import struct
from typing import NamedTuple


class Kind(enum.Enum):
    # The protocol's kinds of input, by their numbers.
    TOUCH_DOWN = 0
    TOUCH_MOVE = 1
    TOUCH_UP = 2
    TOUCH_CANCEL = 3
    TAP = 4
    LONG_PRESS = 5
    SWIPE = 6
    KEY_PRESS = 7
    KEY_RELEASE = 8
    KEY_REPEAT = 9

    SHOWN = "shown"
    HIDDEN = "hidden"
    REMOVED = "removed"
    PANEL_CHANGED = "panel-changed"


class Direction(enum.IntEnum):
    LEFT = 0
    RIGHT = 1
    UP = 2
    DOWN = 3


class Key(enum.IntEnum):
    """The usual ones. An event's key may be any code of linux/input-event-codes.h."""

    ESC = 1
    ENTER = 28
    UP = 103
    LEFT = 105
    RIGHT = 106
    DOWN = 108
    BACK = 158


class Event(NamedTuple):
    """Positions are in the surface's own pixels."""

    kind: Kind
    x: int = 0
    y: int = 0
    finger: int = 0
    direction: Direction | None = None
    key: int = 0
    steps: int = 0
    knob: bool = False


def unpack_input(body: bytes) -> Event | None:
    """None for what a later daemon has added."""
    _, number, finger, direction, key, x, y, extra_steps, knob = struct.unpack_from("<IBBBHhhHB", body + bytes(3))
    try:
        kind = Kind(number)
        if kind in (Kind.KEY_PRESS, Kind.KEY_REPEAT, Kind.KEY_RELEASE):
            return Event(kind, key=key, steps=0 if kind is Kind.KEY_RELEASE else 1 + extra_steps, knob=bool(knob))
        return Event(kind, x, y, finger, Direction(direction) if kind is Kind.SWIPE else None)
    except ValueError:
        return None
