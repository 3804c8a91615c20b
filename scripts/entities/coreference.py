#!/usr/bin/env python3
"""Scores chains against LitBank's files, as the CoNLL-2012 task does: the mean F1 of MUC, B-cubed and CEAF-e.

  coreference.py tokens GOLD             one sentence a line, for `annotate --from tokens`
  coreference.py mark GOLD PARSED        PARSED with the gold mentions, each as an entity of its own
  coreference.py score FOLDER GOLD...    scores FOLDER/NAME.conllu for each GOLD, which is NAME.conll
"""

import re
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import corefud

Span = tuple[int, int, int]
Chains = list[frozenset[Span]]
Ratio = tuple[float, float]
# LitBank marks no other kinds of thing.
MARKED_TYPES = {"person", "place", "organization"}


def read_gold(path: Path) -> tuple[list[list[str]], Chains]:
    sentences: list[list[str]] = []
    chains: dict[str, set[Span]] = defaultdict(set)
    opened: dict[str, list[int]] = defaultdict(list)
    for block in path.read_text(encoding="utf-8").split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if line and not line.startswith("#")]
        for place, row in enumerate(rows):
            for opens, entity, closes in re.findall(r"(\(?)(\d+)(\)?)", row[-1]):
                if opens:
                    opened[entity].append(place)
                if closes:
                    chains[entity].add((len(sentences), opened[entity].pop(), place + 1))
        if rows:
            sentences.append([row[3] for row in rows])
    return sentences, [frozenset(chain) for chain in chains.values()]


def read_parsed(path: Path, tokens: list[list[str]]) -> list[corefud.Sentence]:
    sentences = list(corefud.read(path))
    if [len(sentence.rows) for sentence in sentences] != [len(sentence) for sentence in tokens]:
        sys.exit(f"{path}: its words are not those of the gold file")
    return sentences


def mark(gold: Path, parsed: Path) -> None:
    tokens, chains = read_gold(gold)
    sentences = read_parsed(parsed, tokens)
    brackets: dict[tuple[int, int], list[str]] = defaultdict(list)
    for number, (sentence, start, end) in enumerate(sorted(set().union(*chains))):
        brackets[sentence, start].append(f"(m{number}" + (")" if end == start + 1 else ""))
        if end > start + 1:
            brackets[sentence, end - 1].insert(0, f"m{number})")
    print("# global.Entity = eid")
    for index, one in enumerate(sentences):
        for place, row in enumerate(one.rows):
            own = "".join(brackets[index, place])
            print(*row[:9], f"Entity={own}" if own else "_", sep="\t")
        print()


def muc(key: Chains, response: Chains) -> Ratio:
    chain_of = {span: index for index, chain in enumerate(response) for span in chain}
    parts = sum(len({chain_of.get(span, span) for span in chain}) for chain in key)
    mentions = sum(map(len, key))
    return mentions - parts, mentions - len(key)


def b_cubed(key: Chains, response: Chains) -> Ratio:
    return sum(len(chain & other) ** 2 / len(chain) for chain in key for other in response), sum(map(len, key))


def best_alignment(weights: list[list[float]]) -> float:
    """The Hungarian method, for no more rows than columns."""
    columns = len(weights[0])
    row_price, column_price = [0.0] * len(weights), [0.0] * (columns + 1)
    row_of = [-1] * (columns + 1)
    for new_row in range(len(weights)):
        row_of[columns], column = new_row, columns
        slack, previous, used = [float("inf")] * columns, [columns] * columns, {columns}
        while row_of[column] >= 0:
            used.add(column)
            row = row_of[column]
            free = [other for other in range(columns) if other not in used]
            for other in free:
                cost = -weights[row][other] - row_price[row] - column_price[other]
                if cost < slack[other]:
                    slack[other], previous[other] = cost, column
            column = min(free, key=slack.__getitem__)
            step = slack[column]
            for other in used:
                row_price[row_of[other]] += step
                column_price[other] -= step
            for other in free:
                slack[other] -= step
        while column != columns:
            row_of[column], column = row_of[previous[column]], previous[column]
    return sum(weights[row][column] for column, row in enumerate(row_of[:columns]) if row >= 0)


def ceaf_e(key: Chains, response: Chains) -> Ratio:
    rows, columns = sorted((key, response), key=len)
    weights = [[2 * len(one & other) / (len(one) + len(other)) for other in columns] for one in rows]
    return best_alignment(weights) if weights else 0.0, len(key)


def report(name: str, documents: list[tuple[Chains, Chains]]) -> None:
    metrics: dict[str, Callable[[Chains, Chains], Ratio]] = {"MUC": muc, "B3": b_cubed, "CEAFe": ceaf_e}
    scores = {}
    for metric, measure in metrics.items():
        ratios = []
        for counts in [measure(*pair) for pair in documents], [measure(*reversed(pair)) for pair in documents]:
            ratios.append(sum(count[0] for count in counts) / max(sum(count[1] for count in counts), 1))
        scores[metric] = 200 * ratios[0] * ratios[1] / max(sum(ratios), 1e-9)
    scores["CoNLL"] = sum(scores.values()) / 3
    print(f"{name}:", *(f"{metric} {value:.1f}" for metric, value in scores.items()))


def score(folder: Path, golds: list[Path]) -> None:
    every, marked = [], []
    for gold in golds:
        tokens, key = read_gold(gold)
        chains: dict[tuple[str, str], set[Span]] = defaultdict(set)
        for index, sentence in enumerate(read_parsed(folder / f"{gold.stem}.conllu", tokens)):
            for mention in sentence.mentions():
                chains[mention.entity, mention.type].add((index, mention.start, mention.end))
        every.append((key, [frozenset(chain) for chain in chains.values()]))
        marked.append((key, [frozenset(chain) for (_, kind), chain in chains.items() if kind in MARKED_TYPES]))
    report("all entities", every)
    longer = [([c for c in key if len(c) > 1], [c for c in own if len(c) > 1]) for key, own in every]
    report("without singletons", longer)
    report("persons, places and organisations", marked)


def main() -> None:
    command, paths = sys.argv[1:2], [Path(argument) for argument in sys.argv[2:]]
    if command == ["tokens"] and len(paths) == 1:
        print(*(" ".join(sentence) for sentence in read_gold(paths[0])[0]), sep="\n")
    elif command == ["mark"] and len(paths) == 2:
        mark(paths[0], paths[1])
    elif command == ["score"] and len(paths) > 1:
        score(paths[0], paths[1:])
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main()
