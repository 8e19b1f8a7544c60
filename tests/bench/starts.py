"""What it costs to start oledctl."""

import re
from collections.abc import Iterator
from pathlib import Path

from board import Board
from measures import Bench
from table import Row, quantity


def millions_of_instructions(board: Board, *command: str | Path) -> float:
    counts = board.directory / "counts"
    board.start("valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={counts}", *command).finish()
    return int(re.findall(r"^summary: (\d+)", counts.read_text(), re.MULTILINE)[0]) / 1e6


def status(bench: Bench) -> Iterator[Row]:
    """instructions of `oledctl status`"""
    board = bench.board()
    board.start_oledd()
    ours, least = millions_of_instructions(board, bench.build / "oledctl", "status"), \
        millions_of_instructions(board, "true")
    yield Row("Instructions of `oledctl status`, against `true`",
              f"{quantity(ours, '')} against {quantity(least, 'million')}", "", f"{ours / least:.2f}",
              "under 1 million", ours < 1)


MEASURES = {"status": status}
