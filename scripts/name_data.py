#!/usr/bin/env python3
"""Writes a part of the labelled names of a language, one token a line, from the outside data.

    name_data.py DATA de|en train|dev|test [FILE-STEM]

Universal NER's files are split by the number of each document, so a text and its translation are in the same part.
Train also has the sentences of data/LANGUAGE/names/labels.txt, and a copy of each sentence with other names in it.
FILE-STEM, such as en-pud, selects one file.
"""

import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Pieces of text, each with its label or none.
Sentence = list[tuple[str, str]]

LAST_DIGITS = {"train": (0, 1, 3, 4, 7), "dev": (6, 9), "test": (2, 5, 8)}


def documents(path: Path, part: str) -> Iterator[str]:
    texts = re.split(r"^(?=# newdoc)", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    for number, text in enumerate(texts):
        if text and number % 10 in LAST_DIGITS[part]:
            yield text.rstrip("\n") + "\n\n"


def unlabelled(data: Path, language: str) -> list[str]:
    if language == "de":
        return (data / "text/de-web-lines.txt").read_text(encoding="utf-8").split("\n")
    treebank = (data / "treebanks/en/train.conllu").read_text(encoding="utf-8")
    return re.findall(r"^# text = (.*)", treebank, flags=re.MULTILINE)


def model_labelled(data: Path, language: str) -> Iterator[Sentence]:
    texts = unlabelled(data, language)
    labels = Path(__file__).resolve().parent.parent / "data" / language / "names/labels.txt"
    for line in labels.read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        text = texts[int(line.split()[0]) - 1]
        sentence: Sentence = []
        done = 0
        for begin, end, label in re.findall(r"(\d+)-(\d+):(\w+)", line):
            sentence += [(text[done : int(begin)], ""), (text[int(begin) : int(end)], label)]
            done = int(end)
        sentence.append((text[done:], ""))
        if language == "de":  # Its text has spaces around most hyphens, which no writer puts there.
            sentence = [(re.sub(r"(?<![^\w]) - (?![^A-ZÄÖÜ])", "-", piece), label) for piece, label in sentence]
        yield sentence


def sentences_in(document: str) -> Iterator[Sentence]:
    for block in document.strip().split("\n\n"):
        text = block.partition("# text = ")[2].partition("\n")[0]
        sentence: Sentence = []
        done = 0
        for token, tag in re.findall(r"^\d+\t(.*?)\t(\S+)", block, flags=re.MULTILINE):
            begin = text.find(token, done)
            if begin < 0:
                break
            if tag.startswith("I-") and sentence:
                sentence[-1] = (sentence[-1][0] + text[done:begin] + token, sentence[-1][1])
            else:
                sentence += [(text[done:begin], ""), (token, tag[2:])]
            done = begin + len(token)
        else:
            yield sentence


def with_other_names(sentences: list[Sentence], language: str) -> Iterator[Sentence]:
    """Each sentence again with names from others, so that the tagger learns contexts apart from names."""
    pools: dict[tuple[str, bool], list[str]] = {}
    for sentence in sentences:
        for piece, label in sentence:
            if label and not (language == "de" and piece.endswith("s")):  # It may be a genitive.
                pools.setdefault((label, " " in piece), []).append(piece)
    chance = random.Random(1)
    for sentence in sentences:
        if any(label for _, label in sentence):
            yield [
                (chance.choice(pools[label, " " in piece]), label)
                if label == "PER" or (label and chance.random() < 0.5)
                else (piece, label)
                for piece, label in sentence
            ]


def written(sentence: Sentence) -> str:
    rows = [
        f"{token}\t{('I-' if place else 'B-') + label if label else 'O'}\n"
        for piece, label in sentence
        for place, token in enumerate(piece.split())
    ]
    return f"# newdoc\n# text = {''.join(piece for piece, _ in sentence)}\n{''.join(rows)}\n"


def main() -> None:
    if len(sys.argv) not in (4, 5) or sys.argv[3] not in LAST_DIGITS:
        sys.exit(__doc__)
    data, language, part = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
    stem = sys.argv[4] if len(sys.argv) == 5 else f"{language}-*"
    texts = [text for path in sorted((data / "entities").glob(f"{stem}.iob2")) for text in documents(path, part)]
    sys.stdout.writelines(texts)
    if part == "train":
        own = list(model_labelled(data, language))
        every = [sentence for text in texts for sentence in sentences_in(text)] + own
        sys.stdout.writelines(map(written, [*own, *with_other_names(every, language)]))


if __name__ == "__main__":
    main()
