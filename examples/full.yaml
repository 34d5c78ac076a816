# The paper's three methods on every pair, with nothing estimated. It takes about two days of CPU
# time, and goes on where it was if you stop it. The shards let many cores or a cluster share it.
#   snakemake --cores 6 --configfile examples/full.yaml --config output=full
topologies:
  - Abilene
  - Polska
  - HiberniaUK
  - Germany_17
  - Spain
  - {source: Austria_24, shards: 2}
  - {source: Sweden, shards: 2}
  - {source: USA_26, shards: 6}
  - {source: Norway, shards: 24}
  - {source: Nobel_EU, shards: 24}
  - India35
  - {source: janos-us-ca, shards: 2}
  - {source: pioro40, shards: 24}
methods:
  - method: paper_fast_mcs
    timeouts_on: &limits  # about three hours for each shard
      Austria_24: {job: 20000}
      Sweden: {job: 20000}
      USA_26: {job: 60000}
      Norway: {job: 240000}
      Nobel_EU: {job: 240000}
      janos-us-ca: {job: 20000}
      pioro40: {job: 240000}
  - {method: paper_shannon, timeouts_on: *limits}
  - {method: paper_combinatorial, timeouts_on: *limits, except: [India35, janos-us-ca, pioro40]}
timeouts: {pair: 10000, job: 10000}
memory_mb: 4000  # the combinatorial method lists all combinations of an order
