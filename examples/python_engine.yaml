# The paper's three methods on the Python engine, with equal care. It takes about an hour of CPU.
#   snakemake --cores 6 --configfile examples/python_engine.yaml
engine: python
methods:
  - fast_mcs
  - shannon
  - {method: combinatorial, timeouts: {job: 120}}
timeouts: {pair: 120, job: 900}
