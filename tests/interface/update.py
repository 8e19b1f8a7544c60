"""Brings up to date all that is generated and checked in. It never takes a promise out of the record."""

import sys

import manual
import record
import samples


def main() -> int:
    manual.PATH.write_text(manual.page(), encoding="utf-8")
    if not samples.for_this_release().exists():
        print("Making this release's samples of saved state, which takes up to a minute.", flush=True)
        samples.make(samples.for_this_release())
    released, present = record.released(), record.present()
    record.write(released | present)
    print(f"{len(present - released)} lines are new in {record.PATH}.")
    broken = record.broken(released, present)
    for line in broken:
        print(f"no longer true: {line}", file=sys.stderr)
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
