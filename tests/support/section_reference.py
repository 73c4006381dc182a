"""An independent solution for cross-sections in ISO 834, by scikit-fem. It shares only the materials' curves with ours.

It has its own meshes, quadratic triangles with consistent capacity, BDF2 steps of fixed lengths and scipy's SuperLU.
Lengths are in mm and times in minutes. A face that is neither heated nor cooled passes no heat, as a mirror line does.
"""

from itertools import pairwise

import numpy as np
import skfem
from scipy.integrate import cumulative_trapezoid
from scipy.sparse import diags
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay, KDTree
from skfem.models.poisson import laplace, mass

LEVELS = np.arange(-100.0, 1400.0, 0.05)


def iso(minutes):
    return 20 + 345 * np.log10(8 * minutes + 1)


class Law:
    """A material's enthalpy and integral of k on first heating, with their slopes."""

    def __init__(self, material):
        slopes = np.array([material.density(LEVELS) * material.c(LEVELS), material.k(LEVELS)])
        self.values = cumulative_trapezoid(slopes, LEVELS, initial=0.0)
        self.slopes = np.diff(self.values) / 0.05

    def __call__(self, t):
        index = np.clip(((t - LEVELS[0]) / 0.05).astype(int), 0, len(LEVELS) - 2)
        return *(self.values[:, index] + self.slopes[:, index] * (t - LEVELS[index])), *self.slopes[:, index]


class Solution:
    def __init__(self, mesh, materials, heated, minutes, cooled=None, part_at=None, steps=60, linear=False):
        """`heated`, `cooled` and `part_at` take x and y. Linear triangles, with lumped capacity, suit a sharp front."""
        element = skfem.ElementTriP1() if linear else skfem.ElementTriP2()
        parts = part_at(*mesh.p[:, mesh.t].mean(axis=1)) if part_at else np.zeros(mesh.nelements, int)
        edge = mesh.boundary_facets()
        middles = mesh.p[:, mesh.facets[:, edge]].mean(axis=1)
        self.mesh = mesh = mesh.scaled([1e-3, 1e-3])
        self.basis = skfem.Basis(mesh, element)

        def assembled(basis):
            matrix = mass.assemble(basis)
            return diags(np.ravel(matrix.sum(axis=1))).tocsr() if linear else matrix

        def along(facets):
            return (
                assembled(skfem.FacetBasis(mesh, element, facets=facets)) if len(facets) else 0 * diags(start).tocsr()
            )

        start = np.full(self.basis.N, 20.0)
        bases = [skfem.Basis(mesh, element, elements=np.flatnonzero(parts == part)) for part in range(len(materials))]
        self.masses = [assembled(basis) for basis in bases]
        bodies = list(zip(map(Law, materials), self.masses, map(laplace.assemble, bases), strict=True))
        fire, beside = edge[heated(*middles)], parts[mesh.f2t[0]]
        convecting = 25 * along(fire)
        radiating = 5.67e-8 * sum(m.emissivity * along(fire[beside[fire] == part]) for part, m in enumerate(materials))
        self.cooling = cooling = 9 * along(edge[cooled(*middles)] if cooled else [])

        self.times = minutes * np.linspace(0, 1, steps + 1) ** 1.5
        self.fields = [start]
        energies = [sum(m @ law(start)[0] for law, m, _ in bodies)] * 2
        for step, (then, now) in enumerate(pairwise(self.times)):
            ratio = (now - then) / (then - self.times[step - 1]) if step > 1 else 0.0
            rate = (1 + 2 * ratio) / (1 + ratio) / (60 * (now - then))
            known = energies[-1] + ratio**2 / (1 + 2 * ratio) * (energies[-1] - energies[-2])
            t = self.fields[-1] + ratio * (self.fields[-1] - self.fields[max(step - 1, 0)])
            for iteration in range(200):
                laws = [(law(t), m, k) for law, m, k in bodies]
                energy = sum(m @ h for (h, _, _, _), m, _ in laws)
                surplus = rate * (known - energy) - sum(k @ u for (_, u, _, _), _, k in laws) - cooling @ (t - 20)
                surplus += convecting @ (iso(now) - t) + radiating @ ((iso(now) + 273.15) ** 4 - (t + 273.15) ** 4)
                if iteration % 3 == 0:
                    slope = sum(rate * m.multiply(c) + k.multiply(dk) for (_, _, c, dk), m, k in laws)
                    slope += convecting + cooling + radiating.multiply(4 * (t + 273.15) ** 3)
                    factors = splu(slope.tocsc(), "MMD_AT_PLUS_A", options={"SymmetricMode": True}, diag_pivot_thresh=0)
                change = factors.solve(surplus)
                if abs(change).max() < 0.03:
                    break
                t = t + change * (1.0 if iteration < 1 else 0.6 if iteration < 12 else 0.15)
            else:
                raise AssertionError(f"the reference does not converge at {now:.3g} min")
            self.fields.append(t + change)
            energies.append(energy + sum(m @ (c * change) for (_, _, c, _), m, _ in laws))

    def field(self, minutes):
        """By a parabola through the three nearest steps."""
        first = np.clip(np.searchsorted(self.times, minutes) - 1, 0, len(self.times) - 3)
        return np.polyfit(self.times[first : first + 3] - minutes, self.fields[first : first + 3], 2)[-1]

    def at(self, minutes, x, y):
        points = np.array([np.ravel(each) for each in np.broadcast_arrays(x, y)]) * 1e-3
        return (self.basis.probes(points) @ self.field(minutes)).reshape(np.broadcast(x, y).shape)

    def mean(self, minutes, part=0):
        return (self.masses[part] @ self.field(minutes)).sum() / self.masses[part].sum()

    def cooled_mean(self, minutes):
        return (self.cooling @ self.field(minutes)).sum() / self.cooling.sum()

    def area_below(self, minutes, level):
        """In mm², by counting quadrature points."""
        basis = skfem.Basis(self.mesh, self.basis.elem, intorder=14)
        return float((basis.dx * (basis.interpolate(self.field(minutes)) < level)).sum()) * 1e6

    def depth(self, minutes, level, x, y):
        """How far along a straight line of points `level` has gone."""
        return np.interp(-level, -self.at(minutes, x, y), np.hypot(x - np.ravel(x)[0], y - np.ravel(y)[0]))


def grid(xs, ys):
    return skfem.MeshTri.init_tensor(np.asarray(xs, float), np.asarray(ys, float))


def graded(length, cells, power=1.3):
    return length * np.linspace(0, 1, cells + 1) ** power


def scattered(outlines, corners, inside, spacing):
    """Triangles whose edges follow `outlines`, smaller towards `corners`. `spacing` and `inside` take x and y."""
    corners, points = KDTree(corners), []

    def size(point):
        return min(spacing(*point), 0.5 + 0.6 * corners.query(point)[0])

    for a, b in (pair for outline in outlines for pair in pairwise(np.array(outline, float))):
        shares = np.linspace(0, 1, 200)
        cells = cumulative_trapezoid([np.hypot(*(b - a)) / size(a + s * (b - a)) for s in shares], shares, initial=0)
        points += [a + s * (b - a) for s in np.interp(np.linspace(0, cells[-1], int(cells[-1]) + 2), cells, shares)]
    edges = np.unique(np.round(points, 6), axis=0)
    near, low, side = KDTree(edges), edges.min(axis=0), np.ptp(edges, axis=0).max()
    squares, points = [(low + side / 2, side)], list(edges)
    for middle, width in squares:
        if width > 1.3 * size(middle):
            squares += [(middle + np.array([i, j]) * width / 4, width / 2) for i in (-1, 1) for j in (-1, 1)]
        elif inside(*middle) and near.query(middle)[0] > 0.7 * size(middle):
            points.append(middle)
    points = np.array(points)
    triangles = Delaunay(points).simplices
    a, b, c = points[triangles].transpose(1, 2, 0)
    area = abs((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0])
    kept = inside(*(a + b + c) / 3) & (area > 1e-4)
    return skfem.MeshTri(points.T.copy(), triangles[kept].T.copy())


def beam(concrete, width, height, minutes, **more):
    """The left half of a rectangle that is heated on three sides."""
    ys = np.union1d(graded(height / 2, 15, 1.5), height - graded(height / 2, 9, 2.5))
    mesh = grid(graded(width / 2, 12), ys)
    return Solution(mesh, [concrete], lambda x, y: (x == 0) | (y == 0), minutes, lambda x, y: y == height, **more)


def corner(material, size, cells, minutes, power=1.0, **more):
    """A quarter of a square that is heated all round."""
    lines = graded(size / 2, cells, power)
    return Solution(grid(lines, lines), [material], lambda x, y: (x == 0) | (y == 0), minutes, **more)


def deck(concrete, minutes):
    """Half a pitch of the deck with h1 = 70, h2 = 60, l1 = 180, l2 = 120 and l3 = 120."""
    outline = [(0, 60), (60, 60), (90, 0), (150, 0), (150, 130), (0, 130), (0, 60)]

    def inside(x, y):
        return (x < 150) & (y < 130) & ((y > 60) | (y > 180 - 2 * x))

    mesh = scattered([outline], [(60, 60)], inside, lambda x, y: 8.0)
    return Solution(
        mesh, [concrete], lambda x, y: (y < 60.001) & (x < 149.99), minutes, lambda x, y: y > 129.99, steps=150
    )


def sprayed_ipe_300(steel, spray, concrete, minutes, steps=100):
    """The left half of an IPE 300, with true fillets, in 20 mm of spray and under 120 mm of concrete."""
    web, flange, radius = 75 - 7.1 / 2, 10.7, 15.0
    angles = np.linspace(0, np.pi / 2, 7)
    fillet = list(zip(web - radius * (1 - np.sin(angles)), flange + radius * (1 - np.cos(angles)), strict=True))
    lower = [(75, 0), (0, 0), (0, flange), *fillet]
    metal = [*lower, *((x, 300 - y) for x, y in lower[::-1]), (75, 0)]
    coat = [(75, 0), (75, -20), (-20, -20), (-20, flange + 20), (web - 20, flange + 20), (web - 20, 280 - flange)]
    coat += [(-20, 280 - flange), (-20, 300), (0, 300)]
    slab = [(-20, 300), (-200, 300), (-200, 420), (75, 420), (75, 300)]

    def inside(x, y):
        return (x < 75) & (y < 420) & ((y > 300) | (x > web - 20) | ((x > -20) & (abs(y - 150) > 130 - flange)))

    def part_at(x, y):
        up = 150 - abs(y - 150)
        in_fillet = (
            (x > web - radius) & (up < flange + radius) & (np.hypot(x - web + radius, up - flange - radius) > radius)
        )
        is_steel = (x > 0) & (up > 0) & ((up < flange) | (x > web) | in_fillet)
        return np.where(y > 300, 2, np.where(is_steel, 0, 1))

    def spacing(x, y):
        return 7.0 + 0.2 * max(y - 300, 0) + 0.1 * max(-20 - x, 0)

    corners = [(0, 0), (0, flange), (0, 300 - flange), coat[4], coat[5], (-20, 300), (0, 300)]
    return Solution(
        scattered([metal, coat, slab], corners, inside, spacing), [steel, spray, concrete],
        lambda x, y: (y < 300.001) & (x < 74.99), minutes, lambda x, y: y > 419.99, part_at, steps,
    )  # fmt: skip
