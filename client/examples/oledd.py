"""Draws on oledd by speaking its protocol (docs/protocol.md). It needs only the standard library.

    with oledd.Surface("hello") as page:
        page.show(b"\\xff" * 4 * page.width * page.height)
"""

import fcntl
import mmap
import os
import socket
import struct
from collections.abc import Iterator
from typing import NamedTuple, Optional

VERSION = 1
HELLO, CREATE_SURFACE, COMMIT, DESTROY_SURFACE, SYNC, BRIGHTNESS = 1, 3, 4, 5, 6, 10
RESULT, PANEL = 128, 130
BACKGROUND, PAGE, OVERLAY, NOTIFICATION = range(4)
TRANSPARENT, STAY, KEEP_AWAKE, WAKE, RESTORED = 1, 2, 4, 32, 64
NO_PANEL, OFFLINE = 4, 9

_HEADER = struct.Struct("<HI")
_PANEL = struct.Struct("<HHHBBHHQQQQ")
_SURFACE_ID = 1
_PATIENCE_SECONDS = 15


class Refusal(Exception):
    """The daemon said no, with a status from the protocol and a sentence for people."""

    def __init__(self, status: int, text: str) -> None:
        super().__init__(text)
        self.status = status


class Panel(NamedTuple):
    name: str
    width: int
    height: int


def _pack_text(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<H", len(data)) + data


def _unpack_text(body: bytes, offset: int) -> str:
    (length,) = struct.unpack_from("<H", body, offset)
    return body[offset + 2:offset + 2 + length].decode()


class Connection:
    """One socket. OSError means that the daemon is away."""

    def __init__(self) -> None:
        self._serial = 0
        self._socket = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._socket.settimeout(_PATIENCE_SECONDS)
        path = os.environ.get("OLED_SOCKET") or "/run/oledd/socket"
        try:
            self._socket.connect(path)
        except OSError as error:
            self.close()
            raise OSError(error.errno, f"cannot reach oledd at {path}; 'oledctl status' says why") from None
        replies = self.call(HELLO, struct.pack("<HH", VERSION, VERSION))
        self.panels = [Panel(_unpack_text(body, _PANEL.size), *_PANEL.unpack_from(body)[:2])
                       for kind, body in replies if kind == PANEL]

    def close(self) -> None:
        self._socket.close()

    def find_panel(self, name: str) -> Panel:
        for panel in self.panels:
            if name in ("", panel.name):
                return panel
        raise Refusal(NO_PANEL, f"there is no panel '{name}'; 'oledctl status' lists them")

    def call(self, kind: int, body: bytes, fd: Optional[int] = None) -> list[tuple[int, bytes]]:
        """Makes a request, and returns its replies."""
        self._serial = self._serial % 0xFFFFFFFF + 1
        rights = [] if fd is None else [(socket.SOL_SOCKET, socket.SCM_RIGHTS, struct.pack("i", fd))]
        try:
            self._socket.sendmsg([_HEADER.pack(kind, self._serial), body], rights, socket.MSG_NOSIGNAL)
        except BrokenPipeError:
            pass  # the daemon may have left its reason
        return list(self._replies())

    def _replies(self) -> Iterator[tuple[int, bytes]]:
        while packet := self._socket.recv(4096):
            kind, serial = _HEADER.unpack_from(packet)
            body = packet[_HEADER.size:]
            if kind == RESULT:
                (status,) = struct.unpack_from("<H", body)
                if serial == 0:
                    raise ConnectionResetError(f"oledd closed the connection: {_unpack_text(body, 2)}")
                if status != 0:
                    raise Refusal(status, _unpack_text(body, 2))
                return
            if serial == self._serial:
                yield kind, body
        raise ConnectionResetError("oledd closed the connection")


class Surface:
    """A rectangle on a panel, by default the whole of it. The attributes take effect at the next show()."""

    def __init__(self, name: str, panel: Optional[str] = None, width: int = 0, height: int = 0) -> None:
        self.name = name
        self.layer = PAGE
        self.flags = 0
        self.x = self.y = 0
        self.ttl_ms = 0
        self._connection: Optional[Connection] = Connection()
        self._created = self._has_shown = False
        self.panel = self._connection.find_panel(os.environ.get("OLED_PANEL", "") if panel is None else panel)
        self.width = width or self.panel.width
        self.height = height or self.panel.height
        self._length = 4 * self.width * self.height
        self._memfd = os.memfd_create("oledd", os.MFD_CLOEXEC | os.MFD_ALLOW_SEALING)
        os.ftruncate(self._memfd, 2 * self._length)
        fcntl.fcntl(self._memfd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        self._buffers = mmap.mmap(self._memfd, 2 * self._length)

    def __enter__(self) -> "Surface":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """The picture goes too, unless it was shown with STAY."""
        self._disconnect()
        if not self._buffers.closed:
            self._buffers.close()
            os.close(self._memfd)

    def show(self, pixels: bytes) -> bool:
        """Takes premultiplied 0xAARRGGBB words in the machine's byte order, and waits until they are on the glass.

        Returns False if the daemon or the panel is away. The first call after a restart reconnects."""
        if len(pixels) != self._length:
            raise ValueError(f"a {self.width}x{self.height} picture takes {self._length} bytes, not {len(pixels)}")
        # Each commit is answered before the next is made, so one of the two buffers is enough.
        self._buffers[:self._length] = pixels
        for _ in ("on the old connection", "on a new one"):
            try:
                self._commit()
                return True
            except OSError:
                self._disconnect()
            except Refusal as refusal:
                if refusal.status != OFFLINE:
                    raise
                break
        return False

    def hide(self) -> None:
        """Takes the picture away until the next show()."""
        if self._created:
            self._tell(DESTROY_SURFACE, struct.pack("<IB", _SURFACE_ID, 1))
        self._created = self._has_shown = False

    def set_brightness(self, percent: float) -> None:
        """Of the whole panel."""
        self._tell(BRIGHTNESS, struct.pack("<H", round(10 * percent)) + _pack_text(self.panel.name))

    def _connected(self) -> Connection:
        self._connection = self._connection or Connection()
        return self._connection

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None
        self._created = False

    def _tell(self, kind: int, body: bytes) -> None:
        try:
            self._connected().call(kind, body)
        except OSError:
            self._disconnect()

    def _commit(self) -> None:
        connection = self._connected()
        panel = _pack_text(self.panel.name)
        flags = self.flags
        if not self._created:
            shape = struct.pack("<IHHI", _SURFACE_ID, self.width, self.height, 4 * self.width)
            connection.call(CREATE_SURFACE, shape + panel + _pack_text(self.name), self._memfd)
            self._created = True
            flags |= RESTORED if self._has_shown else 0
        connection.call(COMMIT, struct.pack("<IBBHhhQ", _SURFACE_ID, 0, self.layer, flags, self.x, self.y, self.ttl_ms))
        self._has_shown = True
        connection.call(SYNC, panel)
