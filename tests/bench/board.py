"""A board on the fake kernel, the programs that run on it, and what they put on its bus."""

import contextlib
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from process import Failure, Process
from scenes import PLAIN_PANEL, Panel, scene_frames, split_frames

HERE = Path(__file__).resolve().parent
PYTHON = "/usr/bin/python3"
PATIENCE_SECONDS = 30

# It only acknowledges. The log is replayed through the simulator afterwards.
PLAIN_MODULE = "[chip]\ndevice = /dev/i2c-1\naddress = 0x3c\n"
SPI_MODULE = "[spi 0.0]\n[gpiochip 0]\nlines = 32\n"
WIRING = {"i2c": "device = /dev/i2c-1", "spi": "device = /dev/spidev0.0\ndc = gpiochip0:24"}


@dataclass(frozen=True)
class Message:
    """One write to the display. On SPI, a control byte like I2C's is put in front for the level of D/C."""

    time: int
    hex: str

    @property
    def clocks(self) -> int:
        """Nine for the address and for each byte, and one each for START and STOP."""
        return 9 * (len(self.hex) // 2 + 1) + 2

    @property
    def spi_bytes(self) -> int:
        return len(self.hex) // 2 - 1


def wait_until(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise Failure(f"gave up waiting for {what}")
        time.sleep(0.01)


class Board:
    """One 400 kHz bus. Unless it is `timed`, transfers finish at once. Closing it ends its programs."""

    def __init__(self, build: Path, module: str = PLAIN_MODULE, timed: bool = False,
                 panel: Panel = PLAIN_PANEL) -> None:
        self.panel = panel
        self.build = build
        self.tools = build / "tests" / "bench"
        self.kernel = build / "tests" / "support" / "kernel" / "libfake-kernel.so"
        self.has_oledd = False
        self.cleanup = contextlib.ExitStack()
        # In memory, where a line of the log costs least.
        self.directory = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="bench", dir="/dev/shm")))
        self.log = self.directory / "bus.log"
        self.log.touch()
        description = self.directory / "board.ini"
        description.write_text(
            f"[board]\nfixed = yes\nlog = {self.log}\n"
            f"[i2c 1]\nclock = 400kHz\ntimed = {'yes' if timed else 'no'}\n{module}"
        )
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in ("OLED_PANEL", "NOTIFY_SOCKET")},
            "FAKE_KERNEL": str(description),
            "OLED_SOCKET": str(self.directory / "socket"),
            "STATE_DIRECTORY": str(self.directory),
        }

    def close(self) -> None:
        self.cleanup.close()

    def start(self, *command: str | Path, preload: Sequence[Path] = (), fds: dict[str, int] | None = None) -> Process:
        """`fds` are inherited, and named in the environment."""
        fds = fds or {}
        environment = self.environment | {name: str(fd) for name, fd in fds.items()}
        environment["LD_PRELOAD"] = " ".join(map(str, preload))
        process = Process(command, environment, list(fds.values()))
        self.cleanup.callback(process.stop)
        return process

    def oledctl(self, *arguments: str) -> bytes:
        return self.start(self.build / "oledctl", *arguments).finish()

    def start_oledd(self, settings: str = "", model: str = "", preload: Sequence[Path] = (),
                    fds: dict[str, int] | None = None) -> Process:
        """Returns once the panel is lit. `settings` continue the [panel] section."""
        config = self.directory / "oledd.conf"
        config.write_text(f"[panel]\nmodel = {model or self.panel.model}\nbus = {self.panel.bus}\n"
                          f"{WIRING[self.panel.bus]}\n{settings}\n")
        self.has_oledd = True
        daemon = self.start(self.build / "oledd", "--config", config, preload=preload or [self.kernel], fds=fds)
        wait_until("oledd to light the panel",
                   lambda: daemon.check_running() and any(message.hex == "00af" for message in self.messages()))
        return daemon

    def start_luma(self, script: str, *arguments: str | Path) -> Process:
        return self.start(PYTHON, HERE / "peer" / script, *arguments, preload=[self.kernel])

    def start_player(self, scene: str, under_run: bool = False) -> Process:
        """A client if oledd runs here, and otherwise luma.oled; or luma.oled under `oledctl run`."""
        file = self.directory / "scene"
        file.write_bytes(b"".join(scene_frames(scene, self.panel)))
        if under_run:
            return self.start(self.build / "oledctl", "run", "--", PYTHON, HERE / "peer" / "play.py", file)
        if self.has_oledd:
            return self.start(self.tools / "play", file)
        return self.start_luma("play.py", file, *self.panel.luma_chip.split())

    def messages(self) -> Iterator[Message]:
        control = "00"
        for line in self.log.read_text().splitlines():
            match line.split():
                case [started, _, "i2c" | "smbus", "3c", written, "=", "0"]:
                    yield Message(int(started), written.removeprefix("w="))
                case [_, _, "set", "24=0" | "24=1" as level, "=", "0"]:
                    control = "40" if level == "24=1" else "00"
                case [started, _, "spi", _, written, "=", "0"]:
                    yield Message(int(started), control + written.removeprefix("w="))

    def glass_at(self, times: Sequence[int]) -> list[bytes]:
        """What the panel would have shown at each of those times."""
        lines = [(message.time, f"{message.time} {message.hex}\n") for message in self.messages()]
        script = "".join(line for _, line in sorted(lines + [(moment, "\n") for moment in times]))
        output = subprocess.run([self.tools / "replay", self.panel.model, self.panel.bus], input=script.encode(),
                                stdout=subprocess.PIPE, check=True)
        *frames, breaches = split_frames(output.stdout, self.panel)
        # luma.oled sets a VCOMH level that the datasheet does not list.
        if self.has_oledd and int(breaches) > 0:
            raise Failure("oledd breached the datasheet")
        return frames
