#!/usr/bin/python3
"""Reads what meson knows about the tests of a build directory."""

import argparse
import json
import re
from collections.abc import Iterator
from pathlib import Path


def programs(build: Path, suite: str | None) -> Iterator[str]:
    """The ninja targets that the tests need."""
    info = build / "meson-info"
    files = {target["id"]: target["filename"] for target in json.loads((info / "intro-targets.json").read_text())}
    for test in json.loads((info / "intro-tests.json").read_text()):
        if suite is None or any(name.endswith(":" + suite) for name in test["suite"]):
            for target in test["depends"]:
                yield from (str(Path(file).relative_to(build)) for file in files[target])


def verdicts(tap: str) -> Iterator[tuple[str, str]]:
    for failed, skipped, name in re.findall(r"^(not )?ok \d+ (?:- |(# SKIP ))(.*)$", tap, re.MULTILINE):
        yield "skip" if skipped or "# SKIP" in name else "fail" if failed else "pass", name


def cases(build: Path) -> Iterator[str]:
    """A tally line for each case of the last run. A program that fails outside its cases is one more failure."""
    for line in (build / "meson-logs" / "testlog.json").read_text().splitlines():
        test = json.loads(line)
        found = list(verdicts(test.get("stdout") or ""))
        if test["result"] not in ("OK", "SKIP") and all(verdict != "fail" for verdict, _ in found):
            found.append(("fail", f"the program ended as {test['result']}"))
        elif not found:
            found.append(("pass" if test["result"] == "OK" else "skip", "the program"))
        yield from (f"{verdict} {build.name}: {test['name']}: {name}" for verdict, name in found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["programs", "cases"])
    parser.add_argument("build", type=Path)
    parser.add_argument("--suite")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    for line in programs(build, arguments.suite) if arguments.what == "programs" else cases(build):
        print(line)


if __name__ == "__main__":
    main()
