"""Holds --help and the documents to the code. Each function yields the differences that it finds."""

import re
import socket
from collections.abc import Iterable, Iterator
from pathlib import Path

import manual
import product
from product import BUILD, SOURCE


def _compare(code: Iterable[object], document: Iterable[object], name: str) -> Iterator[str]:
    in_code, in_document = set(map(str, code)), set(map(str, document))
    if not in_code:
        yield f"nothing was found in the code to compare with {name}"
    yield from (f"{name} lacks: {item}" for item in sorted(in_code - in_document))
    yield from (f"only {name} has: {item}" for item in sorted(in_document - in_code))


def _sections(page: str) -> dict[str, str]:
    parts = re.split(r"^# (.*)\n", product.read(f"docs/man/{page}.scd"), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2]))


def _terms(text: str) -> set[str]:
    """The bold words on the lines that head a definition."""
    heads = re.findall(r"^\*.*(?=\n\t)", text, re.MULTILINE)
    return set(re.findall(r"\*(.+?)\*", " ".join(heads)))


def oledctl_page_is_fresh() -> Iterator[str]:
    if manual.page() != manual.PATH.read_text(encoding="utf-8"):
        yield "oledctl(1) is behind the command tables; run ./run refresh"
    statuses = product.enum_values("client/oledctl/core/exit.h").values()
    yield from _compare(statuses, _terms(_sections("oledctl.1")["EXIT STATUS"]), "oledctl(1)")


def oledctl_help_has_every_option_and_true_examples() -> Iterator[str]:
    options = {command.name: {option.name for option in command.options} for command in product.commands()}
    yield from _compare(options, re.findall(r"^  (\w+)  ", product.oledctl("--help"), re.MULTILINE), "oledctl --help")
    for command in product.commands():
        shown = re.findall(r"^  --(\S+)", product.oledctl(command.name, "--help"), re.MULTILINE)
        yield from _compare(options[command.name], shown, f"{command.name} --help")
        if not command.examples:
            yield f"{command.name} has no example"
        for name, rest in re.findall(r"oledctl (\w+)([^|;&\n]*)", "\n".join(command.examples)):
            unknown = set(re.findall(r" --([-a-z]+)", rest)) - options[name]
            yield from (f"an example gives {name} --{option}, which it does not take" for option in unknown)


def oledctl_reads_the_options_that_it_lists() -> Iterator[str]:
    code = "".join(path.read_text(encoding="utf-8") for folder in ("client/oledctl", "doctor")
                   for path in (SOURCE / folder).glob("**/*.c"))
    listed = {option.name for command in product.commands() for option in command.options}
    yield from _compare(re.findall(r'\boption_\w+\(\s*[^,()]+,\s*"([^"]+)"', code), listed, "oledctl's tables")


def oledd_help_and_page_have_its_options() -> Iterator[str]:
    options = [option.split()[0] for option in product.daemon_options()]
    labels = re.findall(r"^  +(-.*?)  ", product.run(BUILD / "oledd", "--help"), re.MULTILINE)
    yield from _compare(options, re.findall(r"-[-a-z]+", " ".join(labels)), "oledd --help")
    yield from _compare(options, _terms(_sections("oledd.8")["OPTIONS"]), "oledd(8)")


def configuration_pages_have_every_key() -> Iterator[str]:
    sections, keys, profile = _sections("oledd.conf.5"), product.keys("conf"), product.keys("panel")
    yield from _compare(keys, (name for name in sections if name.startswith("[")), "oledd.conf(5)")
    for section in keys.keys() & sections.keys():
        documented = _terms(sections[section])
        # The page says once that a profile's keys go there too.
        inherited = profile["[profile]"] - documented if section == "[panel]" else set()
        yield from _compare(keys[section] - inherited, documented, f"oledd.conf(5) {section}")
    yield from _compare(profile["[profile]"], _terms(_sections("oledd-profile.5")["[profile]"]), "oledd-profile(5)")


def screen_page_has_every_section_key_and_value() -> Iterator[str]:
    words = set(re.findall(r"[-\w.]*\w", product.read("docs/man/oledd-screen.5.scd").replace("\\_", "_")))
    words |= {word.strip("_") for word in words}
    keys = product.keys("screen")
    names = {section.strip("[]") for section in keys}.union(*keys.values(), product.screen_values())
    yield from (f"oledd-screen(5) lacks: {name}" for name in sorted(names - words))


def library_page_has_the_headers_prototypes_and_constants() -> Iterator[str]:
    page = product.read("docs/man/liboled.3.scd")
    lines = re.findall(r"^(\w[^(\n]*\*oled_\w+\*\([^)\n]+\))(?:\+\+)?$", page, re.MULTILINE)
    plain = (re.sub(r"(?<!\\)\*|\\|(?<=[ *])_|_(?=[,)])", "", line) + ";" for line in lines)
    yield from _compare((line for line in product.prototypes() if not line.startswith("typedef")), plain, "liboled(3)")
    constants = set(re.findall(r"\bOLED_[A-Z_]+", page)) - {"OLED_SOCKET", "OLED_PANEL"}
    yield from _compare(product.enum_values("client/lib/oled.h"), constants, "liboled(3)")


def ui_library_page_has_the_headers_prototypes() -> Iterator[str]:
    page = " ".join(product.read("docs/man/liboled-ui.3.scd").split())
    declared = product.prototypes("client/liboled-ui/oled-ui.h")
    yield from (f"liboled-ui(3) lacks: {line}" for line in declared if line not in page)


def protocol_tables_are_the_codes() -> Iterator[str]:
    rows = re.findall(r"^\| (\d+) \| `(\w+)` \|([^|\n]*)", product.read("docs/protocol.md"), re.MULTILINE)
    layouts = {message.name: message.fields for message in product.messages()}
    code = [(name.removeprefix("MESSAGE_"), value, layouts.get(name.removeprefix("MESSAGE_")))
            for name, value in product.protocol_numbers().items()]
    document = [(name, int(value), re.findall(r"`(.+?)`", rest) if name in layouts else None)
                for value, name, rest in rows]
    yield from _compare(code, document, "protocol.md")


def protocol_example_is_what_the_daemon_says() -> Iterator[str]:
    example = re.findall(r"^\w+: ([0-9a-f ]+)$", product.read("docs/protocol.md"), re.MULTILINE)
    hello, result = map(bytes.fromhex, example)
    with product.scratch(), socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as client:
        Path("oledd.conf").write_text("[panel]\nbus = sim\n")
        with product.daemon():
            client.settimeout(product.PATIENCE_SECONDS)
            client.connect("socket")
            client.send(hello)
            welcome, panel, last = (client.recv(4096) for _ in range(3))
    if (welcome[0], panel[0], last) != (129, 130, result):
        yield f"the daemon answered {welcome.hex()}, {panel.hex()}, {last.hex()}"
