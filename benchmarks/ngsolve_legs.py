"""The peer of `calibration.py`: the Xbloc's legs swept with NGSolve, as its users would script it.

Half models in graded layers, and one sparse Cholesky factorization for all the blows on a leg. The
legs take all threads in turn, or one each side by side. It prints its root stresses and compliances
as JSON, with the time since its imports.
"""

import json
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import ngsolve as ng
import ngsolve_meshes as meshes
import numpy as np
from ngsolve_meshes import HALF_PATCH

POISSON = 0.2
SHEAR = 1 / (2 * (1 + POISSON))
LAME = 2 * SHEAR * POISSON / (1 - 2 * POISSON)
ANGLES = np.radians(np.arange(0, 181, 5))


def stress(u):
    strain = ng.Sym(ng.Grad(u))
    return 2 * SHEAR * strain + LAME * ng.Trace(strain) * ng.Id(3)


def reading_line(mesh, depth, count=120):
    """Points round half the root, on both its sides, and the means over each stretch of 0.5 b."""
    index = np.arange(count)
    side, place = np.divmod((index + 0.5) * 4 / count, 1)
    points = (0.5 - depth) * (1 + (2 * place - 1) * 1j) * 1j**side
    apart = np.abs((index[:, None] - index + count / 2) % count - count / 2)
    means = (0.25 * count / (4 - 8 * depth) + 0.5 - apart).clip(0, 1)
    means /= means.sum(axis=1, keepdims=True)
    half = np.flatnonzero(points.imag > 0)
    means = means[:, half] + means[:, count // 4 - 1 - half]
    x, y = np.tile(points[half].real, 2), np.tile(points[half].imag, 2)
    return mesh(x, y, np.repeat([-1e-5, 1e-5], len(half))), np.tile(means / 2, 2)


def factorized(space):
    """The loads are balanced, so the three pins that stop rigid motion carry nothing."""
    u, v = space.TnT()
    form = ng.InnerProduct(stress(u), ng.Sym(ng.Grad(v))).Compile() * ng.dx
    matrix = ng.BilinearForm(form, symmetric=True).Assemble().mat
    free, x = ng.BitArray(space.FreeDofs()), space.mesh.ngmesh.Coordinates()[:, 0]
    along_z = space.Range(2).start
    for pin in (x.argmin(), along_z + x.argmin(), along_z + x.argmax()):
        free.Clear(int(pin))
    return matrix.Inverse(free, inverse="sparsecholesky")


def rigid_motions(space):
    """Those in the mirror plane, and the body's inertia in each."""
    x, _, z = space.mesh.ngmesh.Coordinates().T
    # The basis is hierarchical, so a linear field has values only at vertices.
    motions = np.zeros((3, 3, space.ndof // 3))
    motions[0, 0, : len(x)] = motions[1, 2, : len(x)] = 1
    motions[2, ::2, : len(x)] = z, -x
    forms = [
        ng.LinearForm(ng.CF(motion) * space.TestFunction() * ng.dx("body")).Assemble()
        for motion in ((1, 0, 0), (0, 0, 1), (ng.z, 0, -ng.x))
    ]
    return motions.reshape(3, -1), np.array([form.vec.FV().NumPy() for form in forms])


def sweep(name, setting, depths):
    order, *grading = setting
    mesh = getattr(meshes, name)(*grading)
    # Cubic elements lose nothing here without their inner functions.
    space = ng.VectorH1(mesh, order=order, orderinner=2 if order == 2 else 1, dirichlety="mirror")
    inverse, (motions, inertia) = factorized(space), rigid_motions(space)
    move, level = ng.GridFunction(space), ng.Parameter(0)
    lines, normal = [reading_line(mesh, depth) for depth in depths], stress(move)[2, 2].Compile()
    patch = ng.IfPos(HALF_PATCH**2 - (ng.z - level) ** 2, ng.Norm(ng.specialcf.normal(3)[0]), 0)
    spread = ng.LinearForm(patch * space.components[0].TestFunction() * ng.ds("struck"))
    load, parts = move.vec.CreateVector(), np.array([np.sin(ANGLES), np.cos(ANGLES)])
    heights, stresses, compliances = meshes.heights(name), [], []
    for height in heights:
        level.Set(height)
        forces, moves, means = [], [], []
        shares, force = spread.Assemble().vec.FV().NumPy(), load.FV().NumPy()
        for direction in ((1, 0, 0), (0, 0, -1)):
            force[:] = np.kron(direction, shares) / (2 * shares[: mesh.nv].sum())
            force -= np.linalg.solve(motions @ inertia.T, motions @ force) @ inertia
            move.vec.data = inverse * load
            forces.append(force.copy())
            moves.append(move.vec.FV().NumPy().copy())
            means.append([mean @ normal(points).ravel() for points, mean in lines])
        stresses.append(np.tensordot(means, parts, (0, 0)).max(axis=1))
        compliances.append(2 * np.einsum("ia,ij,ja->a", parts, np.inner(forces, moves), parts))
    tables = {"heights": heights, "angles": ANGLES, "stress": stresses, "compliance": compliances}
    return {"unknowns": space.ndof} | {key: np.array(t).tolist() for key, t in tables.items()}


if __name__ == "__main__":
    settings, depths, side_by_side = json.loads(sys.argv[1])
    jobs = settings, settings.values(), [depths] * len(settings)
    start = time.perf_counter()
    if side_by_side:
        ng.SetNumThreads(1)
        with ProcessPoolExecutor(len(settings), get_context("fork")) as pool:
            legs = list(pool.map(sweep, *jobs))
    else:
        with ng.TaskManager():
            legs = list(map(sweep, *jobs))
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "legs": dict(zip(settings, legs, strict=True))}))
