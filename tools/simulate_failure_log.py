"""Write the simulated gearbox log: python tools/simulate_failure_log.py"""

import numpy as np

from windmaint.files.atomic import write_text
from windmaint.files.results import csv_text
from windmaint.files.shipped import RESOURCES

SCALE_YEARS, SHAPE, TURBINES = 6.0, 3.0, 40
OPENED, CLOSED = 2.0, 12.0  # the farm's age when the log starts and ends

random = np.random.RandomState(6)
rows = []
for _ in range(TURBINES):
    born = 0.0
    while born < CLOSED:
        failed = born + SCALE_YEARS * random.weibull(SHAPE)
        if failed > OPENED:
            ages = round(min(failed, CLOSED) - born, 3), round(max(OPENED - born, 0), 3)
            rows.append({"time": ages[0], "event": int(failed < CLOSED), "entry": ages[1]})
        born = failed
title = f"# SIMULATED gearbox lives in years: Weibull scale {SCALE_YEARS:g}, shape {SHAPE:g}.\n"
write_text(RESOURCES / "lifetimes" / "simulated-gearbox.csv", title + csv_text(rows))
