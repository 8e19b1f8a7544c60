"""The rows of the result, and the page that holds them."""

import importlib.metadata
import os
import platform
import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

from process import Failure

BEGIN, END = "<!-- results -->\n", "<!-- end of results -->\n"
VERDICTS = {True: "met", False: "MISSED", None: ""}


@dataclass(frozen=True)
class Row:
    measure: str
    oledd: str
    luma: str
    ratio: str
    target: str
    met: bool | None  # None without a target


def quantity(value: float, unit: str) -> str:
    return f"{value:.{0 if value >= 100 else 1 if value >= 10 else 2}f} {unit}".strip()


def against_luma(measure: str, ours: float, theirs: float, unit: str, divisor: float) -> Row:
    """The target is at most theirs over `divisor`."""
    return Row(measure, quantity(ours, unit), quantity(theirs, unit), f"1/{theirs / ours:.2f}",
               f"at most 1/{divisor}", ours * divisor <= theirs)


def under(measure: str, ours: float, unit: str, limit: float) -> Row:
    return Row(measure, quantity(ours, unit), "", "", f"under {limit} {unit}", ours < limit)


def markdown(rows: Sequence[Row], with_targets: bool) -> str:
    lines: list[tuple[str, ...]] = [("Measure", "oledd", "luma.oled", "Ratio", "Target", "Result")]
    lines += [(*astuple(row)[:-1], VERDICTS[row.met]) for row in rows]
    lines = [line if with_targets else line[:-2] for line in lines]
    widths = [max(map(len, column)) for column in zip(*lines)]
    text = ["| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |\n" for line in lines]
    return "".join([text[0], "|" + "".join("-" * (width + 2) + "|" for width in widths) + "\n", *text[1:]])


def machine(load: float) -> str:
    models = re.findall(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE | re.IGNORECASE)
    virtual = " in a virtual machine" if " hypervisor" in Path("/proc/cpuinfo").read_text() else ""
    return (
        f"Measured on {os.cpu_count()} cores of {models[0] if models else 'a processor'} ({platform.machine()})"
        f"{virtual}, with a load average of {load:.1f} at the start.\n"
        f"{platform.freedesktop_os_release()['PRETTY_NAME']}, Python {platform.python_version()}, "
        f"luma.oled {importlib.metadata.version('luma.oled')}.\n"
    )


def page_around_results(page: Path) -> tuple[str, str]:
    before, begin, rest = page.read_text().partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise Failure(f"{page} lacks the lines {BEGIN.strip()} and {END.strip()}")
    return before + begin, end + after
