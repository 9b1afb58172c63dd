import io

from rich.console import Console

from breakwall.report import terminal
from breakwall.report.contents import gather


def printed(results, encoding="utf-8"):
    file = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    terminal.summary(
        results.title, gather(results), Console(file=file, width=400, color_system=None)
    )
    file.seek(0)
    return file.read()


def test_the_summary_has_the_answers_and_the_marked_table(results_of, section_of):
    text = printed(results_of(section_of()))
    for expected in ("A specimen", "2.500 MPa", "< 4.00 × 10⁻⁶", "kN/m", "258.5"):
        assert expected in text
    assert "FORM" not in text


def test_text_is_neither_markup_nor_a_control_code(results_of, section_of, hostile):
    text = printed(results_of(section_of(hostile), hostile))
    assert "\x1b" not in text
    assert text.count("[red]\\x1b[2J") == 6


def test_a_plain_terminal_still_gets_the_power_of_ten(results_of, section_of):
    assert "< 4.00 x 10^-6" in printed(results_of(section_of()), "ascii")
