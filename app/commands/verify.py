from argparse import Namespace
from functools import partial
from pathlib import Path
from statistics import fmean

from ...generator.errors import InputError
from ...generator.parallel import map_items
from ...templates.catalogue import entries, find_template
from ..progress import progress_bar
from ..verification import verify_template

_SHOWN = 5


def run(arguments: Namespace) -> int:
    if arguments.draws < 1:
        raise InputError(f"--draws {arguments.draws}: give at least 1.")
    names = arguments.templates or list(entries())
    for name in names:
        if not name.endswith(".toml"):
            find_template(name, Path.cwd())
    with progress_bar() as progress:
        results = map_items(partial(verify_template, draws=arguments.draws), names, "Verifying", progress, True)
    width = max(map(len, (*names, "template")))
    print(f"{'template':{width}}  result  distinct  copied   same answer for all")
    for result in results:
        state, distinct = "FAILED" if result.problems else "ok", f"{result.distinct}/{result.draws}"
        row = (
            f"{result.name:{width}}  {state:6}  {distinct:8}  {result.copied_mark:4.1f}/20  {' '.join(result.constant)}"
        )
        print(row.rstrip(), *(f"    {problem}" for problem in result.problems[:_SHOWN]), sep="\n")
        if len(result.problems) > _SHOWN:
            print(f"    and {len(result.problems) - _SHOWN} more")
    failed = sum(bool(result.problems) for result in results)
    copied = fmean(result.copied_mark for result in results)
    print(f"{len(results) - failed} of {len(results)} templates are sound. A neighbour's answers earn {copied:.1f}/20.")
    return int(failed > 0)
