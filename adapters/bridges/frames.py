"""Results as pandas objects."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from gibbsplug.equilibrium.result import Equilibrium

if TYPE_CHECKING:
    import pandas as pd


def to_dataframe(result: Equilibrium) -> pd.DataFrame:
    """One row a state: T (K), P (Pa), the moles of each species, then the residual and the gap."""
    import pandas as pd

    amounts = result.amounts.reshape(-1, len(result.phases))
    values = np.column_stack(
        [
            np.ravel(result.T),
            np.ravel(result.P),
            amounts,
            np.ravel(result.residual),
            np.ravel(result.gap),
        ]
    )
    # Phosphorus gas is "P" too, so such a species is headed with its phase.
    names = [f"{p.name}(g)" if p.name in ("T", "P") else p.name for p in result.phases]
    return pd.DataFrame(values, columns=["T", "P", *names, "residual", "gap"])
