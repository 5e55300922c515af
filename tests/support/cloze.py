"""Reads cloze text as Moodle's importer does, with no code of the exporter.

The rules are those of Moodle's multianswer question type: a backslash protects the next `}` or `#`, and `&` or `&amp;`
protects a `#` in an answer; nothing protects a tilde; entities are decoded before the backslashes go.
"""

import html
import re
from dataclasses import dataclass

_OPENING = re.compile(r"\{(\d*):([A-Z_]+):")
_NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Alternative:
    credit: float
    answer: str
    feedback: str


@dataclass
class ClozeGap:
    weight: int
    kind: str
    alternatives: list
    before: str  # the text since the previous gap

    def credit(self, response):
        """The first match wins."""
        for one in self.alternatives:
            if self.kind == "NUMERICAL":
                centre, margin = map(float, one.answer.split(":"))
                if abs(response - centre) <= margin + 1e-14 * abs(centre):
                    return one.credit
            elif response == one.answer:
                return one.credit
        return 0


def _decoded(text):
    return re.sub(r"\\([}#])", r"\1", re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), text))


def _alternative(text):
    mark = re.match(r"=|%(-?\d+)%|", text)
    answer, *feedback = re.split(r"(?<![\\&])(?<!&amp;)#", text[mark.end() :], maxsplit=1)
    credit = 1 if mark[0] == "=" else int(mark[1] or 0) / 100
    return Alternative(credit, _decoded(answer), _decoded("".join(feedback)))


def read_gaps(text):
    """Every gap, after the checks that make Moodle refuse an import."""
    gaps = []
    while opening := _OPENING.search(text):
        body, rest = re.split(r"(?<!\\)\}", text[opening.end() :], maxsplit=1)
        gap = ClozeGap(int(opening[1]), opening[2], [*map(_alternative, body.split("~"))], text[: opening.start()])
        answers = [one.answer for one in gap.alternatives]
        assert gap.weight > 0 and all(answers) and any(one.credit == 1 for one in gap.alternatives), body
        if gap.kind == "NUMERICAL":
            assert all(re.fullmatch(f"{_NUMBER}:{_NUMBER}", answer) for answer in answers), body
        else:
            assert gap.kind == "MULTICHOICE" and len(set(answers)) == len(answers) > 1, body
        gaps.append(gap)
        text = rest
    return gaps
