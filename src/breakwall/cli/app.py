"""The commands, and how each way of ending becomes a message and an exit status."""

import gc
import os
import sys
from typing import Annotated

import typer

from breakwall._version import __version__
from breakwall.cli import library, run, sweep, validate
from breakwall.errors import AnalysisError, InputError

app = typer.Typer(
    help="How likely a breakwater's concrete is to fail: a leg breaking, or the wall sliding.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    run.run,
    run.calibrate,
    sweep.sweep,
    run.view,
    library.init,
    library.shapes,
    validate.validate,
):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"breakwall {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    """Exit status: 0 done, 2 bad input, 1 an analysis failed, 130 interrupted."""
    # Imports make many objects and little garbage. Looking for it less often saves a tenth.
    gc.set_threshold(100_000)
    for output in (sys.stdout, sys.stderr):
        if hasattr(output, "reconfigure"):
            output.reconfigure(errors="replace")
    try:
        app(prog_name="breakwall")
    except Exception as error:
        if os.environ.get("BREAKWALL_DEBUG"):
            raise
        from breakwall.cli.console import say

        say(f"Error: {_describe(error)}", "red")
        sys.exit(2 if isinstance(error, InputError) else 1)
    finally:
        gc.freeze()  # Spares the last search for garbage, as Python exits.


def _describe(error: Exception) -> str:
    if isinstance(error, InputError | AnalysisError):
        return str(error)
    if isinstance(error, MemoryError):
        return "the job needs more memory than this machine has free."
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'a file'}: {error.strerror}."
    return (
        f"a fault in Breakwall itself ({type(error).__name__}: {error}). Please report it with "
        "the case; BREAKWALL_DEBUG=1 shows where it arose."
    )
