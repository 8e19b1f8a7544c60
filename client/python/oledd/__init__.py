"""Draws on the panels of oledd, and gets their touch and keys.

    with oledd.Surface("hello", keys=True) as page:
        page.show(image)  # from Pillow
        for event in page.events():
            print(event)
"""

from .connection import Depth, Panel, Refusal, panels
from .events import Direction, Event, Key, Kind
from .keeper import WAKE
from .surface import ALERT, BACKGROUND, KEEP_AWAKE, NOTIFICATION, OVERLAY, PAGE, SECRET, STAY, TRANSPARENT, Surface

__all__ = [
    "Surface", "Panel", "Depth", "Refusal", "panels", "Event", "Kind", "Direction", "Key",
    "BACKGROUND", "PAGE", "OVERLAY", "NOTIFICATION", "ALERT", "TRANSPARENT", "STAY", "KEEP_AWAKE", "WAKE", "SECRET",
]
