"""Runs the manual's examples in the current folder, with the windmaint that is on the path.

A block after a line that ends in `name`: is written to that file. An `sh` block is run, and so is
a `python` one. Commands that another part of CI runs are in `console` blocks.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"(?:`([\w.-]+)`:\n\n)?```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
RUNNERS = {"sh": ["bash", "-euc"], "python": [sys.executable, "-c"]}

checkout = Path(sys.argv[1])
for folder in ("config/examples", "resources/published"):
    shutil.copytree(checkout / folder, folder)
for page in sorted((checkout / "docs").glob("*.md")):
    Path("config.yaml").unlink(missing_ok=True)
    for file, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language in RUNNERS:
            print(f"{page.name}:\n{text}", flush=True)
            done = subprocess.run([*RUNNERS[language], text], capture_output=True, text=True)
            if done.returncode:
                sys.exit(done.stdout + done.stderr)
        elif file:
            Path(file).write_text(text, encoding="utf-8")
