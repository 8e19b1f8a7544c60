"""Writes the part of oledctl(1) that comes from the command tables."""

import re
import textwrap
from collections.abc import Iterator
from itertools import groupby

import product
from product import SOURCE, Command, Option

PATH = SOURCE / "docs/man/oledctl.1.scd"
BEGIN = "; From here to the next comment, `./run refresh` writes this page from the command tables.\n"
END = "; The end of what is generated.\n"
WIDTH = 116


def _escape(text: str) -> str:
    return re.sub(r"([\\*_])", r"\\\1", text)


def _prose(text: str, indent: str = "") -> str:
    lines = textwrap.wrap(_escape(text), WIDTH, break_long_words=False, break_on_hyphens=False)
    # At the start of a line these would begin a list, a table, a heading or a comment.
    return "\n".join(indent + re.sub(r"^(?=[-.#;\[\]|:`])", r"\\", line) for line in lines)


def _literal(lines: list[str]) -> str:
    return "```\n" + "\n".join(lines).replace("\\", "\\\\") + "\n```"


def _option(option: Option) -> str:
    value = f" _{_escape(option.value)}_" if option.value else ""
    return f"*--{option.name}*{value}\n" + _prose(option.help + ".", "\t")


def _command(command: Command) -> Iterator[str]:
    yield f"## {command.name} {command.arguments}".rstrip()
    yield _prose(command.summary + ".")
    for is_table, lines in groupby(command.description.splitlines(), lambda line: line.startswith(" ")):
        yield from [_literal([line.strip() for line in lines])] if is_table else map(_prose, lines)
    yield from (_option(option) for option in command.options if option.group == "own")
    yield "Examples:"
    yield _literal(command.examples)


def _shared_options(group: str, commands: list[Command]) -> Iterator[str]:
    takers = [command for command in commands if any(option.group == group for option in command.options)]
    names = [command.name for command in takers]
    yield f"# {group.upper()} OPTIONS"
    yield "For every command." if takers == commands else _prose(f"For {', '.join(names[:-1])} and {names[-1]}.")
    yield from (_option(option) for option in takers[0].options if option.group == group)


def page() -> str:
    commands = product.commands()
    paragraphs = ["# COMMANDS", *(paragraph for command in commands for paragraph in _command(command))]
    for group in "drawing", "output", "common":
        paragraphs += _shared_options(group, commands)
    old = PATH.read_text(encoding="utf-8")
    return old[:old.index(BEGIN)] + BEGIN + "\n\n".join(paragraphs) + "\n\n" + old[old.index(END):]
