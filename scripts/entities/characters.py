#!/usr/bin/env python3
"""Scores the characters of tales against lists.

  characters.py tales LISTS BOOK         the listed tales of a book, each under its heading
  characters.py score LISTS CONLLU [-v]  scores what `annotate --pipeline characters` made of that; -v lists the errors

A line of LISTS has a tale's heading and then its characters, with tabs between them. A character is the words that the
tale calls it by, in lower case, with / between them. A character that was found goes by the word that most of its
mentions have as their head, pronouns apart. Each can match one listed character, so one that is found twice is
an error.
"""

import re
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import corefud

HEADING = re.compile(r"^(?:\d+a?\. \S.{0,80}|[A-Z][A-Z ,'’.\[\]-]+)$", re.MULTILINE)


@dataclass(frozen=True)
class Character:
    words: set[str]  # The form and the lemma that it goes by.
    reason: str


def read_lists(path: Path) -> dict[str, list[set[str]]]:
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"]
    return {row[0]: [set(cell.split("/")) for cell in row[1:]] for row in rows}


def print_tales(headings: list[str], book: str) -> None:
    for heading in headings:
        start = book.index(heading + "\n")
        end = HEADING.search(book, start + len(heading))
        print(book[start : end.start() if end else None], end="")


def found_characters(headings: list[str], path: Path) -> dict[str, list[Character]]:
    """A character belongs to the tale that mentions it, since it can be reported at the next heading."""
    by_letters = {re.sub(r"\s", "", heading): heading for heading in headings}
    words: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    tales: dict[str, str] = {}
    reasons: dict[str, str] = {}
    tale = ""
    for sentence in corefud.read(path):
        for comment in sentence.comments:
            if comment.startswith("# text = "):
                tale = by_letters.get(re.sub(r"\s", "", comment[9:]), tale)
            elif comment.startswith("# character = "):
                entity, _, reason = comment[14:].partition(" | ")
                reasons[entity] = reason
        for mention in sentence.mentions():
            tales[mention.entity] = tale
            row = sentence.rows[mention.head]
            if row[3] not in ("PRON", "DET"):
                words[mention.entity][row[1].lower(), row[2].lower()] += 1
    found: dict[str, list[Character]] = {heading: [] for heading in headings}
    for entity, reason in reasons.items():
        usual = {word for pair, _ in words[entity].most_common(1) for word in pair}
        found[tales[entity]].append(Character(usual, reason))
    return found


def match(found: list[set[str]], listed: list[set[str]]) -> dict[int, int]:
    """A largest matching, from listed characters to found ones."""
    partner: dict[int, int] = {}

    def place(own: int, tried: set[int]) -> bool:
        for other, words in enumerate(listed):
            if other not in tried and words & found[own]:
                tried.add(other)
                if other not in partner or place(partner[other], tried):
                    partner[other] = own
                    return True
        return False

    for own in range(len(found)):
        place(own, set())
    return partner


def score(lists: dict[str, list[set[str]]], path: Path, verbose: bool) -> None:
    right = found_count = listed_count = 0
    for tale, cast in found_characters(list(lists), path).items():
        found = [character.words for character in cast]
        pairs = match(found, lists[tale])
        right += len(pairs)
        found_count += len(found)
        listed_count += len(lists[tale])
        if verbose:
            wrong = [max(words, default="?") for own, words in enumerate(found) if own not in pairs.values()]
            missed = ["/".join(sorted(words)) for other, words in enumerate(lists[tale]) if other not in pairs]
            print(f"{tale}: {len(pairs)} right; wrong: {' '.join(wrong)}; missed: {' '.join(missed)}")
    print(
        f"tales {len(lists)} listed {listed_count} found {found_count} right {right}",
        f"precision {100 * right / max(found_count, 1):.1f} recall {100 * right / listed_count:.1f}",
        f"F1 {200 * right / (found_count + listed_count):.1f}",
    )


def main() -> None:
    if len(sys.argv) < 4 or sys.argv[1] not in ("tales", "score"):
        sys.exit(__doc__)
    lists = read_lists(Path(sys.argv[2]))
    if sys.argv[1] == "tales":
        print_tales(list(lists), Path(sys.argv[3]).read_text(encoding="utf-8"))
    else:
        score(lists, Path(sys.argv[3]), "-v" in sys.argv[4:])


if __name__ == "__main__":
    main()
