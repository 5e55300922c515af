"""People's names, compared whatever their order, case, accents and hyphens."""

import re
import unicodedata

_UNACCENTED = str.maketrans(
    {"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "þ": "th", "ʼ": "'"}
)


def fold(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).translate(_UNACCENTED)


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))


def name_key(name: str) -> str:
    return " ".join(sorted(words_of(name))) or name


def run_together(name: str) -> set[str]:
    """The name with no spaces, from each of its words on: Le Gall Anne also answers to Anne Legall."""
    words = words_of(name)
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}
