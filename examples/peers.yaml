# Other projects' code in the race, each for the kind of failure that it handles.
#   pip install '.[bench]'
#   snakemake --cores 6 --configfile examples/peers.yaml
topologies:
  - Abilene
  - Polska
  - HiberniaUK
  - Germany_17
  - {name: Abilene (links), source: Abilene, fail: links}
  - {name: Polska (links), source: Polska, fail: links}
  - {name: Germany_17 (links), source: Germany_17, fail: links}
  - {name: USA_26 (links), source: USA_26, fail: links}
methods:
  - {method: paper_fast_mcs, except: ["* (links)"]}
  - {method: paper_combinatorial, except: ["* (links)"]}
  - pyrbd3
  - fast_mcs
  - mmcs
  - separators
  - igraph
  - graphillion
timeouts: {pair: 5, job: 30}
