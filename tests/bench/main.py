#!/usr/bin/python3 -B
"""Measures oledd and luma.oled side by side. docs/performance.md gives the method."""

import argparse
import os
import resource
import signal
import sys
from pathlib import Path

import measures
import screens
import starts
import table
from measures import Bench
from process import Failure

MEASURES = measures.MEASURES | screens.MEASURES | starts.MEASURES


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run bench", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="measures:\n" + "\n".join(f"  {name:10}{measure.__doc__}" for name, measure in MEASURES.items()))
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help="all of them by default")
    parser.add_argument("--write", type=Path, metavar="PAGE", help="replace the table in PAGE too")
    parser.add_argument("--quick", action="store_true", help="only show that it runs; the figures mean nothing")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    for name in arguments.measures:
        if name not in MEASURES:
            parser.error(f"there is no measure '{name}'; choose from {', '.join(MEASURES)}")
    if arguments.write and arguments.measures:
        parser.error("--write needs every measure, so name none")
    return arguments


def run(arguments: argparse.Namespace) -> None:
    if arguments.write:
        table.page_around_results(arguments.write)  # so that a wrong page fails before the long wait
    machine = table.machine(os.getloadavg()[0])
    bench = Bench(arguments.build.resolve(), arguments.quick)
    rows: list[table.Row] = []
    for name in arguments.measures or MEASURES:
        print(f"Measuring: {MEASURES[name].__doc__}", file=sys.stderr)
        with bench.boards:
            rows += MEASURES[name](bench)
    print(f"\n{table.markdown(rows, with_targets=True)}\n{machine}")
    if arguments.write:
        results = f"\n{table.markdown(rows, with_targets=False)}\n{machine}\n"
        arguments.write.write_text(results.join(table.page_around_results(arguments.write)))


def main() -> None:
    arguments = parse_arguments()
    # Each of 200 connections holds several descriptors.
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    # Leaving by an exception stops the programs that were started.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        run(arguments)
    except (Failure, OSError) as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
