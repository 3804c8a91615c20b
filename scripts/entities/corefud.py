"""Reads the sentences of CoNLL-U with their mentions in CorefUD's Entity=."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Mention:
    entity: str
    type: str
    start: int
    end: int
    head: int


@dataclass
class Sentence:
    comments: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)

    def mentions(self) -> Iterator[Mention]:
        opened: dict[str, list[tuple[str, int, int]]] = {}
        for place, row in enumerate(self.rows):
            brackets = "".join(item[7:] for item in row[9].split("|") if item.startswith("Entity="))
            for opens, fields, closes in re.findall(r"(\(?)([^()]+)(\)?)", brackets):
                entity, kind, head = (fields.split("-") + ["", "1"])[:3] if "-" in fields else (fields, "", "1")
                if opens:
                    opened.setdefault(entity, []).append((kind, place, place + int(head) - 1))
                if closes:
                    kind, start, word = opened[entity].pop()
                    yield Mention(entity, kind, start, place + 1, word)


def read(path: Path) -> Iterator[Sentence]:
    for block in path.read_text(encoding="utf-8").split("\n\n"):
        sentence = Sentence()
        for line in block.split("\n"):
            if line.startswith("#"):
                sentence.comments.append(line)
            elif line.partition("\t")[0].isdigit():
                sentence.rows.append(line.split("\t"))
        if sentence.rows:
            yield sentence
