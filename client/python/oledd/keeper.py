"""The thread that keeps the daemon's copy of a surface up to date, through restarts and changes of size.

Only it touches the socket. So a daemon that hangs cannot hold the program, and a signal handler may draw."""

import fcntl
import os
import queue
import select
import signal
import struct
import threading
import time
from typing import NamedTuple

from .connection import Connection, Message, Panel, Refusal, Status, pack_text, unpack_panel
from .events import Event, Kind, unpack_input
from .mailbox import Mailbox

WAKE, _RESTORED = 32, 64
_OUTCOME_HIDDEN = 2
_REMOVAL_CLEARED, _REMOVAL_PANEL_GONE = 1, 2
_PATIENCE_SECONDS = 5
_RETRY_MILLISECONDS = 250


class Frame(NamedTuple):
    pixels: bytes
    size: tuple[int, int]
    layer: int
    flags: int
    x: int
    y: int
    keys: tuple[int, ...]
    expires: float | None  # by time.monotonic()


class Keeper:
    """The program sets `frame` or `brightness`, and calls settle()."""

    def __init__(self, path: str, name: str, panel: Panel) -> None:
        self.frame: Frame | None = None
        self.brightness: int | None = None

        self.is_closed = False
        self.panel = panel
        self.events: Mailbox[Event | None] = Mailbox()
        self.process = os.getpid()
        self.is_shown = False
        self.is_seen = True  # the last frame reached the glass
        self.is_removed = False  # cleared or replaced, for good

        self._path, self._name = path, name
        self._waiters: Mailbox[queue.SimpleQueue[bool | Refusal]] = Mailbox()
        self._is_stalled = False
        self._connection: Connection | None = None
        self._id = 0
        self._size: tuple[int, int] | None = None  # None while the daemon takes no commit for that id
        self._memfd = os.memfd_create("oledd", os.MFD_CLOEXEC | os.MFD_ALLOW_SEALING)
        fcntl.fcntl(self._memfd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        self._sent: Frame | None = None
        self._is_up = False  # the daemon has the picture, or had it when the connection was lost
        self._thread = threading.Thread(target=self._run, name="oledd", daemon=True)
        self._thread.start()

    def __del__(self) -> None:
        os.close(self._memfd)

    def settle(self) -> bool:
        """Waits until the daemon has it all, and says whether it has. One that hangs is waited for once."""
        answer: queue.SimpleQueue[bool | Refusal] = queue.SimpleQueue()
        self._waiters.put(answer)
        try:
            result = answer.get(timeout=0 if self._is_stalled else _PATIENCE_SECONDS)
        except queue.Empty:
            self._is_stalled = True
            return False
        if isinstance(result, Refusal):
            raise result
        return result

    def close(self) -> None:
        self.abandon()
        self._thread.join(0 if self._is_stalled else _PATIENCE_SECONDS)

    def abandon(self) -> None:
        """Closes without waiting."""
        self.is_closed = True
        self._waiters.put(queue.SimpleQueue())

    def _run(self) -> None:
        # A signal that came here would not interrupt the program's sleep.
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        has_news = False
        while not self.is_closed:
            answer = self._waiters.take(0)
            result = self._catch_up(has_news)
            self._is_stalled = False
            if answer:
                answer.put(result)
            has_news = not self.is_closed and self._wait()
        self._disconnect()
        self.events.put(None)

    def _wait(self) -> bool:
        """Returns whether the daemon has something to say."""
        watch = select.poll()
        watch.register(self._waiters, select.POLLIN)
        if self._connection:
            watch.register(self._connection, select.POLLIN)
        ready = watch.poll(None if self._connection else _RETRY_MILLISECONDS)
        return any(fd != self._waiters.fileno() for fd, _ in ready)

    def _catch_up(self, has_news: bool) -> bool | Refusal:
        for _ in ("on the old connection", "on a new one"):
            try:
                if has_news and self._connection:
                    self._connection.receive()
                return self._send_changes(self._connection or self._connect())
            except OSError:
                self._disconnect()
            except Refusal as refusal:
                return False if refusal.status in tuple(Status) else refusal
        return False

    def _connect(self) -> Connection:
        self._connection = Connection(self._path, self._on_event)
        for panel in self._connection.panels:
            self._follow_panel(panel)
        return self._connection

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = self._size = None
        self._id = 0
        self._set_shown(False)

    def _send_changes(self, connection: Connection) -> bool:
        panel = pack_text(self.panel.name)
        brightness, frame = self.brightness, self.frame
        if brightness is not None:
            self.brightness = None
            connection.call(Message.BRIGHTNESS, struct.pack("<H", brightness) + panel)
        is_return = self._is_up and self._id == 0
        if frame and not self.is_removed and (frame is not self._sent or is_return):
            try:
                self._commit(connection, frame, is_return)
            except Refusal as refusal:
                self._is_up = False
                if refusal.status == Status.REMOVED and is_return:
                    self._remove(for_good=True)
                raise
            connection.call(Message.SYNC, panel)
        return self._is_up

    def _commit(self, connection: Connection, frame: Frame, is_return: bool) -> None:
        flags = (frame.flags & ~WAKE if frame is self._sent else frame.flags) | (_RESTORED if is_return else 0)
        ttl_ms = 0 if frame.expires is None else max(1, round(1000 * (frame.expires - time.monotonic())))
        if ttl_ms == 1 and frame is self._sent:
            self._remove(for_good=False)
            return
        retired = self._id
        if self._size != frame.size:
            os.ftruncate(self._memfd, max(2 * len(frame.pixels), os.fstat(self._memfd).st_size))
            shape = struct.pack("<IHHI", retired + 1, *frame.size, 4 * frame.size[0])
            connection.call(Message.CREATE_SURFACE, shape + pack_text(self.panel.name) + pack_text(self._name),
                            self._memfd)
            self._id, self._size = retired + 1, frame.size
        # Each commit is answered before the next is made, so one of the two buffers is enough.
        os.pwrite(self._memfd, frame.pixels, 0)
        connection.call(Message.COMMIT, struct.pack(f"<IBBHhhQIH{len(frame.keys)}H", self._id, 0, frame.layer, flags,
                                                    frame.x, frame.y, ttl_ms, 0, len(frame.keys), *frame.keys))
        self._sent, self._is_up = frame, True
        # Only now, so that nothing flickers.
        if retired not in (0, self._id):
            connection.call(Message.DESTROY_SURFACE, struct.pack("<IB", retired, 1))

    def _on_event(self, kind: int, body: bytes) -> None:
        if kind == Message.PANEL:
            self._follow_panel(unpack_panel(body))
        elif body[:4] != struct.pack("<I", self._id):
            pass
        elif kind == Message.INPUT and (event := unpack_input(body)):
            self.events.put(event)
        elif kind == Message.OUTCOME:
            self.is_seen = body[8] < _OUTCOME_HIDDEN
        elif kind == Message.VISIBILITY:
            self._set_shown(bool(body[4]))
        elif kind == Message.REMOVED:
            self._remove(for_good=body[4] <= _REMOVAL_CLEARED)
            if body[4] == _REMOVAL_PANEL_GONE:
                self._size = self._sent = None

    def _set_shown(self, is_shown: bool) -> None:
        if is_shown != self.is_shown:
            self.is_shown = is_shown
            self.events.put(Event(Kind.SHOWN if is_shown else Kind.HIDDEN))

    def _remove(self, for_good: bool) -> None:
        self._is_up = self.is_shown = False
        self.is_removed = for_good
        self.events.put(Event(Kind.REMOVED))

    def _follow_panel(self, panel: Panel) -> None:
        if panel.name == self.panel.name and panel != self.panel:
            self.panel = panel
            self.events.put(Event(Kind.PANEL_CHANGED))
