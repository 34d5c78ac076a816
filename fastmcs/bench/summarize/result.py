"""What one method did on one topology."""

from typing import Any, NamedTuple

import pandas as pd


class Result(NamedTuple):
    timings: pd.DataFrame  # of the pairs to which it came
    shards: list[dict[str, Any]]  # the provenance of each
    pairs: int  # of the topology

    @property
    def spec(self) -> dict[str, Any]:
        return self.shards[0]["config"]

    @property
    def method(self) -> dict[str, Any]:
        return self.spec["method"]

    @property
    def topology(self) -> dict[str, Any]:
        return self.shards[0]["topology"]

    @property
    def why_absent(self) -> str | None:
        """For a peer that could not start."""
        return self.shards[0]["absent"].get(self.method["name"])

    def by_repeat(self) -> list[pd.DataFrame]:
        if self.spec["repeats"] == 1:
            return [self.timings]
        return [self.timings[self.timings.repeat == i] for i in range(self.spec["repeats"])]
