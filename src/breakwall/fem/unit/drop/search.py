"""Drops of one unit: the worst attitude, the critical velocity, and one drop in detail.

One coarse model screens every attitude. An attitude that matters gets a model of its own, refined
round its hot spots, which then serves every velocity and contact law.
"""

import math
from functools import cached_property, lru_cache

import numpy as np
from scipy.optimize import brentq

from breakwall._support.types import Array, Indices
from breakwall.fem.unit.drop.attitudes import Attitudes
from breakwall.fem.unit.drop.detail import Detail, detail
from breakwall.fem.unit.drop.laws import DEEPEST_DENT, USUAL_VELOCITY, Law
from breakwall.fem.unit.drop.response import Response
from breakwall.fem.unit.drop.rig import Rig
from breakwall.fem.unit.drop.stepping import follow
from breakwall.fem.unit.model import Body

FASTEST = 0.01
"""No critical velocity is sought past this, nor past the deepest dent."""

_EACH_KIND, _NEAR_THE_WORST = 14, 6
_FINALISTS, _MOST_FINALISTS, _CLOSE = 3, 6, 0.8
_PRECISION, _LONGEST_STEP = 1e-3, 0.4
"""Of the search for a critical velocity, in logarithms."""

Direction = tuple[float, ...]


class Drops:
    def __init__(self, body: Body) -> None:
        self._body, self._rig = body, Rig(body.model())
        self._screened: dict[int, Response] = {}
        self.detail = lru_cache(_MOST_FINALISTS)(self._detail)
        self.critical = lru_cache(None)(self._critical)

    def worst(self, law: Law, velocity: float) -> Direction:
        """The attitude with the highest peak stress."""
        peaks = self._finalists(law, velocity)
        return max(peaks, key=lambda down: peaks[down])

    def _critical(self, law: Law, strength: float, down: Direction | None) -> tuple[float, Array]:
        """The least velocity whose peak stress reaches `strength`, or infinity, and its attitude.
        With no `down`, the least over all attitudes."""
        if down:
            return _breaking_velocity(self.detail(down).response, law, strength), np.array(down)
        likeliest = self._screened[self._ranked(law, USUAL_VELOCITY)[0][0]]
        guess = min(_breaking_velocity(likeliest, law, strength), FASTEST)
        found = [self.critical(law, strength, each) for each in self._finalists(law, guess)]
        return min(found, key=lambda each: each[0])

    def _finalists(self, law: Law, velocity: float) -> dict[Direction, float]:
        """The peak stress of each attitude that the coarse model cannot tell from the worst.

        Near a contact that model may read far too high, and then more attitudes are tried.
        """
        attitudes, rough = self._ranked(law, velocity)
        peaks: dict[Direction, float] = {}
        for attitude, stress in zip(attitudes[:_MOST_FINALISTS], rough, strict=False):
            to_beat = min(rough[0], max(peaks.values(), default=0.0))
            if peaks and stress <= to_beat * (_CLOSE if len(peaks) < _FINALISTS else 1.0):
                break
            down = tuple(self._attitudes.downs[attitude].tolist())
            peaks[down] = self.detail(down).response.peak_stress(law, velocity)
        return peaks

    def _ranked(self, law: Law, velocity: float) -> tuple[Indices, Array]:
        """Attitudes that stand for all, and their peaks on the coarse model, highest first."""
        tried = self._attitudes.unlike(_EACH_KIND)
        peaks = self._screen(tried, law, velocity)
        more = self._attitudes.near(tried[peaks.argmax()], tried, _NEAR_THE_WORST)
        if len(more):
            nearby = self._screen(more, law, velocity)
            if nearby.max() > peaks.max():
                tried, peaks = (
                    np.append(tried, more[nearby.argmax()]),
                    np.append(peaks, nearby.max()),
                )
        order = np.argsort(-peaks)
        return tried[order], peaks[order]

    def _screen(self, attitudes: Indices, law: Law, velocity: float) -> Array:
        if new := [index for index in attitudes if index not in self._screened]:
            responses = self._rig.responses(self._attitudes.downs[new])
            for index, response in zip(new, responses, strict=True):
                down, flat = response.landing.down, response.landing.flat
                self._screened[index] = self._rig.in_full(down)[0] if flat else response
        return np.array([self._screened[index].peak_stress(law, velocity) for index in attitudes])

    def _detail(self, down: Direction) -> Detail:
        return detail(self._body, self._rig, np.array(down))

    @cached_property
    def _attitudes(self) -> Attitudes:
        return Attitudes(self._rig.skin)


def _breaking_velocity(response: Response, law: Law, strength: float) -> float:
    """Sought between logarithms, in which the peak stress is nearly straight."""

    @lru_cache(None)
    def excess(speed: float) -> float:
        over = math.log(response.peak_stress(law, math.exp(speed)) / strength)
        return over if abs(over) > _PRECISION else 0.0

    # The stress rises at least as the velocity to the 2/3, unless crushing holds it level.
    here, fastest, reach = math.log(USUAL_VELOCITY), math.log(FASTEST), 1.5
    while True:
        there = min(here - reach * excess(here), here + _LONGEST_STEP, fastest)
        if excess(here) * excess(there) <= 0:
            return math.exp(brentq(excess, here, there, xtol=_PRECISION))
        too_deep = follow(response.landing, law, math.exp(there)).dent > DEEPEST_DENT
        if excess(there) < 0 and (there == fastest or too_deep):
            return math.inf
        here, reach = there, 2 * reach
