# snakemake --profile workflow/profiles/slurm
# Needs snakemake-executor-plugin-slurm, and a file system that all nodes share.
executor: slurm
jobs: 100
latency-wait: 60
# Rules declare their own memory and run time. Add what your cluster asks for, and keep to one
# type of node, or the timings will not be comparable.
# default-resources:
#   slurm_account: my_account
#   slurm_partition: my_partition
#   constraint: my_node_type
