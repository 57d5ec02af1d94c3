import os

os.environ["WINDMAINT_OFFLINE"] = "1"
os.environ.setdefault("OMP_NUM_THREADS", "1")
