"""Files that each released daemon saved, which every later one must load."""

import json
import shutil
import struct
import time
import zlib
from pathlib import Path

import product
from product import SOURCE, oledctl

DIRECTORY = SOURCE / "tests/interface/samples"
CONFIGURATION = """# The panel that the saved files here came from.
[panel]
bus = sim
model = wep012832a
rotate = 90
brightness = 100%

[screensaver]
enabled = no
"""
ENVELOPE_BYTES = 16


def for_this_release() -> Path:
    return DIRECTORY / oledctl("--version").split()[1].rsplit(".", 1)[0]


def make(directory: Path) -> None:
    """Takes until the first sample of wear, which is within a minute."""
    with product.scratch():
        Path("oledd.conf").write_text(CONFIGURATION)
        Path("box.pbm").write_text("P1 1 1 0")
        with product.daemon():
            oledctl("image", "--name", "box", "--fit", "stretch", "--at", "10,100", "--size", "4x2", "--keep-awake",
                    "box.pbm")
            while json.loads(oledctl("wear", "--json"))["worst_hours"] == 0:
                time.sleep(1)
            oledctl("brightness", "12.5")
        directory.mkdir(parents=True)
        for pattern in "*.conf", "*.wear", "*.brightness", "*.surfaces":
            for path in Path().glob(pattern):
                shutil.copyfile(path, directory / path.name)


def _move_to_this_boot(path: Path) -> None:
    """Surfaces outlive an upgrade but not a reboot, so their file begins with the boot's id."""
    boot = bytes.fromhex(Path("/proc/sys/kernel/random/boot_id").read_text().replace("-", ""))
    old = path.read_bytes()
    new = old[:ENVELOPE_BYTES] + boot + old[ENVELOPE_BYTES + len(boot):-4]
    path.write_bytes(new + struct.pack("<I", zlib.crc32(new)))


def faults(directory: Path) -> list[str]:
    with product.scratch():
        shutil.copytree(directory, ".", dirs_exist_ok=True)
        _move_to_this_boot(Path("socket.main.surfaces"))
        with product.daemon():
            wear = json.loads(oledctl("wear", "--json"))
            surfaces = json.loads(oledctl("list", "--json"))["surfaces"]
            oledctl("screenshot", "glass.pgm")
            glass = Path("glass.pgm").read_bytes()[-32 * 128:]
            loaded = {
                "wear": ((wear["worst_x"], wear["worst_y"], round(60 * wear["worst_hours"])), (10, 100, 1)),
                "brightness": (oledctl("brightness"), "12.5%\n"),
                "surfaces": ([(one["name"], one["layer"], one["keep_awake"]) for one in surfaces],
                             [("box", "page", True)]),
                "pixels": ([at for at, grey in enumerate(glass) if grey],
                           [32 * y + x for y in (100, 101) for x in range(10, 14)]),
            }
    return [f"{directory.name}: {what} loaded as {got}, not {wanted}" for what, (got, wanted) in loaded.items()
            if got != wanted]
