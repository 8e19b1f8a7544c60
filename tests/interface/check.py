#!/usr/bin/python3 -B
"""Checks the product against its record and its documents, and prints TAP."""

import sys
import traceback
from collections.abc import Callable, Iterable, Iterator

import drift
import record
import samples


def nothing_released_is_removed_or_changed() -> Iterator[str]:
    if not record.released():
        yield "there is no record; run ./run refresh"
    yield from (f"no longer true: {line}" for line in record.broken(record.released(), record.present()))


def every_releases_saved_state_still_loads() -> Iterator[str]:
    if not samples.for_this_release().exists():
        yield "this release has no samples; run ./run refresh"
    for directory in sorted(samples.DIRECTORY.glob("*")):
        yield from samples.faults(directory)


CHECKS: list[Callable[[], Iterable[str]]] = [
    nothing_released_is_removed_or_changed,
    every_releases_saved_state_still_loads,
    drift.oledctl_page_is_fresh,
    drift.oledctl_help_has_every_option_and_true_examples,
    drift.oledctl_reads_the_options_that_it_lists,
    drift.oledd_help_and_page_have_its_options,
    drift.configuration_pages_have_every_key,
    drift.screen_page_has_every_section_key_and_value,
    drift.library_page_has_the_headers_prototypes_and_constants,
    drift.ui_library_page_has_the_headers_prototypes,
    drift.protocol_tables_are_the_codes,
    drift.protocol_example_is_what_the_daemon_says,
]


def main() -> int:
    failures = 0
    print(f"1..{len(CHECKS)}")
    for number, check in enumerate(CHECKS, 1):
        try:
            faults = list(check())
        except Exception:
            faults = traceback.format_exc().splitlines()
        failures += bool(faults)
        print(f"{'not ' if faults else ''}ok {number} - {check.__name__}")
        print("".join(f"# {fault}\n" for fault in faults), end="", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
