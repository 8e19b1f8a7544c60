"""A program that is being measured, and the kernel's accounts of it."""

import os
import re
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path


class Failure(Exception):
    """A program did not do its job, so there is no figure."""


class Process:
    def __init__(self, command: Sequence[str | Path], environment: dict[str, str], fds: Sequence[int]) -> None:
        self.name = " ".join(Path(word).name for word in command[:2])
        self.errors = tempfile.TemporaryFile("a+")
        self.started = time.monotonic_ns()
        self.child = subprocess.Popen(command, env=environment, pass_fds=fds, stdin=subprocess.PIPE,
                                      stdout=subprocess.PIPE, stderr=self.errors)
        self.directory = Path("/proc", str(self.child.pid))

    def log(self) -> str:
        self.errors.seek(0)
        return self.errors.read()

    def failure(self) -> Failure:
        return Failure(f"{self.name} ended with status {self.child.wait()}\n{self.log()}")

    def check_running(self) -> bool:
        if self.child.poll() is not None:
            raise self.failure()
        return True

    def finish(self) -> bytes:
        output, _ = self.child.communicate()
        if self.child.returncode != 0:
            raise self.failure()
        return output

    def stop(self) -> None:
        self.child.kill()
        with self.child, self.errors:
            pass

    def order(self, first: int, second: int) -> None:
        assert self.child.stdin
        self.child.stdin.write(f"{first} {second}\n".encode())
        self.child.stdin.flush()

    def ask(self, first: int, second: int) -> list[int]:
        """Gives an order and waits for the numbers that answer it."""
        assert self.child.stdout
        self.order(first, second)
        answer = self.child.stdout.readline()
        if not answer:
            raise self.failure()
        return [int(word) for word in answer.split()]

    def cpu_ns(self) -> int:
        """User and system time of all its threads."""
        self.check_running()
        # The clock that clock_getcpuclockid() gives, which Python does not offer.
        return time.clock_gettime_ns(~self.child.pid << 3 | 2)

    def confine_to_one_core(self) -> None:
        for task in (self.directory / "task").iterdir():
            os.sched_setaffinity(int(task.name), {min(os.sched_getaffinity(0))})

    def memory_bytes(self, field: str) -> int:
        return 1024 * status_field(self.directory, field)

    def sleeps(self) -> int:
        """Each wake-up of an idle program ends in one."""
        self.check_running()
        return sum(status_field(task, "voluntary_ctxt_switches") for task in (self.directory / "task").iterdir())


def status_field(directory: Path, field: str) -> int:
    return int(re.findall(rf"^{field}:\s+(\d+)", (directory / "status").read_text(), re.MULTILINE)[0])
