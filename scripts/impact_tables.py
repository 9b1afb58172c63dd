"""Prints the measured tables of the manual's pages on drops and collisions. It takes minutes.

python scripts/impact_tables.py [meshes] [fit] [prototypes] [burcharth] [sizes]
"""

import sys
import warnings

import numpy as np

import breakwall
from breakwall.calibration.collisions import CONTACT_SIZE
from breakwall.calibration.drops import measured_factors, refit
from breakwall.fem.unit.blows import read_at_rims
from breakwall.fem.unit.drop.attitudes import Attitudes
from breakwall.fem.unit.drop.detail import usual
from breakwall.fem.unit.drop.footprint import footprint, skin
from breakwall.fem.unit.drop.laws import USUAL_LAWS, USUAL_VELOCITY
from breakwall.fem.unit.drop.rig import Rig
from breakwall.fem.unit.drop.search import Drops
from breakwall.fem.unit.drop.stepping import follow
from breakwall.fem.unit.model import Body
from breakwall.formulas import impact
from breakwall.formulas.peak_depth import PeakDepth
from breakwall.geometry.shape.loading import load_shape
from breakwall.geometry.shape.surface import unit
from breakwall.geometry.volume.filling import mesh_unit

SHAPES = "xbloc", "tetrapod", "dolos", "cube", "antifer", "cubipod"
SPEEDS = USUAL_VELOCITY * np.array([0.2, 0.6, 1.8])
PROTOTYPES = (
    ("tetrapod", 20, {}, "2"),
    ("dolos", 20, {"waist": 0.42}, "2"),
    ("dolos", 20, {"waist": 0.32}, "1 to 1.5"),
    ("cube", 5, {}, "5 to 6"),
    ("cube", 20, {}, "4 to 5"),
    ("cube", 50, {}, "3 to 4"),
)
LAYERS = ("tetrapod", 8, 0.05), ("dolos", 15.8, 0.02)
"""Hudson's K_D, and the share of rocking units that it allows."""


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def body_of(name):
    return Body(mesh_unit(load_shape(name)), 0.2, PeakDepth(0.3))


def outcomes(response):
    """For each law the peak force, the peak stress and the chip stress."""
    motions = [follow(response.landing, law, USUAL_VELOCITY) for law in USUAL_LAWS]
    peaks = [(motion.forces.sum(axis=1).max(), response.peak(motion)) for motion in motions]
    return np.array([(force, peak.stress, peak.chip) for force, peak in peaks])


def finer(body, response):
    """On a loading's third refinement of its hot spots, with that mesh's own modes."""
    contacts, spots, *_ = usual(response, 0.85)
    model = body.model(contacts, spots, level=3, contact_levels=1)
    read_at_rims(model, contacts)
    return Rig(model).in_full(response.landing.down)[0]


def meshes():
    """The errors of the worst attitude and of five random ones, against a finer mesh."""
    generator = np.random.default_rng(0)
    for name in SHAPES:
        drops, errors = Drops(body := body_of(name)), []
        downs = map(tuple, unit(generator.normal(size=(5, 3))))
        for down in (drops.worst(USUAL_LAWS[0], USUAL_VELOCITY), *downs):
            response = drops.detail(down).response
            errors += list(outcomes(response) / outcomes(finer(body, response)) - 1)
        row(name, *(f"{each.min():+.1%} to {each.max():+.1%}" for each in np.transpose(errors)))


def drops_of(name):
    """For each law, the ratio and the dynamic factor as [attitude, speed, 2]."""
    body = body_of(name)
    surface = skin(body.mesh)
    downs = Attitudes(surface).typical(16)[0]
    points = np.vstack([footprint(surface, down).lowest().pads.points for down in downs])
    responses = list(
        Rig(body.model(points, contact_size=CONTACT_SIZE)).responses(downs, one_pad=True)
    )
    return {
        law.name: np.array([list(measured_factors(each, law, SPEEDS)) for each in responses])
        for law in USUAL_LAWS
    }


def fit():
    """Fits every second attitude, and tries the coefficients in use on the others."""
    drops = {name: drops_of(name) for name in SHAPES}
    for law in impact.RINGING:
        seen = np.vstack([each[law][::2].reshape(-1, 2) for each in drops.values()])
        print(law, "refitted", np.round(refit(*seen.T), 2), "in use", impact.RINGING[law])
    for name, each in drops.items():
        cells = []
        for law, coefficients in impact.RINGING.items():
            ratios, factors = each[law][1::2].reshape(-1, 2).T
            errors = impact.dynamic_factor(ratios, *coefficients) / factors - 1
            within = np.sum(np.abs(errors) <= impact.TOLERANCE)
            cells += [f"{errors.min():+.0%} to {errors.max():+.0%}", f"{within} of {len(errors)}"]
        row(name, *cells)


def prototypes():
    for shape, tonnes, parameters, measured in PROTOTYPES:
        armour = breakwall.Unit(shape, mass=1e3 * tonnes, parameters=parameters)
        ways = {}, {"down": [1, 2, 3], "contact": "hertz"}, {"down": [1, 2, 3]}
        drops = [armour.drop(velocity=1, **way) for way in ways]
        speeds = [f"{d.critical_velocity:.2f}" if d.critical_velocity else "none" for d in drops]
        row(f"{shape} {parameters or ''}", str(tonnes), measured, *speeds)
        print("  worst:", np.round(drops[0].critical_down, 3), file=sys.stderr)


def collided(shape, tonnes, hs, share):
    tables = {"sea": {"hs": hs}, "armour": {"shape": shape, "mass": 1e3 * tonnes}}
    counts = {"collision": {"rocking_share": share, "impacts": 10}}
    return breakwall.run({"format": 1} | tables | counts).collision


def percentages(found, *more):
    each = [one.probability for one in found.per_impact.values()]
    return [f"{100 * value:.2g}" for value in (*each, found.layer.low, found.layer.high, *more)]


def burcharth():
    for shape, kd, share in LAYERS:
        for tonnes in (5, 20, 45):
            hs = np.cbrt(kd * 1.5 * tonnes / 2.4) * (2400 / 1025 - 1)
            found = collided(shape, tonnes, hs, share)
            row(shape, str(tonnes), f"{hs:.1f}", *percentages(found, found.burcharth))


def sizes():
    for tonnes, hs in ((10, 6), (20, 6), (47, 6), (47, 1), (47, 0.01)):
        row(str(tonnes), str(hs), *percentages(collided("xbloc", tonnes, hs, 0.02)))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    tables = {table.__name__: table for table in (meshes, fit, prototypes, burcharth, sizes)}
    for name in sys.argv[1:] or tables:
        tables[name]()
