"""Writes a run's folder: the numbers, the fields, the figures and the page."""

import json
import os
from pathlib import Path, PurePosixPath

from breakwall.analyses.keys import leaves
from breakwall.analyses.results import Results
from breakwall.report import vtu
from breakwall.report.blocks import Attachment
from breakwall.report.contents import REPORT, RESULTS, Contents, fault, gather
from breakwall.report.publish import Staging, staged


def write(results: Results, folder: str | os.PathLike[str], figures: bool = True) -> list[str]:
    """Replace the results in `folder`, all at once. Returns the problems to tell the user of.

    Without `figures` there are no images and no page. Raises `AnalysisError` if the files cannot
    be written, and the folder is then as it was.
    """
    return write_contents(results, gather(results), Path(folder), figures)


def write_contents(results: Results, contents: Contents, folder: Path, figures: bool) -> list[str]:
    numbers = f"{json.dumps(results.to_dict(), indent=1, allow_nan=False)}\n".encode()
    problems = list(contents.problems)
    if figures and not (folder / RESULTS).exists():
        # With no earlier results to keep whole, the numbers need not wait for their figures.
        with staged(folder) as staging:
            staging.add(RESULTS, numbers)
            staging.publish(spare=_files_read(results))
    with staged(folder) as staging:
        staging.add(RESULTS, numbers)
        for section in contents.sections:
            for name, field in section.fields.items():
                vtu.write(field, staging.path(name))
        for attachment in contents.blocks(Attachment):
            content = attachment.content
            staging.add(attachment.name, content.encode() if isinstance(content, str) else content)
        if figures:
            problems += _add_figures(results, contents, staging)
        return problems + staging.publish(spare=_files_read(results))


def _add_figures(results: Results, contents: Contents, staging: Staging) -> list[str]:
    from breakwall.report import page
    from breakwall.report.figures import making

    made = making.make(contents)
    for name, figure in made.items():
        if figure.image:
            staging.add(name, figure.image)
    try:
        html = page.html(results, contents, made)
    except Exception as error:
        return [*making.problems(made), f"{REPORT} could not be made: {fault(error)}"]
    staging.add(REPORT, html)
    return making.problems(made)


def _files_read(results: Results) -> set[str]:
    """A card from an earlier run is not stale if this run's case names it."""
    texts = (value for _, value in leaves(results.case) if isinstance(value, str))
    return {PurePosixPath(text.replace("\\", "/")).name for text in texts}
