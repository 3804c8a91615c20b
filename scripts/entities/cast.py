#!/usr/bin/env python3
"""Learns the defaults that choose a story's cast, by logistic regression. `learn-cast` runs it.

  cast.py LISTS CONLLU [LISTS CONLLU ...]

Each CONLLU has every candidate as a character, with its attributes. A candidate counts as right if it adds a listed
character to those of the more prominent ones. The defaults go to standard output, and their F1 under cross-validation
to standard error.
"""

import math
import random
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import characters

# The attributes of each kind of premise. "life" is `sort` in three classes.
TEMPLATES = (
    "deed life; life known; sort; form; function; noun; size; origin; verb; nouns; speeches; actions; "
    "pronoun_speeches; pronoun_actions; double; double later; double noun; group; story"
)
LIFE = {"sort:person": "sort:{person, animal}", "sort:animal": "sort:{person, animal}", "sort:unknown": "sort:unknown"}
LIFELESS = "sort:{group, place, thing, abstract}"
ALWAYS = ""
ROUNDS = 20
FOLDS = 5
# F1 is greatest if a candidate is taken whose probability is half of that F1.
THRESHOLD = math.log(0.4 / 0.6)
HEADER = """% The defaults that choose the characters of a story when it ends. docs/entities.md lists the attributes.
% scripts/entities/learn-cast writes this file, from model-labelled lists of the characters of Grimm's tales.
"""


@dataclass(frozen=True)
class Tale:
    listed: list[set[str]]
    found: list[characters.Character]


def premises(reason: str) -> list[str]:
    traits = {trait.partition(":")[0]: trait for trait in reason.rpartition(" | ")[2].split(" & ")}
    traits["life"] = LIFE.get(traits["sort"], LIFELESS)
    templates = [template.split() for template in TEMPLATES.split("; ")]
    return [ALWAYS] + [" & ".join(traits[name] for name in names) for names in templates if traits.keys() >= set(names)]


def learn(tales: list[Tale]) -> dict[str, float]:
    """AdaGrad, with a standard normal prior on each weight. The result is the mean over the rounds."""
    examples = []
    for tale in tales:
        right = characters.match([one.words for one in tale.found], tale.listed).values()
        examples += [(premises(one.reason), rank in right) for rank, one in enumerate(tale.found)]
    counts = Counter(premise for seen, _ in examples for premise in seen)
    weights = dict.fromkeys(counts, 0.0)
    squares: dict[str, float] = defaultdict(lambda: 0.1)
    means = dict(weights)
    shuffler = random.Random(1)
    for _ in range(ROUNDS):
        shuffler.shuffle(examples)
        for seen, is_right in examples:
            error = 1 / (1 + math.exp(-sum(weights[premise] for premise in seen))) - is_right
            for premise in seen:
                slope = error + weights[premise] / counts[premise]
                squares[premise] += slope * slope
                weights[premise] -= 0.25 * slope / math.sqrt(squares[premise])
        for premise, weight in weights.items():
            means[premise] += weight / ROUNDS
    return means


def cross_validate(tales: list[Tale]) -> float:
    right = total = 0
    for fold in range(FOLDS):
        weights = learn([tale for number, tale in enumerate(tales) if number % FOLDS != fold])
        for tale in tales[fold::FOLDS]:
            sums = [sum(weights.get(premise, 0) for premise in premises(one.reason)) for one in tale.found]
            cast = [one.words for one, weight in zip(tale.found, sums, strict=True) if weight > THRESHOLD]
            right += len(characters.match(cast, tale.listed))
            total += len(cast) + len(tale.listed)
    return 200 * right / total


def as_defaults(weights: dict[str, float]) -> str:
    # Each candidate has one deed. With the lightest at zero, the deed is mostly the reason that a character is given.
    least = min(weight for premise, weight in weights.items() if premise.startswith("deed:"))
    lines = [HEADER]
    for premise, weight in sorted(weights.items()):
        if premise == ALWAYS:
            weight += least - THRESHOLD
        elif premise.startswith("deed:"):
            weight -= least
        verdict, opposite = ("yes", "no") if weight > 0 else ("no", "yes")
        if abs(weight) >= 0.05:
            lines.append(f"{premise or 'cast:' + opposite} ~>{abs(weight):.2f} cast:{verdict}.")
    return "\n".join(lines)


def main() -> None:
    if len(sys.argv) < 3 or len(sys.argv) % 2 == 0:
        sys.exit(__doc__)
    tales = []
    for lists_file, conllu in zip(sys.argv[1::2], sys.argv[2::2], strict=True):
        lists = characters.read_lists(Path(lists_file))
        found = characters.found_characters(list(lists), Path(conllu))
        # One that a long tale has forgotten before its end is no candidate.
        tales += [Tale(lists[tale], [one for one in found[tale] if " | " in one.reason]) for tale in lists]
    print(f"tales {len(tales)} cross-validated F1 {cross_validate(tales):.1f}", file=sys.stderr)
    print(as_defaults(learn(tales)))


if __name__ == "__main__":
    main()
