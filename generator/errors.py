"""The two ways in which work is refused: the user's input is wrong, or a template is."""

from collections.abc import Iterable


class InputError(Exception):
    """A mistake in a user's file or command. The message names the place and the mend."""


class TemplateError(InputError):
    """A mistake of a template's author, as opposed to a teacher's or a student's."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown word: the nearest known one, or else the choices."""
    import difflib

    choices = {name.casefold(): name for name in known}
    with_suffix = [name for name in choices if name.rpartition(".")[0] == word.casefold()]
    if near := with_suffix or difflib.get_close_matches(word.casefold(), choices, n=1):
        return f'Did you mean "{choices[near[0]]}"?'
    if not choices:
        return "Remove it."
    return f"Choose from: {', '.join(list(choices.values())[:40])}{', and others' * (len(choices) > 40)}."
