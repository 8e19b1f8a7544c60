"""What the built programs and the headers say of themselves."""

import json
import os
import re
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple, Optional

SOURCE = Path(os.environ["SOURCE_ROOT"])
BUILD = Path(os.environ["BUILD_ROOT"])
PATIENCE_SECONDS = 120


class Option(NamedTuple):
    group: str
    name: str
    value: str
    help: str


class Command(NamedTuple):
    name: str
    arguments: str
    summary: str
    description: str
    fewest: int
    most: int
    options: list[Option]
    examples: list[str]


class Message(NamedTuple):
    name: str
    number: int
    fields: list[str]


def run(*words: object, check: bool = True, env: Optional[dict[str, str]] = None) -> str:
    return subprocess.run([str(word) for word in words], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=None if check else subprocess.DEVNULL, encoding="utf-8", check=check,
                          env={**os.environ, **(env or {})}, timeout=PATIENCE_SECONDS).stdout


def oledctl(*words: object) -> str:
    return run(BUILD / "oledctl", *words)


def read(path: str) -> str:
    return (SOURCE / path).read_text(encoding="utf-8")


@contextmanager
def scratch() -> Iterator[None]:
    """Enters an empty directory, and points the socket and the state into it."""
    with tempfile.TemporaryDirectory(prefix="oledd-test-", dir="/tmp") as directory:
        os.chdir(directory)
        os.environ.update(OLED_SOCKET=f"{directory}/socket", STATE_DIRECTORY=directory, OLED_PANEL="")
        os.environ.pop("NOTIFY_SOCKET", None)
        try:
            yield
        finally:
            os.chdir("/")


@contextmanager
def daemon() -> Iterator[None]:
    """Runs on ./oledd.conf."""
    with subprocess.Popen([BUILD / "oledd", "--config", "oledd.conf"]) as process:
        try:
            oledctl("wake", "--wait", PATIENCE_SECONDS)
            yield
        finally:
            process.send_signal(signal.SIGTERM)


@cache
def _description() -> str:
    return run(BUILD / "tests/interface/describe")


def commands() -> list[Command]:
    return [Command(**command)._replace(options=[Option(**option) for option in command["options"]])
            for command in json.loads(_description())["commands"]]


def messages() -> list[Message]:
    return [Message(**message) for message in json.loads(_description())["messages"]]


def screen_values() -> list[str]:
    return list(json.loads(_description())["values"])


def _code(header: str) -> str:
    return re.sub(r"/\*.*?\*/", "", read(header), flags=re.DOTALL)


def enum_values(header: str) -> dict[str, int]:
    values = {}
    for body in re.findall(r"\benum \w+ \{(.*?)\}", _code(header), re.DOTALL):
        for member in filter(None, map(str.strip, body.split(","))):
            found = re.fullmatch(r"(\w+) = (\d+)(?: << (\d+))?", member)
            if not found:
                raise ValueError(f"{header}: give '{member}' a plain number, so that it cannot change unseen")
            values[found[1]] = int(found[2]) << int(found[3] or 0)
    return values


def protocol_numbers() -> dict[str, int]:
    return enum_values("protocol/message.h") | enum_values("common/pixel.h")


def prototypes(header: str = "client/lib/oled.h") -> list[str]:
    """Of a library's header: its functions, and the types of its callbacks."""
    declarations = re.findall(r"^\w[^;{}#]*\);", _code(header), re.MULTILINE)
    return [" ".join(declaration.split()) for declaration in declarations]


def _spy(program: str, *words: str) -> Iterator[tuple[str, str]]:
    for line in run(BUILD / f"tests/interface/{program}-spy", *words, check=False).splitlines():
        if line.startswith("spy\t"):
            _, path, accepted = line.split("\t")
            yield path, accepted


def daemon_options() -> set[str]:
    """Such as "--config VALUE" and "-v"."""
    return {option for _, option in _spy("oledd", "--version")}


@cache
def file_syntax() -> dict[str, set[str]]:
    """For each kind of file, all its "[section]", "[section] key" and "[section] key = keyword"."""
    syntax: dict[str, set[str]] = {"conf": set(), "panel": set(), "screen": set()}
    syntax["screen"].update(json.loads(_description())["keywords"])

    def check(kind: str, text: str) -> None:
        path = f"probe.{kind}"
        Path(path).write_text(text)
        words = ("oledd", "--config", path) if kind == "conf" else ("oledctl", "screen", path)
        for source, accepted in _spy(*words, "--check"):
            if source != "options":
                syntax[Path(source).suffix[1:]].add(accepted)

    with scratch():
        for kind, start in ("conf", "[panel]\nbus = sim\n"), ("screen", "[rule]\n"):
            check(kind, start)
            for section in [line for line in syntax[kind] if line.endswith("]")]:
                check(kind, start + section.replace("]", "]\n" if kind == "conf" else " probe]\n"))
    # Shared code also looks for keys that a section does not take.
    return {kind: {line for line in lines if line.split(" = ")[0] in lines} for kind, lines in syntax.items()}


def keys(kind: str) -> dict[str, set[str]]:
    """By section."""
    found: dict[str, set[str]] = {}
    for section, *rest in map(str.split, file_syntax()[kind]):
        found.setdefault(section, set()).update(rest[:1])
    return found
