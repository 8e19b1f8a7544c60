"""A queue between threads that has a descriptor, and no lock which a signal handler could find taken."""

import collections
import contextlib
import os
import select
import time
from typing import Generic, TypeVar

Item = TypeVar("Item")

# When nobody reads, only the newest are kept.
_MOST_ITEMS = 1024
_PIPE_BYTES = 65536


class Mailbox(Generic[Item]):
    def __init__(self) -> None:
        self._items: collections.deque[Item] = collections.deque(maxlen=_MOST_ITEMS)
        self._reader, self._writer = os.pipe2(os.O_CLOEXEC | os.O_NONBLOCK)

    def __del__(self) -> None:
        os.close(self._reader)
        os.close(self._writer)

    def fileno(self) -> int:
        """Readable while an item waits."""
        return self._reader

    def put(self, item: Item) -> None:
        self._items.append(item)
        self._ring()

    def take(self, deadline: float | None) -> Item | None:
        """None if nothing has come by that time.monotonic()."""
        watch = select.poll()
        watch.register(self._reader, select.POLLIN)
        while watch.poll(None if deadline is None else max(0.0, 1000 * (deadline - time.monotonic()))):
            try:
                os.read(self._reader, _PIPE_BYTES)
                return self._items.popleft()
            except (BlockingIOError, IndexError):  # another thread was quicker
                continue
            finally:
                if self._items:
                    self._ring()
        return None

    def _ring(self) -> None:
        """The bytes are not a count, which a KeyboardInterrupt could put out of step."""
        with contextlib.suppress(BlockingIOError):
            os.write(self._writer, b"!")
