topologies:
  - Abilene
  - {source: Polska, name: Polish links, fail: links, pairs: {sample: 4, seed: 1}, shards: 2}
methods:
  - {method: paper_fast_mcs, only: [Abilene]}
  - {method: paper_combinatorial, only: [Abilene], timeouts: {job: 0.02}}
  - fast_mcs
  - {from_paths: "mine.py:cuts", only: [Abilene]}
store_sets: true
