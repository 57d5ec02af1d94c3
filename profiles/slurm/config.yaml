# Needs snakemake-executor-plugin-slurm. Each rule states its own threads, memory and time.
executor: slurm
jobs: 100
latency-wait: 60
# A retry gets twice the memory and time.
retries: 1
# default-resources:
#   slurm_account: my-project
#   slurm_partition: short
# Jobs of a second or two share an allocation, since queueing would take longer than they do.
groups:
  - fit_curve=fits
  - fit_lifetime=fits
  - settle_terms=fits
  - prepare_weather=chains
  - estimate_chain=chains
group-components:
  - fits=20
  - chains=10
# The most cores that one such allocation asks for.
cores: 2
