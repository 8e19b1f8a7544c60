"""The measures of screens: a spectrum's rate, and how time and memory grow."""

import io
import json
import os
import random
import re
import statistics
import time
from collections.abc import Callable, Iterator

from PIL import Image, ImageChops  # type: ignore

from board import Board, wait_until
from measures import Bench, check_glass_shows, screenshot
from process import Failure
from table import Row, quantity

BANDS, RATE = 16, 25
LEVELS = (10, 30, 50, 70, 90)
SONG = ("mpd.state=playing", "mpd.artist=Pink Floyd", "mpd.album=", "mpd.elapsed=61", "mpd.duration=811",
        "mpd.new-volume=")


def pictures_at(board: Board, times: list[int]) -> list[Image.Image]:
    return [Image.open(io.BytesIO(frame)) for frame in board.glass_at(times)]


def band_levels(picture: Image.Image, box: tuple[int, int, int, int]) -> list[int]:
    """Each bar's height, as the nearest of the levels. A peak's mark floats above it."""
    left, top, right, bottom = box
    pixels, levels = picture.load(), []
    for band in range(BANDS):
        x, height = left + (right + 1 - left) * band // BANDS + 1, 0
        while height < bottom - top and pixels[x, bottom - 1 - height]:
            height += 1
        levels.append(min(LEVELS, key=lambda level: abs(level - 100 * height / (bottom - top))))
    return levels


def spectrum_rate(bench: Bench, title: str) -> tuple[float, float]:
    """The frames a second that stood whole on the glass, and the share of the bus that they took."""
    board, dice = bench.board(timed=True), random.Random(1)
    board.start_oledd("[screensaver]\nenabled = no")
    fifo, file = board.directory / "bands", board.directory / "mpd.screen"
    os.mkfifo(fifo)
    feed = os.open(fifo, os.O_RDWR)
    board.cleanup.callback(os.close, feed)
    ready = (bench.build / "conf/screens/mpd.screen").read_text()
    file.write_text(re.sub("(?m)^follow = .*", f"follow = cat {fifo}", ready))
    board.environment["MPD_HOST"] = str(board.directory / "absent")

    song, ends = (*SONG, f"mpd.title={title}"), []
    for level in 1, 100:
        board.oledctl("screen", "--once", str(file), *song, "spectrum=" + f"{level};" * BANDS)
        ends.append(screenshot(board))
    left, top, right, bottom = ImageChops.difference(*ends).getbbox()
    box = (left, top, right, bottom + 1)

    frames = [[dice.choice(LEVELS) for _ in range(BANDS)] for _ in range(bench.amount(10 * RATE, 5) + 1)]
    lines = [(";".join(map(str, frame)) + "\n").encode() for frame in frames]
    board.start(bench.build / "oledctl", "screen", file, *song)
    os.write(feed, lines[0])
    wait_until("the spectrum", lambda: band_levels(pictures_at(board, [time.monotonic_ns()])[0], box) == frames[0])
    time.sleep(bench.amount(2, 0))
    start = time.monotonic_ns()
    for number, line in enumerate(lines[1:]):
        time.sleep(max(0, (start - time.monotonic_ns()) / 1e9 + number / RATE))
        os.write(feed, line)
    seconds = (len(frames) - 1) / RATE
    wait_until("the last bands", lambda: band_levels(pictures_at(board, [time.monotonic_ns()])[0], box) == frames[-1])
    messages = [message for message in board.messages() if message.time > start]
    seen = {tuple(band_levels(picture, box)) for picture in pictures_at(board, [each.time + 1 for each in messages])}
    board.close()
    clocks = sum(message.clocks for message in messages if message.time < start + seconds * 1e9)
    return sum(tuple(frame) in seen for frame in frames[1:]) / seconds, clocks / 400_000 / seconds


def spectrum(bench: Bench) -> Iterator[Row]:
    """the mpd screen's spectrum on 400 kHz I2C"""
    for name, title in (("Frames a second of a 16-band spectrum", "Time"),
                        ("The same, under a scrolling title", "Shine On You Crazy Diamond (Parts I-V), remastered")):
        rate, share = spectrum_rate(bench, title)
        yield Row(name, f"{rate:.1f}, in {share:.0%} of the bus", "", "", f"{RATE}", round(rate) >= RATE)


def with_widgets(count: int) -> tuple[str, object]:
    widgets = (f"[text]\ntext = Line {n}, which is long enough to need a second {{j.word}}\n" for n in range(count))
    return "".join(widgets), {"word": "line"}


def with_items(count: int) -> tuple[str, object]:
    return ("[row]\neach = j.jobs\nwidgets = name, done\n[text name]\ntext = {item.name}\n"
            "[bar done]\nvalue = {item.done|percent}\n",
            {"jobs": [{"name": f"job {n}", "done": n % 97 / 97} for n in range(count)]})


def with_json(count: int) -> tuple[str, object]:
    return "[text]\ntext = {j.rows.count}\n", {
        "rows": [{"id": n, "name": f"sensor {n}", "value": n / 7, "note": "x" * 150} for n in range(count)]}


def first_picture(bench: Bench, board: Board, screen: tuple[str, object]) -> tuple[float, float]:
    """The CPU time in ms and the peak memory in MB, until the screen has been read and shown."""
    data, file = board.directory / "data.json", board.directory / "grown.screen"
    data.write_text(json.dumps(screen[1]))
    file.write_text(f"[source j]\nfile = {data}\nformat = json\nevery = never\n{screen[0]}")
    board.oledctl("clear")
    process = board.start(bench.build / "oledctl", "screen", file)
    wait_until("the screen", lambda: b"/grown" in board.oledctl("list"))
    costs = process.cpu_ns() / 1e6, process.memory_bytes("VmHWM") / 1e6
    if process.log():
        raise Failure(f"a screen complained: {process.log()}")
    process.child.kill()
    return costs


def screen_growth(bench: Bench) -> Iterator[Row]:
    """ten times the widgets, items and JSON"""
    board = bench.board()
    board.start_oledd("[screensaver]\nenabled = no")
    kinds: list[tuple[str, Callable[[int], tuple[str, object]], int]] = [
        ("120 widgets against 12", with_widgets, 12), ("250 items against 25", with_items, 25),
        ("4000 JSON records against 400", with_json, 400)]
    for name, make, few in kinds:
        rounds = [first_picture(bench, board, make(10 * few)) + first_picture(bench, board, make(few))
                  for _ in range(bench.amount(11, 1))]
        costs = [statistics.median(column) for column in zip(*rounds)]
        for what, unit, more, less in ("CPU", "ms", costs[0], costs[2]), ("memory", "MB", costs[1], costs[3]):
            yield Row(f"{name}, {what}", f"{quantity(more, '')} against {quantity(less, unit)}", "",
                      f"{more / less:.2f}", "at most 12", more <= 12 * less)
        board.oledctl("screen", "--once", str(board.directory / "grown.screen"))
        check_glass_shows(board, screenshot(board), name)


MEASURES: dict[str, Callable[[Bench], Iterator[Row]]] = {"spectrum": spectrum, "growth": screen_growth}
