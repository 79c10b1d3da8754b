"""A dataset's phases as NASA fits that are ready to be written."""

from collections.abc import Callable, Sequence

from gibbsplug.errors import GibbsplugError, MissingDataError, RangeError
from gibbsplug.fitting.nasa import Model, NasaFit, fit_nasa
from gibbsplug.species.dataset import Skipped
from gibbsplug.species.species import REACTANT_ONLY, Phase

from ..libraries.densities import with_volume
from ..read.text import located


def fit_phases(
    phases: Sequence[Phase],
    model: Model | None,
    t_range: tuple[float, float] | None = None,
    *,
    breaks: Callable[[Phase], Sequence[float] | None] = lambda _: None,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[list[NasaFit], list[Skipped]]:
    """The fits, with every gas at the first one's pressure, and the phases that have none.

    It is an error if nothing but supplied elements can be fitted.
    """
    fits, skipped = [], []
    errors: list[GibbsplugError] = []
    for done, phase in enumerate(phases, 1):
        if phase.is_gas and phase.aside not in (
            "",
            REACTANT_ONLY,
        ):  # twice in one gas, it would count twice
            skipped.append(Skipped(phase.source, f"{phase.name} {phase.aside}"))
            errors.append(MissingDataError(f"{phase.source}: {skipped[-1].reason}"))
        else:
            with located(phase.source):
                try:
                    fits.append(fit_nasa(with_volume(phase), model, t_range, breaks(phase)))
                except (MissingDataError, RangeError) as error:
                    skipped.append(Skipped(phase.source, str(error)))
                    errors.append(type(error)(f"{phase.source}: {error}"))
        if progress:
            progress(done, len(phases))
    if errors and all(fit.phase.supplied for fit in fits):
        raise errors[0]
    p_ref = next((fit.polynomial.p_ref for fit in fits if fit.phase.is_gas), None)
    return [fit.at_pressure(p_ref) if p_ref else fit for fit in fits], skipped
