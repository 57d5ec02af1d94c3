"""Every rule's script. The rule's parameter `step` names the library function that it runs."""

import sys

from windmaint.steps.launch import launch

sys.exit(launch(globals()["snakemake"]))
