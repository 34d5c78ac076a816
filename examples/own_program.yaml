# A C++ program of one's own, beside two methods of the native engine.
#   c++ -O2 -o berge examples/berge.cpp
#   snakemake --cores 6 --configfile examples/own_program.yaml
topologies: [Abilene, Norway, {source: India35, pairs: {sample: 100}}]
methods:
  - fast_mcs
  - multiplication
  - {command: "./berge {paths} {output}"}
