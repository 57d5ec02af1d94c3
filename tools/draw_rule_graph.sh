#!/usr/bin/env bash
# Draws docs/images/rules.svg. Needs Graphviz.
set -euo pipefail
WINDMAINT_OFFLINE=1 snakemake --rulegraph --forceall | gvpr -c '
    BEG_G { $G.rankdir = "LR"; }
    N [label == "draw_*" || label == "render_*" || label == "all" || label == "save_config"] { delete($G, $); }
    END_G { node_t n; for (n = fstnode($G); n; n = nxtnode(n)) n.color = "#0072B2"; }
' | tred | dot -Tsvg >docs/images/rules.svg
