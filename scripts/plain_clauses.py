#!/usr/bin/env python3
"""Recombines an English treebank's subjects, verbs and objects into plain clauses, as more data for `situate train`.

    scripts/plain_clauses.py train.conllu >plain.conllu

Web text has many noun phrases that stand alone, and few clauses such as "The pump stores heat." Without these, the
tagger takes such a verb for a noun.
"""

import random
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

CLAUSES_PER_VERB = 2
PRESENT = "Mood=Ind|Number={}|Person=3|Tense=Pres|VerbForm=Fin"


@dataclass(frozen=True)
class Word:
    form: str
    lemma: str
    upos: str
    features: str
    head: int
    relation: str


def read_sentences(file: Path) -> Iterator[list[Word]]:
    for block in file.read_text(encoding="utf-8").split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines()]
        yield [Word(row[1], row[2], row[3], row[5], int(row[6]), row[7]) for row in rows if row[0].isdigit()]


def noun_phrase(words: list[Word], last: int) -> list[Word] | None:
    """The noun with the determiner, adjectives and nouns just before it, if these make a phrase in lower case."""
    first = last
    while first > 0 and words[first - 1].head == last + 1 and words[first - 1].relation in ("det", "amod", "compound"):
        first -= 1
    phrase = words[first : last + 1]
    is_whole = sum(first < word.head <= last + 1 for word in words) == len(phrase) - 1
    is_plain = all(word.form.isalpha() and word.form[1:] == word.form[1:].lower() for word in phrase)
    if words[last].upos != "NOUN" or not is_whole or not is_plain:
        return None
    return [replace(word, form=word.form.lower()) for word in phrase]


def attached(phrase: list[Word], start: int, verb: int, relation: str) -> list[Word]:
    modifiers = [replace(word, head=start + len(phrase)) for word in phrase[:-1]]
    return [*modifiers, replace(phrase[-1], head=verb, relation=relation)]


def clause(subject: list[Word], lemma: str, complement: list[Word]) -> list[Word]:
    is_plural = "Number=Plur" in subject[-1].features
    features = PRESENT.format("Plur" if is_plural else "Sing")
    place = len(subject) + 1
    words = [
        *attached(subject, 0, place, "nsubj"),
        Word(lemma if is_plural else lemma + "s", lemma, "VERB", features, 0, "root"),
        *attached(complement, place, place, "obj"),
        Word(".", ".", "PUNCT", "_", place, "punct"),
    ]
    return [replace(words[0], form=words[0].form.capitalize()), *words[1:]]


def main(treebank: Path) -> None:
    phrases: dict[str, list[list[Word]]] = {"nsubj": [], "obj": []}
    verbs: set[str] = set()
    for words in read_sentences(treebank):
        for index, word in enumerate(words):
            if word.relation in phrases and (phrase := noun_phrase(words, index)):
                phrases[word.relation].append(phrase)
            if word.relation == "obj" and words[word.head - 1].upos == "VERB":
                verbs.add(words[word.head - 1].lemma)
    chance = random.Random(1)
    # Only the verbs whose third person is the lemma and an "s".
    regular = [verb for verb in sorted(verbs - {"be", "have"}) if verb.isalpha() and verb[-1] not in "hosxyz"]
    for verb in regular * CLAUSES_PER_VERB:
        words = clause(chance.choice(phrases["nsubj"]), verb, chance.choice(phrases["obj"]))
        for number, word in enumerate(words, 1):
            columns = [number, word.form, word.lemma, word.upos, "_", word.features, word.head, word.relation, "_", "_"]
            print(*columns, sep="\t")
        print()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
