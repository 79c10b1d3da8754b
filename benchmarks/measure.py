"""Measures accuracy and speed beside the peers: python3 run.py benchmarks [PART ...]

The parts are fits, speed, robustness, scale and audit. All run by default, on one core.
"""

import importlib
import os
import platform
import sys
import warnings
from importlib.metadata import version
from pathlib import Path

PARTS = ("fits", "speed", "robustness", "scale", "audit")


def main(parts: list[str]) -> None:
    if set(parts) - set(PARTS):
        sys.exit(__doc__)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.path.append(str(Path(__file__).parent.parent / "tests"))  # for its reference values
    warnings.simplefilter("ignore")
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "cantera", "cea", "pmutt"))
    print(f"{platform.machine()}, Python {platform.python_version()}, {packages}")
    for part in parts or PARTS:
        print(f"\n== {part}", flush=True)
        importlib.import_module(f"measure_{part}").main()


if __name__ == "__main__":
    main(sys.argv[1:])
