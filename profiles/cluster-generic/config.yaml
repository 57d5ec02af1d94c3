# Needs snakemake-executor-plugin-cluster-generic. Put your scheduler's commands in place of these.
__use_yte__: true
__definitions__:
  - import shlex, sys
executor: cluster-generic
cluster-generic-submit-cmd: >-
  sbatch --parsable --output=.snakemake/cluster-%j.out
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
# Given a job's id, it prints running, success or failed. Without one, a run waits for ever for a
# job that the scheduler killed. This one is for Slurm; the ? finds the Python that runs Snakemake.
cluster-generic-status-cmd: ?shlex.quote(sys.executable) + " -P -m windmaint.steps.slurm_status"
cluster-generic-cancel-cmd: scancel
jobs: 100
latency-wait: 60
# A retry gets twice the memory and time.
retries: 1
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
