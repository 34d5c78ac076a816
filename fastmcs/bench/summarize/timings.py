"""timings.parquet: the rows of the jobs, and a skipped row for each pair to which none came."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from fastmcs.bench.contenders import engine_of, stages_of
from fastmcs.bench.store.tables import JOB_SPENT, TIMING_COLUMNS, schema, with_provenance
from fastmcs.bench.summarize.result import Result
from fastmcs.files import replacing

COLUMNS = schema(TIMING_COLUMNS)
ROWS_IN_A_GROUP = 100_000  # at least, as each group of the file has a cost of its own


def pair_names(pairs: Sequence[Sequence[str]]) -> pa.Table:
    sources, targets = zip(*pairs, strict=True)
    return pa.table({"source": pa.array(sources), "target": pa.array(targets)})


def write_timings(
    results: list[Result], names: dict[str, pa.Table], about: dict[str, Any], path: Path
) -> None:
    """`names` has the `pair_names` of each topology."""
    with (
        replacing(path) as partial,
        partial.open("wb") as file,
        pq.ParquetWriter(
            file, with_provenance(COLUMNS, about), compression="zstd", write_statistics=False
        ) as writer,
    ):
        waiting: list[pa.Table] = []
        for result in results:
            for rows in _all_rows(result, names[result.topology["name"]]):
                waiting.append(rows)
                if sum(map(len, waiting)) >= ROWS_IN_A_GROUP:
                    writer.write_table(pa.concat_tables(waiting))
                    waiting.clear()
        if waiting:
            writer.write_table(pa.concat_tables(waiting))


def _all_rows(result: Result, names: pa.Table) -> Iterator[pa.Table]:
    """For each repeat, a row for each pair and stage."""
    stages = stages_of(result.method)
    pairs = np.repeat(np.arange(result.pairs), len(stages))
    for repeat, own in enumerate(result.by_repeat()):
        skipped = pa.Table.from_pylist([_skipped(result, repeat, s) for s in stages], COLUMNS)
        measured = pa.Table.from_pandas(own, COLUMNS, preserve_index=False)
        known = pa.concat_tables([skipped, measured.replace_schema_metadata()])
        picks = np.tile(np.arange(len(stages)), result.pairs)
        places = own.pair.to_numpy(int) * len(stages) + own.stage.map(stages.index).to_numpy(int)
        picks[places] = len(stages) + np.arange(len(own))
        whose = {"pair": pa.array(pairs)} | {
            end: names[end].take(pairs) for end in names.column_names
        }
        columns = [
            whose[name] if name in whose else known[name].take(picks) for name in COLUMNS.names
        ]
        yield pa.table(columns, schema=COLUMNS)


def _skipped(result: Result, repeat: int, stage: str) -> dict[str, Any]:
    return {
        "topology": result.topology["name"],
        "method": result.method["name"],
        "engine": engine_of(result.method, stage),
        "fail": result.spec["fail"],
        "max_order": result.spec["max_order"],
        "stage": stage,
        "repeat": repeat,
        "status": "skipped",
        "message": result.why_absent or JOB_SPENT,
    }
