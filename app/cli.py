"""The command line. Only the parser is loaded here, so that --help and small commands start at once."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

_ENGINE_HELP = "auto: pdflatex where it works, else the embedded engine; none: no PDF (default: auto)"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See `{self.prog} --help`.\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="mecatd", description="Exercise sheets on mechanisms: one per student, marked and corrected.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str, engine: bool = False) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if engine:
            added.add_argument("--engine", default="auto", metavar="auto|latex|embedded|none", help=_ENGINE_HELP)
        return added

    demo = command("demo", "generate and grade a small example class", engine=True)
    demo.add_argument("folder", metavar="DIR", nargs="?", default="demo", help="default: ./demo")

    listing = command("list", "list the templates and the ready-made sheets")
    listing.add_argument(
        "template", metavar="TEMPLATE", nargs="?", help="show its data and questions; also a mechanism"
    )
    listing.add_argument("--json", action="store_true")

    new = command("new", "start a sheet, a mechanism file or a template")
    new.add_argument("kind", choices=("sheet", "mechanism", "template"))
    new.add_argument("path", metavar="FILE", nargs="?")
    new.add_argument("--from", dest="model", metavar="NAME", help="copy this ready-made sheet or mechanism")

    generate = command("generate", "write a sujet and a corrigé for each student, and the key", engine=True)
    generate.add_argument("sheet", metavar="SHEET", help="a sheet file, or the name of a ready-made sheet")
    generate.add_argument("--out", metavar="DIR", required=True, help="the class folder")
    who = generate.add_mutually_exclusive_group(required=True)
    who.add_argument("--roster", metavar="FILE", help="the class list: CSV, spreadsheet or plain names")
    who.add_argument("--count", metavar="N", type=int, help="N numbered sheets")
    generate.add_argument("--seed", metavar="TEXT", help="default: random, and kept in the key")
    generate.add_argument("--force", action="store_true", help="replace a key that differs; the old one is kept aside")

    grade = command("grade", "mark the answers, and write marks, corrected copies and a report", engine=True)
    grade.add_argument("folder", metavar="DIR", help="the class folder")
    grade.add_argument("answers", metavar="ANSWERS", nargs="*", help="tables or text files; default: what DIR holds")

    solve = command("solve", "analyse mechanism files", engine=True)
    solve.add_argument("files", metavar="FILE", nargs="+")
    solve.add_argument("--json", action="store_true", help="print one object a file")
    solve.add_argument("--out", metavar="DIR", help="write the worked study as LaTeX and PDF")
    solve.add_argument("--change", metavar="TEXT", help='test a change of joints, such as "L32 : rotule"')

    check = command("check", "mark one answer, or a file of them")
    check.add_argument("expected", metavar="EXPECTED", nargs="?")
    check.add_argument("answer", metavar="ANSWER", nargs="?")
    check.add_argument("--batch", metavar="FILE.jsonl", help="one JSON object a line; - for standard input")
    check.add_argument("--kind", help="integer, quantity, formula or joint; default: from EXPECTED")
    check.add_argument("--tolerance", type=float, help="relative; default: 0.01")
    check.add_argument("--json", action="store_true")

    verify = command("verify", "draw templates many times and check every variant")
    verify.add_argument("templates", metavar="TEMPLATE", nargs="*", help="names or files; default: the whole catalogue")
    verify.add_argument("--draws", metavar="N", type=int, default=30, help="default: 30")

    serve = command("serve", "let students hand in online")
    serve.add_argument("folder", metavar="DIR", help="the class folder")
    serve.add_argument("--host", metavar="H", default="127.0.0.1", help="default: 127.0.0.1, this machine only")
    serve.add_argument("--port", metavar="P", type=int, default=8000, help="default: 8000")

    export = command("export", "write every variant as Moodle questions")
    export.add_argument("folder", metavar="DIR", help="the class folder")
    export.add_argument("--moodle", metavar="FILE.xml", required=True)
    return parser


def _shield_minus(words: list[str]) -> list[str]:
    """An answer such as -7/20 is no option: a leading space tells argparse so."""
    if words[:1] != ["check"]:
        return words
    return [f" {word}" if word[:1] == "-" and word[1:2] not in ("", "-") and word != "-h" else word for word in words]


def main(argv: Sequence[str] | None = None) -> int:
    # Matrices are small and the work is already shared between processes: numpy's own threads only slow it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    parser = _parser()
    arguments = parser.parse_args(_shield_minus(list(sys.argv[1:] if argv is None else argv)))
    if arguments.version:
        from importlib.metadata import version

        print(f"mecatd {version('mecatd')}")
        return 0
    if arguments.command is None:
        parser.print_help()
        return 0
    from ..generator.errors import InputError

    try:
        return int(importlib.import_module(f".commands.{arguments.command}", __package__).run(arguments) or 0)
    except InputError as error:
        print(f"mecatd: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("mecatd: interrupted. Run the same command again to finish.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        return 141
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"mecatd: {place}{error.strerror or error}. Mend that and run the same command again.", file=sys.stderr)
        return 2
