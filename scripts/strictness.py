#!/usr/bin/env python3
"""Measure how broad and how strict a grammar is: strictness.py SITUATE DATA LANGUAGE [treebank split].

A sentence counts as strict if `situate parse` finds any strict reading of it. Exits 1 if a bound is missed.
"""

import csv
import json
import random
import subprocess
import sys
from pathlib import Path

SUITES = {"de": "de-textbook.tsv", "en": "en-csli.tsv"}
SHORTEST_SHUFFLED = 8


def strict(situate: str, language: str, lines: list[str], layout: str = "lines") -> list[bool]:
    command = [situate, "parse", "--json", "--lang", language, "--from", layout]
    output = subprocess.run(command, input="\n".join(lines) + "\n", stdout=subprocess.PIPE, encoding="utf-8", check=True)
    results = [any(one["strict"] for one in json.loads(line)["readings"]) for line in output.stdout.split("\n") if line]
    if len(results) != len(lines):
        sys.exit(f"{len(lines)} sentences gave {len(results)} results")
    return results


def share(results: list[bool]) -> float:
    return 100 * sum(results) / len(results)


def shuffled(sentence: str, generator: random.Random) -> str:
    """The final mark stays last, since it would give most shuffles away."""
    body = sentence.rstrip(".!?")
    words = body.split()
    generator.shuffle(words)
    return " ".join(words) + sentence[len(body) :]


def judgements(path: Path) -> tuple[list[bool], list[str]]:
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [row["grammatical"] == "1" for row in rows], [row["sentence"] for row in rows]


def main(situate: str, data: str, language: str, split: str = "tune") -> None:
    missed: list[str] = []

    def report(what: str, value: float, least: float = 0, below: float = 101) -> None:
        print(f"{language}: {value:.1f}% {what}", flush=True)
        if not least <= value < below:
            missed.append(what)

    treebank = Path(data, "treebanks", language, f"{split}.conllu").read_text(encoding="utf-8")
    sentences = [line.removeprefix("# text = ") for line in treebank.split("\n") if line.startswith("# text = ")]
    report(f"of {split} sentences are strict", share(strict(situate, language, sentences)), least=60)
    generator = random.Random(1)
    shuffles = [shuffled(one, generator) for one in sentences if len(one.split()) >= SHORTEST_SHUFFLED]
    report("of them are strict with their words shuffled", share(strict(situate, language, shuffles)), below=10)

    if language == "de":
        _, items = judgements(Path(data, "judgements", "de-agreement.tsv"))
        found = strict(situate, language, items, "tokens")
        pairs = [good and not bad for good, bad in zip(found[::2], found[1::2])]
        report("of agreement pairs are told apart", share(pairs), least=95)

    grammatical, items = judgements(Path(data, "judgements", SUITES[language]))
    found = strict(situate, language, items)
    accepted = share([one for one, good in zip(found, grammatical) if good])
    refused = share([not one for one, good in zip(found, grammatical) if not good])
    report(f"on {SUITES[language]}, the mean of {accepted:.1f}% and {refused:.1f}%", (accepted + refused) / 2, least=75)
    if missed:
        sys.exit("missed the bound: " + "; ".join(missed))


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    main(*sys.argv[1:])
