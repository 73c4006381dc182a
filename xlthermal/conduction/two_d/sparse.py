"""LU factors of a sparse matrix whose pattern is symmetric and fixed, though its values are neither.

The order and the pattern of the factors are found once, and then serve hundreds of factorisations inside the compiled
time loop, which a library's solver cannot be called from. There is no pivoting: a conduction matrix has a dominant
diagonal in every column, and elimination keeps that.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthermal.conduction.core.compiler import entry, inner, numba
from xlthermal.conduction.core.layout import Indices, Matrix, Vector
from xlthermal.conduction.one_d.nodes import quick

# Unsigned numbers spare the compiled code a test for a negative index at every access.
Places = Annotated[NDArray[np.uint32], np.uint32, 1]
PlaceTable = Annotated[NDArray[np.uint32], np.uint32, 2]
_unsigned: Any = int if numba is None else np.uint64

LOWER, UPPER = range(2)
"""The columns of the entries: one below the diagonal, and its mirror image above."""
ROW, COLUMN, BY_ROW = range(3)
"""The rows of a pattern's `places`: each entry's row and column, and the entries again, sorted by their rows."""


class Pattern(NamedTuple):
    """The entries below the diagonal, column by column, with the unknowns renumbered in the order of elimination."""

    rank: Indices
    """Each unknown's new number."""
    order: Indices
    """The unknown that has each new number."""
    starts: PlaceTable
    """Where each row's entries start in BY_ROW, and where each column's start."""
    places: PlaceTable
    slots: Indices
    """The entry of each pair that the pattern was made from."""


def analyse(count: int, first: Indices, second: Indices) -> Pattern:
    """The pattern of the factors, for `count` unknowns of which each `first` is coupled to its `second`."""
    width, first, second = 48, np.ascontiguousarray(first, np.int64), np.ascontiguousarray(second, np.int64)
    rank, degree = np.empty(count, np.int64), np.empty(count, np.int64)
    while True:
        neighbours = np.empty((count, width), np.uint32)
        if _eliminate(*quick(first, second, neighbours, degree, rank, np.empty(count, np.int64))):
            break
        width *= 3
    starts, places = np.zeros((2, count + 1), np.uint32), np.empty((3, degree.sum()), np.uint32)
    slots = np.empty(len(first), np.int64)
    order = np.empty(count, np.int64)
    order[rank] = np.arange(count)
    _lay_out(*quick(neighbours, degree, rank, order.copy(), starts, places, first, second, slots))
    return Pattern(rank, order, starts, places, slots)


@entry
def _eliminate(
    first: Indices, second: Indices, neighbours: PlaceTable, degree: Indices, rank: Indices, seen: Indices
) -> bool:
    """Orders the unknowns by multiple minimum degree. False if `neighbours` proves too narrow.

    Eliminating an unknown couples all of its neighbours to one another, so the one with the fewest goes first. Each is
    left with the neighbours that it had when it went, which are the entries of its column.
    """
    count, width = neighbours.shape
    for unknown in range(count):
        degree[unknown], rank[unknown], seen[unknown] = 0, -1, -1
    for pair in range(2 * len(first)):
        a, b = (first[pair // 2], second[pair // 2]) if pair % 2 else (second[pair // 2], first[pair // 2])
        new = True
        for place in range(degree[a]):
            new &= neighbours[a, place] != b
        if new:
            if degree[a] == width:
                return False
            neighbours[a, degree[a]] = b
            degree[a] += 1

    done = stamp = 0
    while done < count:
        least = count
        for unknown in range(count):
            if rank[unknown] < 0:
                rank[unknown], least = -1, min(least, degree[unknown])
        for pivot in range(count):
            # An unknown that this pass has already changed is marked -2, and waits for the next pass.
            if rank[pivot] != -1 or degree[pivot] > least:
                continue
            rank[pivot] = done
            done += 1
            for index in range(degree[pivot]):
                other = neighbours[pivot, index]
                stamp += 1
                seen[other], rank[other], size = stamp, -2, 0
                if degree[other] + degree[pivot] > width:
                    return False
                for place in range(degree[other]):
                    kept = neighbours[other, _unsigned(place)]
                    seen[kept], neighbours[other, _unsigned(size)] = stamp, kept
                    size += kept != pivot
                for place in range(degree[pivot]):
                    added = neighbours[pivot, _unsigned(place)]
                    neighbours[other, _unsigned(size)] = added
                    size += seen[added] != stamp
                degree[other] = size
    return True


@entry
def _lay_out(
    neighbours: PlaceTable, degree: Indices, rank: Indices, order: Indices, starts: PlaceTable, places: PlaceTable,
    first: Indices, second: Indices, slots: Indices,
) -> None:  # fmt: skip
    """Fills in a pattern. Two counting sorts, by row and then by column, leave each column's entries in order."""
    count = len(rank)
    for column in range(count):
        starts[COLUMN, column + 1] = starts[COLUMN, column] + degree[order[column]]
        for index in range(degree[order[column]]):
            starts[ROW, rank[neighbours[order[column], index]] + 1] += 1
    for row in range(count):
        starts[ROW, row + 1] += starts[ROW, row]
    # From here `degree` and `order` are reused, for the next free place in each row and in each column.
    for row in range(count):
        degree[row] = starts[ROW, row]
    for column in range(count):
        for index in range(starts[COLUMN, column + 1] - starts[COLUMN, column]):
            row = rank[neighbours[order[column], index]]
            places[BY_ROW, degree[row]] = column
            degree[row] += 1
        order[column] = starts[COLUMN, column]
    for row in range(count):
        for place in range(starts[ROW, row], starts[ROW, row + 1]):
            column = places[BY_ROW, place]
            places[ROW, order[column]], places[COLUMN, order[column]] = row, column
            places[BY_ROW, place] = order[column]
            order[column] += 1
    for pair in range(len(first)):
        a, b = rank[first[pair]], rank[second[pair]]
        slots[pair] = starts[COLUMN, min(a, b)]
        while places[ROW, slots[pair]] != max(a, b):
            slots[pair] += 1


@inner
def factorise(starts: PlaceTable, places: PlaceTable, entries: Matrix, pivots: Vector, work: Matrix) -> None:
    """Turns a matrix into L, with ones on its diagonal, and U. `pivots` goes in as the diagonal, and ends inverted."""
    one = _unsigned(1)
    for column in range(len(pivots)):
        start, end = _unsigned(starts[COLUMN, column]), _unsigned(starts[COLUMN, column + 1])
        for place in range(start, end):
            row = places[ROW, place]
            work[row, LOWER], work[row, UPPER] = entries[place, LOWER], entries[place, UPPER]
        pivot = pivots[column]
        for index in range(_unsigned(starts[ROW, column]), _unsigned(starts[ROW, column + 1])):
            earlier = _unsigned(places[BY_ROW, index])
            lower, upper = entries[earlier, LOWER], entries[earlier, UPPER]
            pivot -= lower * upper
            for place in range(earlier + one, _unsigned(starts[COLUMN, places[COLUMN, earlier] + one])):
                row = places[ROW, place]
                below, above = entries[place, LOWER] * upper, entries[place, UPPER] * lower
                work[row, LOWER], work[row, UPPER] = work[row, LOWER] - below, work[row, UPPER] - above
        pivots[column] = inverse = 1 / pivot
        for place in range(start, end):
            row = places[ROW, place]
            entries[place, LOWER], entries[place, UPPER] = work[row, LOWER] * inverse, work[row, UPPER]


@inner
def solve(starts: PlaceTable, places: PlaceTable, entries: Matrix, pivots: Vector, values: Vector) -> None:
    """Replaces the right-hand side, `values`, by the solution."""
    for column in range(len(pivots)):
        value = values[column]
        for place in range(_unsigned(starts[COLUMN, column]), _unsigned(starts[COLUMN, column + 1])):
            values[places[ROW, place]] -= entries[place, LOWER] * value
    for column in range(len(pivots) - 1, -1, -1):
        value = values[column]
        for place in range(_unsigned(starts[COLUMN, column]), _unsigned(starts[COLUMN, column + 1])):
            value -= entries[place, UPPER] * values[places[ROW, place]]
        values[column] = value * pivots[column]
