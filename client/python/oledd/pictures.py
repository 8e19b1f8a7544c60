"""Pillow's images as the daemon's pixels."""

import array
import sys

from PIL import Image  # type: ignore


def _shrunk(image: Image.Image, width: int, height: int) -> Image.Image:
    scale = min(width / image.width, height / image.height)
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    smaller = image.convert("RGBA").resize(size, Image.BOX)
    if image.mode != "1":
        return smaller
    # Strokes one pixel wide would fade below the half that a one-bit panel lights.
    return smaller.convert("L").point(lambda level: 255 * (level >= 96))


def to_pixels(image: Image.Image, width: int, height: int) -> bytes:
    """Premultiplied 0xAARRGGBB words. An image of another size is centred, and shrunk if it is too large."""
    if image.width > width or image.height > height:
        image = _shrunk(image, width, height)
    image = image.convert("RGBA")
    if image.size != (width, height):
        whole = Image.new("RGBA", (width, height))
        whole.paste(image, ((width - image.width) // 2, (height - image.height) // 2))
        image = whole
    words = array.array("I", image.tobytes("raw", "BGRa"))
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()
