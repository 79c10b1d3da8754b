"""Failures on the C-H-O triangle and on 100,000 random states, here and in Cantera.

Cantera gets every state: first its vcs solver, and where that gives no valid answer, gibbs. An
answer is valid if each element balances within 1e-6 of its amount. It takes ten minutes.
"""

import time
from collections import Counter

import numpy as np

from gibbsplug import Dataset, Equilibrium, GibbsplugError, equilibrate
from gibbsplug.adapters import load
from peers import CanteraMixtures, gibbs, solve

NASA = ["nasa_gas.yaml", "nasa_condensed.yaml"]
COMMON = ("H", "C", "N", "O", "S", "F", "Cl")  # drawn more often, or most systems would be inert
SYSTEMS, STATES = 1000, 100


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.residual = self.above = self.seconds = 0.0

    def run(
        self,
        data: Dataset,
        peer: CanteraMixtures,
        feed: dict[str, np.ndarray],
        T: np.ndarray,
        P: np.ndarray,
    ) -> None:
        self.counts["states"] += len(T)
        start = time.perf_counter()
        try:
            result = equilibrate(data, feed, T, P)
        except GibbsplugError as error:
            self.counts["batches that failed here"] += 1
            print(error)
            return
        self.seconds += time.perf_counter() - start
        for i in range(len(T)):
            self._judge(data, result, i, peer, {data[name].name: n[i] for name, n in feed.items()})

    def _judge(
        self,
        data: Dataset,
        result: Equilibrium,
        i: int,
        peer: CanteraMixtures,
        feed: dict[str, float],
    ) -> None:
        mixture = peer.mixture(result, result.T[i], result.P[i])
        index = {phase.name: j for j, phase in enumerate(result.phases)}
        columns = [index[name] for name in mixture.species_names]
        elements = list(result.element_potentials)
        matrix = np.array(
            [[result.phases[j].composition.get(e, 0.0) for j in columns] for e in elements]
        )
        b = np.array(
            [
                sum(n * data[name].composition.get(e, 0.0) for name, n in feed.items())
                for e in elements
            ]
        )
        ours, scale = result.amounts[i, columns], np.where(b > 0, b, b.sum())
        self.residual = max(self.residual, float(np.abs((matrix @ ours - b) / scale).max()))
        potentials = np.nan_to_num(
            [values[i] for values in result.element_potentials.values()], neginf=0.0
        )
        for solver in ("vcs", "gibbs"):
            solved, theirs = solve(mixture, feed, solver), mixture.species_moles
            if not solved or not (np.abs(matrix @ theirs - b) <= 1e-6 * scale).all():
                self.counts[f"{solver} {'unbalanced' if solved else 'raised an error'}"] += 1
                continue
            # What a slight imbalance is worth in G is taken out, at the element potentials.
            difference = (
                gibbs(mixture, ours)
                - gibbs(mixture, theirs)
                + potentials @ (matrix @ (theirs - ours))
            )
            self.above = max(self.above, difference / b.sum())
            self.counts[f"{solver} stopped above our G by over 1e-6"] += int(
                difference / b.sum() < -1e-6
            )
            return
        self.counts["no valid answer from Cantera"] += 1

    def report(self, name: str) -> None:
        print(f"{name}: {dict(self.counts)}")
        print(
            f"  here: {self.seconds:.1f} s; elements within {self.residual:.1e}; G/RT a "
            f"mole of atoms at most {self.above:.1e} above Cantera's",
            flush=True,
        )


def main() -> None:
    files, tally = ["gri30.yaml", "graphite.yaml"], Tally()
    amounts = np.array([(n, 200 - m, m - n) for m in range(200) for n in range(m)], dtype=float).T
    tally.run(
        load(*files),
        CanteraMixtures(files),
        dict(zip("CHO", amounts, strict=True)),
        np.full(19900, 923.0),
        np.full(19900, 101325.0),
    )
    tally.report("triangle")

    data, peer, tally, rng = (
        load(*NASA),
        CanteraMixtures(NASA),
        Tally(),
        np.random.default_rng(2026),
    )
    atoms = [
        p
        for p in data.phases
        if p.is_gas
        and p.composition.atoms == 1
        and not p.composition.charge
        and p.t_min <= 300
        and p.t_max >= 5000
    ]
    atoms = list({phase.composition: phase for phase in reversed(atoms)}.values())
    weights = np.array([8.0 if next(iter(p.composition)) in COMMON else 1.0 for p in atoms])
    for _ in range(SYSTEMS):
        chosen = rng.choice(
            len(atoms), rng.integers(2, 7), replace=False, p=weights / weights.sum()
        )
        feed = {atoms[j].name: 10 ** rng.uniform(-2, 0, STATES) for j in chosen}
        tally.run(
            data, peer, feed, rng.uniform(300, 5000, STATES), 1e5 * 10 ** rng.uniform(-3, 3, STATES)
        )
    tally.report("random")
