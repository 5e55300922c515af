"""Reading files as people save them, and writing them whole or not at all."""

import codecs
import os
import re
import time
import unicodedata
from pathlib import Path

from .errors import InputError, suggestion

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        siblings = [entry.name for entry in path.parent.glob(f"*{path.suffix}")] if path.suffix else []
        mend = suggestion(path.name, siblings) if siblings else "Check the path."
        raise InputError(f"{path}: no such file. {mend}") from None
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read ({cause}). Give the path of a readable file.") from None


def _encodings(raw: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return (encoding,)
    if raw.count(0) * 4 > len(raw):
        return ("utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be",)
    return ("utf-8", "cp1252")


def is_mostly_utf8(raw: bytes) -> bool:
    """It holds an accented letter in UTF-8, which no French text in a code page does."""
    return re.search(rb"\xc3[\x80-\xbf]|\xc2[\xb0-\xb5]", raw) is not None


def _mixed(raw: bytes) -> str:
    """UTF-8 into which some cp1252 was pasted."""
    text = raw.decode("utf-8", "surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252"), text)


def decode(raw: bytes, source: str) -> str:
    """UTF-8, UTF-16 or cp1252 text, with composed accents and plain line ends."""
    for encoding in _encodings(raw):
        try:
            text = _mixed(raw) if encoding == "cp1252" and is_mostly_utf8(raw) else raw.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return unicodedata.normalize("NFC", text)
    raise InputError(f"{source}: not text in UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def system_text(text: str) -> str:
    """An argument or a file name as text. Python keeps the bytes that the locale cannot read as lone surrogates."""
    return re.sub(
        "[\udc80-\udcff]+", lambda run: run[0].encode("utf-8", "surrogateescape").decode("utf-8", "replace"), text
    )


def _encoded(text: str) -> bytes:
    try:
        return text.encode("utf-8")
    except UnicodeEncodeError:
        return system_text(text).encode("utf-8")


def _replace(draft: Path, path: Path) -> None:
    """Windows refuses while the server, an antivirus or a file browser reads either file, which is soon over."""
    for pause in (0.02, 0.1, 0.5):
        try:
            draft.replace(path)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    draft.replace(path)


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, so that an interruption leaves the old one or the new one."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(_encoded(content) if isinstance(content, str) else content)
            _replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Check the folder and the free space, "
            "close any program that has the file open, and run the same command again."
        ) from None
