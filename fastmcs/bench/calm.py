"""Waits for the moments in which this process has its core to itself.

While another thread shares the physical core, be it of another virtual machine, some code runs at
half its speed and some hardly slower. So taking turns does not make ratios repeat by itself. Such
spells come and go within a second, and a small fixed piece of work shows them.
"""

import time

BUSY = 1.25  # times the fastest probe so far
NAP_SECONDS = 0.004
CALIBRATION_SECONDS = 2.5  # at most, to see both speeds
# On a machine that is never calm, a job waits this long, and twice as long as it has worked.
PATIENCE_SECONDS = 5


class Calm:
    def __init__(self) -> None:
        probes = [_probe()]
        end = time.monotonic() + CALIBRATION_SECONDS
        while time.monotonic() < end and sum(p > 1.5 * min(probes) for p in probes) < 10:
            time.sleep(5 * NAP_SECONDS)
            probes.append(_probe())
        self._fastest, self._waited = min(probes), 0.0

    def wait(self) -> None:
        while self._waited < PATIENCE_SECONDS + 2 * time.process_time():
            self._fastest = min(self._fastest, seconds := _probe())
            if seconds < BUSY * self._fastest:
                return
            time.sleep(NAP_SECONDS)
            self._waited += NAP_SECONDS


def _probe() -> float:
    fastest = 1.0
    for _ in range(4):
        start = time.perf_counter()
        sum(range(400))
        fastest = min(fastest, time.perf_counter() - start)
    return fastest
