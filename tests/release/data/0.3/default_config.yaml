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

methods:
  # The paper's methods in plain Python, as its authors timed them. In full they take two days:
  # see examples/full.yaml. Where one cannot finish in its limit, its total is estimated.
  - {method: paper_fast_mcs, timeouts: {job: 4}, timeouts_on: {pioro40: {job: 7}}}
  - {method: paper_shannon, timeouts: {job: 4}, timeouts_on: {pioro40: {job: 7}}}
  - method: paper_combinatorial
    timeouts: {job: 2}
    except: [India35, janos-us-ca, pioro40]  # as in the paper
  # With equal care for all, and with the state of the art.
  - fast_mcs
  - shannon
  - method: combinatorial
    timeouts_on:
      {India35: {pair: 0.25, job: 1.5}, janos-us-ca: {pair: 0.25, job: 1.5}, pioro40: {pair: 0.25, job: 1.5}}
  - multiplication
  - mmcs
  - separators
engine: auto                   # native, python, or auto: native where it is built
fail: nodes                    # nodes, links or both
timeouts: {pair: 10, job: 60}  # CPU seconds: one pair; one method on one topology
repeats: 1
originals: false               # true fetches the paper's 13 from SNDlib, the Zoo and PhyNWInfo
