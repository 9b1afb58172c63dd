"""Each public reader takes a path as text too, as a first script will give it."""

from pathlib import Path

from breakwall.calibration import read_card
from breakwall.records import read_forces, read_waves


def test_a_card():
    assert read_card(str(Path(__file__).parent / "format-1" / "card.json")).poisson == 0.2


def test_a_force_record(tmp_path):
    (path := tmp_path / "forces.csv").write_text("t [s],Fh [N/m]\n0,0\n1,5000\n2,0\n")
    assert read_forces(str(path)).horizontal.tolist() == [0, 5000, 0]


def test_a_wave_record(tmp_path):
    rows = [f"2020-01-01 {hour:02}:00,{1 + hour / 4}" for hour in range(8)]
    (path := tmp_path / "waves.csv").write_text("\n".join(["time,hs", *rows]))
    assert read_waves(str(path)).hs.max() == 2.75
