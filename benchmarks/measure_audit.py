"""How often the audit finds one planted slip, and what it finds in the JANAF library."""

from collections import Counter

from gibbsplug import audit
from gibbsplug.adapters import load
from slips import planted_trials
from support import sample

TRIALS = 5000


def main() -> None:
    janaf = load("janaf")
    findings = audit(janaf).findings
    tables = {
        check: len({f.source for f in findings if f.check == check})
        for check in Counter(f.check for f in findings)
    }
    print(
        f"janaf: {len(findings)} findings in "
        f"{len({f.source for f in findings})} tables; tables by check: "
        f"{tables}"
    )
    flagged = {finding.source for finding in findings}
    clean = [phase for phase in janaf.phases if phase.source not in flagged]
    sets = {
        "phi_tables.csv": sample("phi_tables").phases,
        "JANAF gases": [phase for phase in clean if phase.is_gas],
        "JANAF condensed phases": [phase for phase in clean if not phase.is_gas],
        "all JANAF tables": clean,
    }
    for name, phases in sets.items():
        rows, cells = planted_trials(phases, TRIALS)
        print(
            f"{name}: of {TRIALS} slips, the row is found in {rows:.1%} and the cell in {cells:.1%}"
        )
