"""The format of result files: parquet, with a format version and provenance in its metadata."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fastmcs.errors import InputError
from fastmcs.files import replacing

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

# Adding a column keeps the version. Any other change raises it, and read_results must then
# migrate the older ones, of which tests/release holds samples.
FORMAT_VERSION = 1
METADATA_KEY = b"fastmcs"

STATUSES = ("ok", "timeout", "memory", "error", "skipped")
# How a total or a ratio of the summary was made.
ALL_PAIRS, SAMPLED_STEPS, SAMPLED_PAIRS = "all pairs", "sampled steps", "sampled pairs"
# What kind of figure a total is, and why there is none.
FINISHED, ESTIMATE, BOUND = "finished", "estimate", "bound"
FAILED, NOTHING_FINISHED, NOT_RUN = "failed", "nothing finished", "not run"
# Why a row was skipped.
JOB_SPENT = "The job's time was spent."
PASSED_OVER = "Not run, as all pairs would take too long. The summary estimates their total."
TIMING_COLUMNS = {
    "topology": "string",
    "pair": "int64",
    "source": "string",
    "target": "string",
    "method": "string",
    "engine": "string",
    "fail": "string",
    "stage": "string",
    "repeat": "int64",
    "status": "string",
    "cpu_seconds": "double",
    "wall_seconds": "double",
    "calls": "int64",
    "n_sets": "int64",
    "digest": "string",
    "message": "string",
    "cpu_seconds_median": "double",
    "startup_seconds": "double",
    "max_order": "int64",
}
SET_COLUMNS = {"sizes": "large_binary", "members": "large_binary"}  # as from Packed.flat


class _Provenance(dict[str, Any]):
    """Shared by all tables made from one. pandas would copy it at every step, which is slow."""

    def __deepcopy__(self, _: Any) -> "_Provenance":
        return self

    def __reduce__(self) -> Any:
        return dict, (dict(self),)


def schema(columns: dict[str, str]) -> "pa.Schema":
    import pyarrow as pa

    return pa.schema([(name, pa.type_for_alias(kind)) for name, kind in columns.items()])


def with_provenance(table_schema: "pa.Schema", provenance: dict[str, Any]) -> "pa.Schema":
    about = json.dumps({"format_version": FORMAT_VERSION, "provenance": provenance})
    return table_schema.with_metadata({**(table_schema.metadata or {}), METADATA_KEY: about})


def write_job_rows(
    rows: list[dict[str, Any]], with_sets: bool, provenance: dict[str, Any], path: Path
) -> None:
    """By way of JSON. To read Python's objects Arrow imports pandas, which outlasts a small job."""
    import pyarrow as pa  # only now: its threads would not survive a job's forks
    import pyarrow.json

    timings = ({key: row[key] for key in TIMING_COLUMNS if key in row} for row in rows)
    lines = "\n".join(map(json.dumps, timings)).encode()
    options = pyarrow.json.ParseOptions(explicit_schema=schema(TIMING_COLUMNS))
    table = pyarrow.json.read_json(pa.BufferReader(lines or b"{}"), parse_options=options)
    table = table.slice(0, len(rows))
    for field in schema(SET_COLUMNS) if with_sets else []:
        sets = [bytes.fromhex(row[field.name]) if field.name in row else None for row in rows]
        table = table.append_column(field, pa.array(sets, field.type))
    write_table(table, provenance, path)


def write_frame(frame: "pd.DataFrame", provenance: dict[str, Any], path: Path) -> None:
    import pyarrow as pa

    table = pa.Table.from_pandas(frame, preserve_index=False)
    write_table(table.replace_schema_metadata(), provenance, path)


def write_table(table: "pa.Table", provenance: dict[str, Any], path: Path) -> None:
    import pyarrow.parquet as pq

    metadata = with_provenance(table.schema, provenance).metadata
    with replacing(path) as partial, partial.open("wb") as file:
        pq.write_table(table.replace_schema_metadata(metadata), file)


def read_table(path: Path, columns: list[str] | None = None) -> tuple["pa.Table", dict[str, Any]]:
    """The table, and its `format_version` and `provenance`."""
    with opened(path) as (file, about):
        return file.read(columns), about


def read_tried(path: Path, columns: list[str]) -> "pd.DataFrame":
    """The timings without the skipped rows, of which there can be millions."""
    import pyarrow as pa
    import pyarrow.compute as pc

    with opened(path) as (file, _):
        groups = range(file.num_row_groups)
        was_tried = [pc.not_equal(file.read_row_group(i, ["status"])[0], "skipped") for i in groups]
        parts = [
            file.read_row_group(i, columns).filter(was_tried[i])
            for i in groups
            if i == 0 or pc.any(was_tried[i]).as_py()
        ]
    return pa.concat_tables(parts).to_pandas()


@contextmanager
def opened(path: Path) -> Iterator[tuple["pq.ParquetFile", dict[str, Any]]]:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        with pq.ParquetFile(path) as file:
            yield file, _about(path, file.schema_arrow.metadata or {})
    except (OSError, pa.ArrowException) as error:
        cause = (
            f"it is no whole parquet file ({error})" if path.is_file() else "there is no such file"
        )
        raise InputError(f"Cannot read {path}: {cause}. Run the workflow to make it.") from None


def _about(path: Path, metadata: dict[bytes, bytes]) -> dict[str, Any]:
    if METADATA_KEY not in metadata:
        raise InputError(f"{path} is no result of the fastmcs workflow. Use pandas.read_parquet.")
    about = json.loads(metadata[METADATA_KEY])
    if about["format_version"] > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {about['format_version']}, and this fastmcs reads up to "
            f"{FORMAT_VERSION}. Upgrade fastmcs."
        )
    return about


def read_results(path: str | os.PathLike[str] = "results/timings.parquet") -> "pd.DataFrame":
    """Any parquet file of the workflow, once its format version is checked.

    Parameters
    ----------
    path : str or path
        Such as results/timings.parquet or results/summary.parquet.

    Returns
    -------
    pandas.DataFrame
        Its `attrs` hold `format_version` and `provenance`. docs/results.md lists the columns.
    """
    table, about = read_table(Path(path))
    frame = table.to_pandas()
    for name in {"n_sets", "calls", "max_order"} & set(frame.columns):
        frame[name] = frame[name].astype("Int64")
    frame.attrs = about | {"provenance": _Provenance(about["provenance"])}
    return frame
