rerun-incomplete: true
# The workflow takes its own lock, which a killed run cannot leave behind.
nolock: true
# A file with a new date and the same content reruns nothing, however large it is.
max-checksum-file-size: 10GB
# The jobs are short, and choosing them by a solver would take longer than some do.
scheduler: greedy
