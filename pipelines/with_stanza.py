"""Fills batches of CoNLL-U with Stanza's analysis, for `program(..., persistent = yes)`.

    python3 with_stanza.py LANGUAGE
"""

import contextlib
import importlib
import sys
from collections.abc import Iterable, Iterator

Sentence = list[list[str]]  # Its lines, each split at tabs.


def batches(lines: Iterable[bytes]) -> Iterator[list[Sentence]]:
    """An empty line ends a sentence, and a second one the batch."""
    batch: list[Sentence] = []
    sentence: Sentence = []
    for line in lines:
        if line.strip():
            sentence.append(line.decode().rstrip("\n").split("\t"))
        elif sentence:
            batch.append(sentence)
            sentence = []
        elif batch:
            yield batch
            batch = []
    if batch:
        yield batch


def words(sentence: Sentence) -> Sentence:
    return [row for row in sentence if row[0].isdigit()]


def main() -> None:
    out = sys.stdout.buffer
    # Whatever a library prints must not get among the answers.
    with contextlib.redirect_stdout(sys.stderr):
        analyse = importlib.import_module("stanza").Pipeline(
            sys.argv[1], processors="tokenize,pos,lemma,depparse", tokenize_pretokenized=True, logging_level="WARN"
        )
        for batch in batches(sys.stdin.buffer):
            document = analyse([[row[1] for row in words(sentence)] for sentence in batch])
            for sentence, analysed in zip(batch, document.sentences, strict=True):
                for row, word in zip(words(sentence), analysed.words, strict=True):
                    cells = (word.lemma, word.upos, word.xpos, word.feats, word.head, word.deprel)
                    row[2:8] = ["_" if cell in (None, "") else str(cell) for cell in cells]
                out.write(("".join("\t".join(row) + "\n" for row in sentence) + "\n").encode())
            out.flush()


if __name__ == "__main__":
    main()
