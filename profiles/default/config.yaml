rerun-incomplete: true
# The workflow takes its own lock, which a killed run cannot leave behind.
nolock: true
