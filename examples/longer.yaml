# Longer limits on the paper's footing, for the claims that the default run leaves open.
# It takes about half an hour of CPU time.
#   snakemake --cores 6 --configfile examples/longer.yaml
topologies: [Austria_24, Sweden, USA_26, Norway, Nobel_EU, India35, janos-us-ca, pioro40]
methods:
  - {method: paper_fast_mcs, timeouts: {pair: 15, job: 90}}
  - {method: paper_shannon, only: [India35, janos-us-ca, pioro40], timeouts: {pair: 30, job: 220}}
  - method: paper_combinatorial
    except: [India35, janos-us-ca, pioro40]
    timeouts: {pair: 20, job: 61}
    timeouts_on: {Norway: {pair: 120, job: 361}}
