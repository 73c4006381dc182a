"""The probability that a wall or a steel member fails, and the spread of equivalent times, by sampling."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from xlthermal.checks.heating import as_judged, require_fair_test
from xlthermal.checks.uncertainty import CONFIDENCE, Array, Sample, Sampling, Uncertain, interval
from xlthermal.errors import RangeError
from xlthermal.exposure.design import Design
from xlthermal.geometry.layers import Depth
from xlthermal.record import rules
from xlthermal.record.rule import Remark
from xlthermal.thermal.element import Element, Target
from xlthermal.thermal.equivalence import Equivalence
from xlthermal.thermal.options import Options
from xlthermal.thermal.steel import SteelBody

COARSE = 0.35
"""The refinement of a first, quick solution of each sample."""
MARGIN, MARGIN_SHARE = 1.0, 0.01
"""K, and a share of the rise. A quick solution that comes this near to a limit is made again on the usual mesh."""
SMOOTH = 4.0
"""A material whose specific heat varies by more than this factor is too sharp for a quick solution."""
SAMPLED_STRIDE = 12.0
"""K by which the steel may change in one step of a sampled equivalent time."""


@dataclass(frozen=True, eq=False)
class Study:
    results: Array
    """One for each sample, in rising order."""
    moved: int
    """How many samples were out of range, and were moved into it on the safe side."""
    refused: int
    """How many could not be calculated, and count as failures."""
    first_refusal: str
    importance: tuple[tuple[str, float], ...]
    """For each input, the share of the variance that it explains alone, the greatest first."""

    @property
    def samples(self) -> int:
        return len(self.results)

    def remarks(self) -> Iterator[Remark]:
        if self.moved:
            yield rules.SAMPLES_MOVED(moved=self.moved, samples=self.samples)
        if self.refused:
            yield rules.SAMPLES_REFUSED(refused=self.refused, samples=self.samples, reason=self.first_refusal)


class Risk(Study):
    """A result is 1 for a failure, and otherwise 0."""

    @property
    def failures(self) -> int:
        return int(self.results.sum())

    @property
    def probability(self) -> float:
        return self.failures / self.samples

    @property
    def interval(self) -> tuple[float, float]:
        return interval(self.failures, self.samples)

    def remarks(self) -> Iterator[Remark]:
        if not self.failures:
            yield rules.NO_FAILURES(samples=self.samples, bound=100 * self.interval[1])
        yield from super().remarks()


class Equivalents(Study):
    """A result is an equivalent time in seconds. It is infinite for a sample that could not be calculated."""

    def fractile(self, share: float) -> float:
        """The shortest time that covers this share of the fires."""
        if not 0 < share < 1:
            raise RangeError(f"fractile is {share:g}. Give a share between 0 and 1, such as 0.8.")
        time = self._ranked(math.ceil(share * self.samples - 1e-9))
        if time == math.inf:
            raise RangeError(
                f"fractile is {share:g}, but only {np.isfinite(self.results).mean():.1%} of the samples could be "
                f"calculated, and the rest count as failures. For the first: {self.first_refusal}"
            )
        return time

    def interval(self, share: float) -> tuple[float, float]:
        """The order statistics that enclose the true fractile with the stated confidence, whatever its distribution."""
        tail = (1 - CONFIDENCE) / 2
        below = special.bdtr(np.arange(self.samples + 1), self.samples, share)
        low, high = np.searchsorted(below, (tail, 1 - tail)).tolist()
        return self._ranked(low), self._ranked(high + 1)

    def _ranked(self, rank: int) -> float:
        return 0.0 if rank < 1 else math.inf if rank > self.samples else float(self.results[rank - 1])


def failure_risk(
    element: Element,
    period: float,
    uncertain: Sequence[Uncertain],
    target: Target = None,
    depth: Depth = None,
    sampling: Sampling | None = None,
) -> Risk:
    """The probability that a wall or a steel member fails within a period in seconds, or by BURNOUT."""
    given = replace(as_judged(element), cached=False)
    position, limit = given.locate(depth), given.target(target)
    require_fair_test(given, position, limit, period)
    given.search(position, limit, period)  # refuses a burnout that never comes
    sample, quick = Sample(given, uncertain, sampling or Sampling()), _takes_a_coarse_mesh(given)

    def fails(options: Options, design: Design | None) -> bool:
        drawn = replace(given, fire=design.fire() if design else given.fire, options=options)  # type: ignore[call-arg]
        limit = drawn.target(target)
        if quick and (found := _clearly_fails(drawn.refined(COARSE), depth, limit, period)) is not None:
            return found
        return drawn.checked_search(drawn.locate(depth), limit, period).time < math.inf

    results = sample.run(fails, otherwise=1.0)
    return Risk(np.sort(results), sample.moved, sample.refused, sample.first_refusal, sample.importance(results))


def _takes_a_coarse_mesh(element: Element) -> bool:
    curves = [layer.material.c.values for layer in element.layers]
    sharp = any(max(values) > SMOOTH * min(values) for values in curves)
    return not sharp and not getattr(element.problem, "falls", ())


def _clearly_fails(coarse: Element, depth: Depth, target: float, period: float) -> bool | None:
    """None if the coarse solution is too near the target, or a material's limit, to say."""
    position, history = coarse.locate(depth), coarse.history
    margin = MARGIN + MARGIN_SHARE * (target - coarse.options.initial)
    try:
        if period < math.inf:  # So few steps are quicker made at once than searched as they come.
            history.advance(period)
        near = coarse.search(position, target - margin, period)
        if near.time < math.inf:
            return True if coarse.search(position, target + margin, period).time < math.inf else None
    except RangeError:
        return None
    for index, layer in enumerate(coarse.layers):
        limit = layer.material.limit
        if history.first_above(index, limit - MARGIN - MARGIN_SHARE * limit, near.settled) < math.inf:
            return None
    return False


def equivalent_times(
    member: SteelBody, target: Target, uncertain: Sequence[Uncertain], sampling: Sampling | None = None
) -> Equivalents:
    """The equivalent time of each sampled fire. The member's protection gives the material, at any thickness."""
    given = Equivalence(member, target, SAMPLED_STRIDE)
    given.require_burnout(member.fire.curve)
    sample = Sample(member, uncertain, sampling or Sampling())

    def equivalent(options: Options, design: Design | None) -> float:
        search = given if options is member.options else given.with_options(options)
        return search.time(design.curve() if design else member.fire.curve)

    results = sample.run(equivalent, otherwise=math.inf)
    capped = np.minimum(results, results.max(initial=0.0, where=np.isfinite(results)))
    return Equivalents(np.sort(results), sample.moved, sample.refused, sample.first_refusal, sample.importance(capped))
