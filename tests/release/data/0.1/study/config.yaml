# What `snakemake --cores 6` runs. docs/workflow.md in the fastmcs repository has every key.
topologies:
  # The paper's 13. `fastmcs list` shows what else there is.
  - Abilene
  - Polska
  - HiberniaUK
  - Germany_17
  - Spain
  - Austria_24
  - Sweden
  - USA_26
  - Norway
  - Nobel_EU
  - India35
  - janos-us-ca
  - pioro40
  # - topologies/my_network.csv
  # - topohub:sndlib/germany50
  # - {name: no_leipzig, source: Germany_17, drop_nodes: [Leipzig], pairs: [[Ulm, Hamburg]]}

methods: [fast_mcs, shannon, combinatorial, multiplication, separators]
engine: auto                   # native, python, or auto: native where it is built
fail: nodes                    # nodes, links or both
timeouts: {pair: 10, job: 60}  # CPU seconds: one pair; one topology with one method
repeats: 1
originals: false               # true fetches the paper's 13 from SNDlib, the Zoo and PhyNWInfo
