"""How a material's loss depends on the frequency."""

from dataclasses import asdict, dataclass

from ._c import api


@dataclass(frozen=True, kw_only=True)
class Attenuation:
    """A law of loss, and the band over which Material.lossy() and its kin fit it.

    With a `power` of 0 a loss is a constant Q. With one from 1 to 2, amplitudes fall as
    exp(-loss scale f**power distance). The material's speeds hold at `reference_frequency`, where
    0 means the band's geometric mean. `tolerance` is the error in the wavenumber, over its
    imaginary part, for any Q from `least_quality` on.
    """

    lowest_frequency: float
    highest_frequency: float
    power: float = 0
    scale: float = 1
    reference_frequency: float = 0
    tolerance: float = 0.01
    least_quality: float = 50

    def _struct(self) -> api.Attenuation:
        return api.Attenuation(**asdict(self))
