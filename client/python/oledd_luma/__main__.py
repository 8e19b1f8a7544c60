"""python3 -m oledd_luma SCRIPT [ARGUMENT...]: runs an unmodified luma.oled script on oledd."""

import os
import runpy
import sys

from . import install


def main() -> int:
    if len(sys.argv) < 2 or sys.argv[1] in ("-h", "--help"):
        print(__doc__, file=sys.stdout if sys.argv[1:] else sys.stderr)
        return 0 if sys.argv[1:] else 2
    del sys.argv[0]
    script = sys.argv[0]
    if not os.path.exists(script):
        print(f"oledd_luma: there is no script '{script}'", file=sys.stderr)
        return 2
    install()
    # As Python does for a script, so that it finds the modules beside it.
    sys.path.insert(0, os.path.dirname(os.path.realpath(script)))
    runpy.run_path(script, run_name="__main__")
    return 0


sys.exit(main())
