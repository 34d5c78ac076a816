"""The cut sets as one table: those of each pair once, from the first job that has them."""

from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from fastmcs.bench.store.folders import topology_of_job
from fastmcs.bench.store.prepared import read_prepared
from fastmcs.bench.store.tables import SET_COLUMNS, read_table, schema, with_provenance
from fastmcs.engines.choice import get_engine
from fastmcs.files import replacing
from fastmcs.sets.encoding import Network

WHOSE = {"topology": "string", "source": "string", "target": "string"}


def write_sets(spec: dict[str, Any], summary: Path, output: Path) -> None:
    columns = schema(WHOSE | {"order": "int64"}).append(pa.field("elements", pa.list_(pa.string())))
    columns = with_provenance(columns, read_table(summary)[1]["provenance"])
    written = set()
    with (
        replacing(output) as partial,
        partial.open("wb") as file,
        pq.ParquetWriter(file, columns) as writer,
    ):
        for job in map(Path, spec["jobs"]):
            graph = read_prepared(topology_of_job(job)).graph
            table, about = read_table(job, [*WHOSE, *SET_COLUMNS])
            network = Network(graph, about["provenance"]["config"]["fail"], get_engine("python"))
            names = pa.array(map(str, network.elements), pa.string())
            for row in table.to_pylist():
                whose = tuple(row[name] for name in WHOSE)
                if not row["sizes"] or whose in written:
                    continue
                written.add(whose)
                sizes, members = (np.frombuffer(row[name], np.uint32) for name in SET_COLUMNS)
                ends = pa.array(np.append(0, np.cumsum(sizes, dtype=np.int64)), pa.int32())
                elements = pa.ListArray.from_arrays(ends, names.take(members))
                constant = [pa.repeat(value, len(sizes)) for value in whose]
                writer.write_table(
                    pa.table([*constant, sizes.astype("int64"), elements], schema=columns)
                )
