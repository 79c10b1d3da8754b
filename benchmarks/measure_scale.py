"""Start-up, whole libraries, large files and large sweeps, each in a process of its own."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import seconds

SAMPLES = Path(__file__).parent.parent / "examples" / "data"
SWEEP = """
import resource, sys, time, numpy as np
from gibbsplug import equilibrate
from gibbsplug.adapters import load
data, T = load("gri30.yaml"), np.linspace(1500, 3000, int(sys.argv[1]))
before, elapsed = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, float("inf")
for _ in range(3):
    result, start = None, time.perf_counter()
    result = equilibrate(data, {"CH4": 1, "O2": 2, "N2": 7.52}, T)
    elapsed = min(elapsed, time.perf_counter() - start)
grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
own = len(T) * 8 * (len(result.phases) + len(result.element_potentials) + 5) / 2**20
beyond = grown / 1024 - own
print(f"{len(T):,} states: {elapsed:.2f} s; the result is {own:.0f} MB, the peak {beyond:.0f} more")
"""


def python(*arguments: str) -> float:
    """Run it quietly, and return its peak memory in MB."""
    process = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {arguments}")
    return usage.ru_maxrss / 1024


def timed(what: str, *arguments: str, repeats: int = 1) -> None:
    memory = []
    elapsed = seconds(lambda: memory.append(python(*arguments)), repeats)
    print(f"{what}: {elapsed:.2f} s, {memory[-1]:.0f} MB", flush=True)


def large_files(count: int) -> dict[str, str]:
    header, *rows = (SAMPLES / "phi_tables.csv").read_text().splitlines()
    chlorine = [row.removeprefix("Cl2") for row in rows if row.startswith("Cl2")]
    fits = (
        f"CH4,isomer {i},{-75.262 - i / 1e3:.3f},7.5925E-02,1.87E-05,298.15,1000"
        for i in range(count)
    )
    tables = (f"Cl2,isomer {i}{row}" for i in range(count) for row in chlorine)
    return {
        "dGf fits": "\n".join(["Formula,Name,A,B,C,Tmin,Tmax", *fits]),
        "20-row tables": "\n".join([header.replace("Formula", "Formula,Name"), *tables]),
    }


def main() -> None:
    command = ("-m", "gibbsplug")
    timed("import numpy", "-c", "import numpy", repeats=10)
    timed("--help", *command, "--help", repeats=10)
    timed(
        "a reaction from a CSV file",
        *command,
        "reaction",
        "CH3OH + 0.5 O2 -> CH2O + H2O",
        "-T",
        "600",
        "--data",
        str(SAMPLES / "gibbs_fits.csv"),
        repeats=5,
    )
    with tempfile.TemporaryDirectory() as folder:
        output = ("-o", f"{folder}/out.yaml")
        timed("convert janaf", *command, "convert", "janaf", *output, repeats=3)
        timed("audit janaf", *command, "audit", "janaf", repeats=2)
        timed(
            "compare janaf nasa_gas.yaml", *command, "compare", "janaf", "nasa_gas.yaml", repeats=2
        )
        for count in (2_000, 20_000):
            for kind, text in large_files(count).items():
                Path(folder, "large.csv").write_text(text)
                timed(
                    f"convert {count:,} {kind}",
                    *command,
                    "convert",
                    f"{folder}/large.csv",
                    *output,
                    repeats=2,
                )
    for count in (100_000, 1_000_000):
        subprocess.run([sys.executable, "-c", SWEEP, str(count)], check=True)
