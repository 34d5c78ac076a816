"""What a worker is doing, kept where its supervisor can see it even if the worker never returns."""

import mmap
import struct
import zlib
from typing import NamedTuple

from fastmcs.bench.measure.clocks import cpu_clock

UNTIMED_SECONDS = 300  # for set-up, conversion and hashing


class Activity(NamedTuple):
    method: int  # its place in the spec
    stage: int  # its place among the method's stages
    began: float  # on the worker's `cpu_clock`
    seconds: float  # that it may take
    is_timed: bool


class SharedActivity:
    """In memory that both processes share, so that writing it costs no system call.

    A lock would stay taken if the worker died with it. So each record has a checksum, by which a
    reader knows one that is half written, and is written twice, so that one copy is always whole.
    """

    LAYOUT = struct.Struct("iidd?")
    RECORD_SIZE = LAYOUT.size + 4

    def __init__(self) -> None:
        self._copies = [mmap.mmap(-1, self.RECORD_SIZE) for _ in range(2)]
        self.begin_untimed(0)

    def begin_untimed(self, method: int, stage: int = 0) -> None:
        self._write(method, stage, cpu_clock(), UNTIMED_SECONDS, False)

    def begin_timed(self, method: int, stage: int, seconds: float) -> float:
        """Gives the reading of the clock."""
        now = cpu_clock()
        self._write(method, stage, now, seconds, True)
        return now

    def read(self) -> Activity:
        while True:
            for copy in self._copies:
                record = copy[:]
                if record == _with_checksum(record[: self.LAYOUT.size]):
                    return Activity(*self.LAYOUT.unpack_from(record))

    def _write(self, *fields: float) -> None:
        record = _with_checksum(self.LAYOUT.pack(*fields))
        for copy in self._copies:
            copy[:] = record


def _with_checksum(data: bytes) -> bytes:
    return data + zlib.crc32(data).to_bytes(4)
