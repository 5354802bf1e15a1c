"""The protocol's messages on a pair of byte streams: a line of JSON, then arrays of doubles."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import GenresubError

PROTOCOL = 1
_MARK = b"@genresub "
_DOUBLE = "<f8"

Doubles = NDArray[np.float64]


@dataclass(frozen=True)
class Message:
    type: str
    fields: dict[str, Any] = field(default_factory=dict)
    arrays: dict[str, Doubles] = field(default_factory=dict)


class Channel:
    def __init__(self, source: IO[bytes], sink: IO[bytes]) -> None:
        self._source = source
        self._sink = sink

    def greet(self) -> None:
        """Exchanges the first messages, and refuses another version of the protocol."""
        self.send(Message("hello", {"protocol": PROTOCOL}))
        theirs = self.receive().fields.get("protocol")
        if theirs != PROTOCOL:
            raise GenresubError(
                f"The jar speaks protocol {theirs} and the Python package {PROTOCOL}. Install the same release of both."
            )

    def send(self, message: Message) -> None:
        """Writes a message. A matrix goes column after column."""
        lengths = {name: array.size for name, array in message.arrays.items()}
        header = json.dumps({"type": message.type, **message.fields, "arrays": lengths}, allow_nan=False)
        self._sink.write(_MARK + header.encode("ascii") + b"\n")
        for array in message.arrays.values():
            self._sink.write(array.astype(_DOUBLE, copy=False).tobytes(order="F"))
        self._sink.flush()

    def receive(self) -> Message:
        """Reads the next message, past any stray text. Raises EOFError if the other side has gone."""
        line = b""
        while _MARK not in line:
            line = self._source.readline()
            if not line.endswith(b"\n"):
                raise EOFError
        fields = json.loads(line.partition(_MARK)[2])
        arrays = {name: self._read(length) for name, length in fields.pop("arrays", {}).items()}
        return Message(fields.pop("type"), fields, arrays)

    def _read(self, length: int) -> Doubles:
        data = self._source.read(8 * length)
        if len(data) < 8 * length:
            raise EOFError
        return np.frombuffer(data, dtype=_DOUBLE).astype(np.float64)
