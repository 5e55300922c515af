import json
from argparse import Namespace
from functools import partial
from pathlib import Path

from ...generator.errors import InputError
from ...generator.mechanism_file.changes import read_change
from ...generator.mechanism_file.reading import MechanismFile, load_mechanism
from ...generator.solver.fragility import fragilities
from ...generator.solver.repair import try_change
from ...generator.solver.structure import analyse
from ..library import MECHANISMS, find_file
from ..solve_report import Report, as_json, summary


def _report(name: str, source: MechanismFile, change: str | None) -> Report:
    structure = analyse(source.mechanism)
    try:
        trial = None if change is None else try_change(structure, read_change(change, source.mechanism))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Report(name, source, structure, fragilities(structure, typed=source.model is None), trial)


def _stems(reports: list[Report]) -> list[str]:
    """Files of one name in different folders each keep their study."""
    stems: dict[str, str] = {}
    for report in reports:
        stem = Path(report.file).stem
        names = (f"{stem}-{rank}" if rank > 1 else stem for rank in range(1, len(reports) + 1))
        name = next(name for name in names if name.casefold() not in stems)
        stems[name.casefold()] = name
    return list(stems.values())


def _write_studies(reports: list[Report], folder: Path, engine_name: str) -> list[Path]:
    from ...generator.documents.engines import choose_engine, write_documents
    from ...templates.study.document import study_document

    engine = choose_engine(engine_name)
    studies = [partial(study_document, report.source, report.structure, report.fragilities) for report in reports]
    paths = [folder / stem for stem in _stems(reports)]
    write_documents(list(zip(paths, studies, strict=True)), engine)
    return [Path(f"{path}.{'tex' if engine == 'none' else 'pdf'}") for path in paths]


def run(arguments: Namespace) -> None:
    sources = [load_mechanism(find_file(name, MECHANISMS)) for name in arguments.files]
    reports = [_report(name, source, arguments.change) for name, source in zip(arguments.files, sources, strict=True)]
    written = [] if arguments.out is None else _write_studies(reports, Path(arguments.out), arguments.engine)
    if arguments.json:
        print(*(json.dumps(as_json(report)) for report in reports), sep="\n")
    else:
        print(*map(summary, reports), sep="\n\n")
        for path in written:
            print(f"Wrote {path}")
