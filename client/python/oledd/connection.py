"""One socket to the daemon, with the framing of docs/protocol.md."""

import contextlib
import enum
import os
import socket
import struct
from collections.abc import Callable
from typing import NamedTuple

_VERSION = 1
_HEADER = struct.Struct("<HI")
_PANEL = struct.Struct("<HHHBBHHQQQQ")
_HAS_TOUCH, _HAS_KEYS = 2, 4
_LONGEST_MESSAGE = 4096
# Long enough for the daemon to be started by its socket.
_FIRST_PATIENCE_SECONDS = 15


class Message(enum.IntEnum):
    HELLO = 1
    CREATE_SURFACE = 3
    COMMIT = 4
    DESTROY_SURFACE = 5
    SYNC = 6
    BRIGHTNESS = 10
    RESULT = 128
    PANEL = 130
    OUTCOME = 192
    VISIBILITY = 193
    REMOVED = 194
    INPUT = 195


class Status(enum.IntEnum):
    NO_PANEL = 4
    OFFLINE = 9
    REMOVED = 10


class Depth(enum.IntEnum):
    MONO = 0
    GREY = 1
    COLOUR = 2


class Refusal(Exception):
    """The daemon said no, with a status from the protocol and a sentence for people."""

    def __init__(self, status: int, text: str) -> None:
        super().__init__(text)
        self.status = status


class Panel(NamedTuple):
    name: str
    width: int
    height: int
    depth: int
    has_touch: bool
    has_keys: bool


def pack_text(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<H", len(data)) + data


def _unpack_text(body: bytes, offset: int) -> str:
    (length,) = struct.unpack_from("<H", body, offset)
    return body[offset + 2:offset + 2 + length].decode()


def unpack_panel(body: bytes) -> Panel:
    width, height, _, depth, _, _, flags, *_ = _PANEL.unpack_from(body)
    return Panel(_unpack_text(body, _PANEL.size), width, height, depth,
                 bool(flags & _HAS_TOUCH), bool(flags & _HAS_KEYS))


def socket_path() -> str:
    return os.path.abspath(os.environ.get("OLED_SOCKET") or "/run/oledd/socket")


class Connection:
    """OSError means that the daemon is away. Events go to `on_event`, with their type and body."""

    def __init__(self, path: str, on_event: Callable[[int, bytes], None], patience: float | None = None) -> None:
        self._on_event = on_event
        self._serial = 0
        self._socket = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._socket.settimeout(patience)
        try:
            self._socket.connect(path)
            replies = self.call(Message.HELLO, struct.pack("<HH", _VERSION, _VERSION))
        except (OSError, Refusal) as error:
            self.close()
            raise OSError(getattr(error, "errno", None), f"cannot reach oledd at {path}: "
                          f"{getattr(error, 'strerror', None) or error}; 'oledctl status' says more") from None
        self.panels = [unpack_panel(body) for kind, body in replies if kind == Message.PANEL]

    def close(self) -> None:
        # Closing is not enough while a forked child still holds the socket.
        with contextlib.suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()

    def fileno(self) -> int:
        return self._socket.fileno()

    def call(self, kind: Message, body: bytes, fd: int | None = None) -> list[tuple[int, bytes]]:
        """Makes a request, and returns its replies."""
        self._serial = self._serial % 0xFFFFFFFF + 1
        rights = [] if fd is None else [(socket.SOL_SOCKET, socket.SCM_RIGHTS, struct.pack("i", fd))]
        with contextlib.suppress(BrokenPipeError):  # the daemon may have left events, and its reason
            self._socket.sendmsg([_HEADER.pack(kind, self._serial), body], rights, socket.MSG_NOSIGNAL)
        replies: list[tuple[int, bytes]] = []
        while True:
            reply, serial, body = self.receive()
            if serial != self._serial:
                continue
            if reply != Message.RESULT:
                replies.append((reply, body))
            elif status := struct.unpack_from("<H", body)[0]:
                raise Refusal(status, _unpack_text(body, 2))
            else:
                return replies

    def receive(self) -> tuple[int, int, bytes]:
        """Waits for one message, and returns its type, serial and body."""
        packet = self._socket.recv(_LONGEST_MESSAGE)
        if len(packet) < _HEADER.size:
            raise ConnectionResetError("it closed the connection")
        kind, serial = _HEADER.unpack_from(packet)
        body = packet[_HEADER.size:]
        if serial == 0 and kind == Message.RESULT:
            raise ConnectionResetError(_unpack_text(body, 2))
        if serial == 0:
            self._on_event(kind, body)
        return kind, serial, body


def panels() -> list[Panel]:
    """The daemon's panels, the default one first."""
    connection = Connection(socket_path(), lambda _kind, _body: None, _FIRST_PATIENCE_SECONDS)
    connection.close()
    return connection.panels
