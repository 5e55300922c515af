import json
from argparse import Namespace
from functools import partial
from pathlib import Path

from ...generator.mechanism_file.reading import load_mechanism
from ..library import MECHANISMS, find_file
from ..solve_report import Report, as_json, report_on, summary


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
    reports = [report_on(name, source, arguments.change) for name, source in zip(arguments.files, sources, strict=True)]
    written = [] if arguments.out is None else _write_studies(reports, Path(arguments.out), arguments.engine)
    if arguments.json:
        print(*(json.dumps(as_json(report)) for report in reports), sep="\n")
    else:
        print(*map(summary, reports), sep="\n\n")
        for path in written:
            print(f"Wrote {path}")
