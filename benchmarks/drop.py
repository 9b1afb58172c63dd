"""A tee's drop: `Unit.drop` against stepping its whole mesh in NGSolve, in CPU time.

Both sides start from the solid, mesh it, and give the peak force and stress of one drop and the
critical velocity, and then one more height. Imports are left out on both sides.
"""

import json
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import psutil
from measure import once

FORCE, PEAK = 621e3, 9.5e6
"""Of a far finer model in NGSolve, at 1 m/s."""
PEERS = {
    "NGSolve, converged": (3, 0.05, 1e-4),
    "NGSolve, finer": (3, 0.03, 5e-5),
    "NGSolve, coarse": (2, 0.1, 1e-4),
}
"""The order, the size of the elements at the inner edges in m, and the time step in s.

The first is the cheapest that we found within 1 % of the second. All spread the force and leave out
the cap, which takes about 3 % off their converged force and stress.
"""
TURNS = 5


def cpu():
    """Seconds so far, with those of the child in which Gmsh works."""
    children = psutil.Process().children()
    return time.process_time() + sum(sum(child.cpu_times()[:2]) for child in children)


def ours(folder):
    import breakwall
    from breakwall.validation.drops import write_solid

    law = {"contact": "hertz", "contact_parameter": 2e10, "down": [0, 0, -1]}
    breakwall.Unit("cube", dn=1).drop(velocity=1, **law | {"down": [1, 2, 3]})  # The imports.
    concrete, start = {"young": 33e9, "peak_depth": 0.04}, cpu()
    unit = breakwall.Unit(write_solid("tee", Path(folder)), length_unit="m", concrete=concrete)
    read = cpu()
    drop = unit.drop(velocity=1, **law)
    ready = cpu()
    unit.drop(velocity=0.9, **law)
    spent = {"reading": read - start, "first": ready - read, "further": cpu() - ready}
    found = {"force": drop.peak_force, "peak": drop.peak_stress, "critical": drop.critical_velocity}
    print(json.dumps(found | spent))


def run(name):
    alone = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryDirectory() as folder:
        command = [__file__, folder]
        if name in PEERS:
            command = [Path(__file__).with_name("ngsolve_drop.py"), list(PEERS[name])]
        fresh = alone | {"BREAKWALL_CACHE": folder}
        return json.loads(once([sys.executable, *command], fresh).output)


def main():
    """Print the comparison, and return the converged peer's times over ours."""
    rivals = "Breakwall", "NGSolve, converged"
    turns = [{name: run(name) for name in rivals} for _ in range(TURNS)]
    found = {
        name: {key: median(turn[name][key] for turn in turns) for key in turns[0][name]}
        for name in rivals
    }
    found |= {name: run(name) for name in PEERS if name not in found}
    print("A drop                  force  stress  critical, m/s  with that, s  one more, s")
    for name, each in found.items():
        errors = f"{each['force'] / FORCE - 1:+6.1%} {each['peak'] / PEAK - 1:+7.1%}"
        times = f"{each['first']:13.2f} {each['further']:12.2f}"
        print(f"  {name:20} {errors} {each['critical']:14.3f} {times}")
    mine, theirs = (found[name] for name in rivals)
    ratios = [theirs[key] / mine[key] for key in ("first", "further")]
    print("  Breakwall is {:.1f} and {:.1f} times as fast (must reach 5).".format(*ratios))
    print(f"  Checking the solid's file and finding its legs took {mine['reading']:.2f} s before.")
    return ratios


if __name__ == "__main__":
    ours(sys.argv[1]) if sys.argv[1:] else main()
