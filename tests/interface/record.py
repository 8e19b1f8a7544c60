"""The released interface, as lines that each make one promise. Adding to the product only ever adds lines."""

import json
import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import product
from product import BUILD, SOURCE, oledctl

PATH = SOURCE / "tests/interface/released.txt"
HEADING = "# What released versions have promised. `./run refresh` adds to it; see docs/interface.md.\n"
FAKE_KERNEL = BUILD / "tests/support/kernel/libfake-kernel.so"
COUNTED_ARGUMENTS = 4

BOARD = """[i2c 1]
clock = 400kHz
[chip]
device = /dev/i2c-1
address = 0x3c
reads = 0x43
[spi 0.0]
[gpiochip 0]
prefix = GPIO
held = 8 spi0
"""


def _keywords(usage: str) -> list[str]:
    """The words that stand for themselves, and "-", in the likes of "[FILE|-]" and "on|off"."""
    return [word for word in re.split(r"[][|]", usage.split(" ")[0]) if re.fullmatch(r"[-a-z0-9]+", word)]


def _library() -> Iterator[str]:
    for stem, folder in ("oled", "client/lib"), ("oled-ui", "client/liboled-ui"):
        library, header = BUILD / folder / f"lib{stem}.so", f"{folder}/{stem}.h"
        for name in re.findall(r"SONAME\s+(\S+)", product.run("objdump", "-p", library)):
            yield f"lib{stem} is {name}"
        for symbol in re.findall(r" T (\S+\d)$", product.run("nm", "--dynamic", "--defined-only", library), re.M):
            yield f"lib{stem} exports {symbol.replace('@@', '@')}"
        for prototype in product.prototypes(header):
            # A parameter's name is no promise.
            yield f"{stem}.h: " + re.sub(r"(?: |(?<=[^(]\*))\w+(?=[,)])", "", prototype)
        yield from (f"{stem}.h: {name} = {value}" for name, value in product.enum_values(header).items())


def _protocol() -> Iterator[str]:
    for name, value in product.protocol_numbers().items():
        yield f"protocol: {name} = {value}"
    for name, text in re.findall(r"#define (PROTOCOL_\w*SOCKET\w*|BRIGHTNESS_FULL|OWNER_CALLER) (\S+)",
                                 product.read("protocol/message.h")):
        yield f"protocol: {name} = {text}"
    for message in product.messages():
        for index, field in enumerate(message.fields):
            yield f"protocol: {message.name} field {index:02} is {field}"


def _command_lines() -> Iterator[str]:
    yield from (f"oledd {option}" for option in product.daemon_options())
    for name, value in product.enum_values("client/oledctl/core/exit.h").items():
        yield f"oledctl: {name} = {value}"
    for command in product.commands():
        start = f"oledctl {command.name}"
        counts = range(command.fewest, min(command.most, COUNTED_ARGUMENTS) + 1)
        yield from (f"{start} takes {count} arguments" for count in counts)
        yield from (f"{start} {keyword}" for keyword in _keywords(command.arguments))
        for option in command.options:
            yield f"{start} --{option.name}{' VALUE' if option.value else ''}"
            yield from (f"{start} --{option.name} {keyword}" for keyword in _keywords(option.value))


def _files() -> Iterator[str]:
    for kind, name in ("conf", "oledd.conf"), ("panel", "profile"), ("screen", "screen"):
        yield from (f"{name}: {accepted}" for accepted in product.file_syntax()[kind])
    yield from (f"screen: {{{value}}}" for value in product.screen_values())
    for pattern in ("conf/panels/*.panel", "conf/boards/*.board", "conf/screens/*.screen", "systemd/*.service*",
                    "systemd/*.socket"):
        yield from (f"ships {path.name.removesuffix('.in')}" for path in SOURCE.glob(pattern))


def _fields(path: str, value: object) -> Iterator[str]:
    if isinstance(value, dict):
        for key, member in value.items():
            yield f"{path}.{key}"
            yield from _fields(f"{path}.{key}", member)
    elif isinstance(value, list):
        for member in value:
            yield from _fields(f"{path}[]", member)
    elif value is not None:
        yield f"{path} is {'text' if isinstance(value, str) else 'a truth' if isinstance(value, bool) else 'a number'}"


def _events() -> list[str]:
    with open("events", "w") as output, subprocess.Popen([BUILD / "oledctl", "events", "--json", "--touch"],
                                                         stdout=output) as listener:
        try:
            for action in "key enter", "swipe left":
                while listener.poll() is None and f'"{action.split()[0]}"' not in Path("events").read_text():
                    oledctl("simulate", *action.split())
        finally:
            listener.terminate()
    return Path("events").read_text().splitlines()


def _doctor() -> str:
    """On a fake kernel, which hides this machine's own buses."""
    Path("board.ini").write_text(BOARD)
    return product.run(BUILD / "oledctl", "doctor", "--json", "--config", "oledd.conf", check=False, env={
        "FAKE_KERNEL": os.path.abspath("board.ini"),
        "LD_PRELOAD": str(FAKE_KERNEL),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    })


def _reports() -> Iterator[str]:
    with product.scratch():
        Path("oledd.conf").write_text("[panel]\nbus = sim\nmodel = wep012832a\n")
        with product.daemon():
            oledctl("text", "--ttl", "1h", "Hello")
            outputs = {name: [oledctl(name, "--json")] for name in ("list", "brightness", "wear", "status")}
            outputs["events"] = _events()
            outputs["values"] = [oledctl("values", "--json", "{time}", "{unset}")]
            outputs["doctor"] = [_doctor()] if FAKE_KERNEL.exists() else []
    for command in product.commands():
        if any(option.name == "json" for option in command.options):
            for line in outputs[command.name]:
                yield from _fields(f"oledctl {command.name} --json: ", json.loads(line))


def present() -> set[str]:
    return {*_library(), *_protocol(), *_command_lines(), *_files(), *_reports()}


def released() -> set[str]:
    return set(PATH.read_text().splitlines()[1:]) if PATH.exists() else set()


def broken(promises: set[str], now: set[str]) -> list[str]:
    """A 32-bit machine has no fake kernel, so there doctor's report is taken on trust."""
    return sorted(line for line in promises - now if FAKE_KERNEL.exists() or "doctor --json:" not in line)


def write(promises: set[str]) -> None:
    PATH.write_text(HEADING + "".join(f"{line}\n" for line in sorted(promises)))
