"""The scenes, as the frames that each kind of panel is given."""

import functools
import gzip
import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image  # type: ignore


@dataclass(frozen=True)
class Panel:
    model: str
    bus: str
    size: tuple[int, int]
    luma_chip: str = ""  # on SPI, if luma.oled has it
    inks: Sequence[str] = ()  # for bands from left to right, in shades that it shows exactly


GREYS = "#ffffff", "#cccccc", "#999999", "#eeeeee"
PLAIN_PANEL = Panel("ssd1306-128x64", "i2c", (128, 64))
SPI_PANELS = (Panel("ssd1322-256x64", "spi", (256, 64), "ssd1322", GREYS),
              Panel("ssd1351-128x128", "spi", (128, 128), "ssd1351", ("#ffffff", "#ff8200", "#00ff42", "#4282ff")),
              Panel("wep012864u", "spi", (128, 64), "", GREYS))


def as_frame(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "PPM")
    return file.getvalue()


def split_frames(data: bytes, panel: Panel) -> list[bytes]:
    length = len(as_frame(Image.new("RGB" if panel.inks else "1", panel.size)))
    return [data[start:start + length] for start in range(0, len(data), length)]


@functools.lru_cache(maxsize=1)
def scene_frames(name: str, panel: Panel = PLAIN_PANEL) -> list[bytes]:
    """Stretched to the panel, and painted in its inks."""
    data = gzip.decompress((Path(__file__).resolve().parent.parent / "scenes" / f"{name}.pbm.gz").read_bytes())
    frames = split_frames(data, PLAIN_PANEL)
    if not panel.inks:
        return frames
    paint, black, (width, height) = Image.new("RGB", panel.size), Image.new("RGB", panel.size), panel.size
    for band, ink in enumerate(panel.inks):
        paint.paste(ink, (band * width // len(panel.inks), 0, width, height))
    return [as_frame(Image.composite(paint, black, Image.open(io.BytesIO(frame)).resize(panel.size)))
            for frame in frames]
