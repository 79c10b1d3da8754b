"""`python -m gibbsplug`. The command line is an adapter, which the core never imports."""

import importlib
import sys

if __name__ == "__main__":
    sys.exit(importlib.import_module("gibbsplug.adapters.cli").main())
