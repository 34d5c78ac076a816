# Time against network size, on TopoHub's Gabriel graphs: see figures/scaling.png.
#   snakemake --cores 6 --configfile examples/scaling.yaml
topologies:
  - {source: "topohub:gabriel/10/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/15/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/20/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/25/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/30/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/35/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/40/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/50/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/60/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/70/0", pairs: {sample: 30}}
  - {source: "topohub:gabriel/80/0", pairs: {sample: 30}}
methods:
  - {method: paper_fast_mcs, except: ["gabriel/60/*", "gabriel/70/*", "gabriel/80/*"]}
  - fast_mcs
  - shannon
  - {method: combinatorial, except: ["gabriel/60/*", "gabriel/70/*", "gabriel/80/*"]}
  - mmcs
  - diagram
  - separators
timeouts: {pair: 1, job: 6}
