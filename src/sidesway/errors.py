"""Errors in what the user gave, each tied to a file and line."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sidesway.frozen import frozen


@frozen
class Location:
    """A place in an input file. Line 0 means the file as a whole."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


NOWHERE = Location()


@frozen
class Problem:
    """What is wrong, and how to mend it."""

    message: str
    where: Location = NOWHERE

    def __str__(self) -> str:
        place = str(self.where)
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """The input is wrong. The command prints one problem a line and exits with 2."""

    def __init__(self, problems: str | Iterable[Problem], where: Location = NOWHERE) -> None:
        self.problems = (Problem(problems, where),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A hint to append to a message, such as "; did you mean 'length'?", or nothing."""
    from difflib import get_close_matches
    from heapq import nlargest

    by_fold = {name.casefold(): name for name in known}
    word = word.casefold()[:80]
    pairs = {word[i : i + 2] for i in range(len(word) - 1)}
    likely = nlargest(200, by_fold, key=lambda name: sum(map(name.__contains__, pairs)))  # difflib is slow on thousands
    close = get_close_matches(word, likely, n=1, cutoff=0.6)
    return f"; did you mean '{by_fold[close[0]]}'?" if close else ""


def listed(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short if they are many."""
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
