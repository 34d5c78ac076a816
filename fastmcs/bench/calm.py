"""Tells the moments in which this process has its core to itself, and waits for them.

While another thread shares the physical core, be it of another virtual machine, some native code
runs at half its speed and some hardly slower. So taking turns does not make ratios repeat by
itself. A small fixed piece of work, the probe, shows such spells. One can outlast a whole job,
which would then take it for calm, so the jobs on a machine share the fastest probe that any saw.
"""

import math
import os
import random
import socket
import time
from contextlib import suppress
from pathlib import Path

from fastmcs.files import write_text
from fastmcs.sets.limits import number_from

BUSY = 1.35  # times the fastest probe: a calm core gives up to 1.2, and a shared one 1.5 or more
NAP_SECONDS = 0.004
CALIBRATION_SECONDS = 2.5  # at most, for the first job to see both speeds
# On a machine that is never calm, a job waits this long, and twice as long as it has worked.
PATIENCE_SECONDS = 20
LONGEST_WAIT_SECONDS = 120  # at a stretch, or the supervisor would take the job for hung
RECORD_SECONDS = 600  # after which the machine may be running at another speed
_CHANCE = random.Random()  # a user's method may rely on the module's own


class Calm:
    """A process that never `waits` only watches, and leaves the calm moments to those that do."""

    def __init__(self, waits: bool) -> None:
        self._patience = number_from("FASTMCS_PATIENCE_SECONDS", PATIENCE_SECONDS)
        self._waits, self._waited = waits and self._patience > 0, 0.0
        self._record = Path(".snakemake", f"fastmcs.probe.{socket.gethostname()}")
        self._own_fastest = self._fastest = math.inf
        self._next_exchange = 0.0
        if not waits:
            os.nice(5)
        elif self._waits and self._recorded() == math.inf:
            self._calibrate()

    @property
    def is_patient(self) -> bool:
        return self._waits and self._waited < self._patience + 2 * time.process_time()

    def wait(self) -> None:
        start, before = time.monotonic(), self._waited
        while (
            self.is_disturbed() and self.is_patient and self._waited < before + LONGEST_WAIT_SECONDS
        ):
            # Waking up costs CPU time too, so the naps grow with the spell.
            time.sleep(min(NAP_SECONDS + (self._waited - before) / 4, 25 * NAP_SECONDS))
            _try_another_core()
            self._waited = before + time.monotonic() - start

    def is_disturbed(self) -> bool:
        seconds = _probe()
        self._own_fastest = min(self._own_fastest, seconds)
        if time.monotonic() > self._next_exchange:
            self._exchange()
        return self._waits and seconds > BUSY * min(self._fastest, self._own_fastest)

    def _calibrate(self) -> None:
        probes = [_probe()]
        end = time.monotonic() + CALIBRATION_SECONDS
        while time.monotonic() < end and sum(p > 1.5 * min(probes) for p in probes) < 10:
            time.sleep(5 * NAP_SECONDS)
            probes.append(_probe())
        self._own_fastest = min(probes)

    def _exchange(self) -> None:
        self._next_exchange, self._fastest = time.monotonic() + 0.25, self._recorded()
        if self._own_fastest < self._fastest:
            with suppress(OSError):
                write_text(self._record, repr(self._own_fastest))

    def _recorded(self) -> float:
        with suppress(OSError, ValueError):
            if time.time() - self._record.stat().st_mtime < RECORD_SECONDS:
                return float(self._record.read_text())
        return math.inf


def _try_another_core() -> None:
    if hasattr(os, "sched_setaffinity"):
        allowed = os.sched_getaffinity(0)
        with suppress(OSError):
            os.sched_setaffinity(0, {_CHANCE.choice(list(allowed))})
            os.sched_setaffinity(0, allowed)


def _probe() -> float:
    fastest = 1.0
    for _ in range(4):
        start = time.perf_counter()
        sum(range(400))
        fastest = min(fastest, time.perf_counter() - start)
    return fastest
