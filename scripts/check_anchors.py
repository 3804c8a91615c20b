"""Checks the NIF strings of one annotated file against that file. It shares no code with Situate.

usage: rapper -q -i turtle -o ntriples OUTPUT.ttl | python3 check_anchors.py TEXT.txt
"""

import json
import re
import sys
from collections import defaultdict
from typing import Iterable

NIF = "<http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#"
SOURCE_OFFSET = "<https://w3id.org/situate/ns#sourceOffset>"
PROPERTIES = {
    f"{NIF}{name}>": name for name in ("anchorOf", "isString", "beginIndex", "endIndex", "referenceContext")
} | {SOURCE_OFFSET: "sourceOffset"}
ESCAPE = re.compile(r"\\(?:U([0-9A-Fa-f]{8})|.)")

Strings = dict[str, dict[str, str]]


def value_of(term: str) -> str:
    """An IRI as it stands, or a literal's text. Its escapes are JSON's, but for \\UXXXXXXXX."""
    if not term.startswith('"'):
        return term
    quoted = ESCAPE.sub(lambda match: chr(int(match[1], 16)) if match[1] else match[0], term[: term.rindex('"') + 1])
    return str(json.loads(quoted, strict=False))


def read(lines: Iterable[str]) -> tuple[int, Strings]:
    strings: Strings = defaultdict(dict)
    triples = 0
    for triples, line in enumerate(lines, 1):
        subject, predicate, rest = line.split(" ", 2)
        if name := PROPERTIES.get(predicate):
            value = value_of(rest.removesuffix(" .\n"))
            if strings[subject].setdefault(name, value) != value:
                sys.exit(f"{subject} has two values for {name}")
    return triples, strings


def check(strings: Strings, text: str) -> int:
    """Returns the number of anchors."""
    joined = ""
    for offset, chunk in sorted((int(s["sourceOffset"]), s["isString"]) for s in strings.values() if "isString" in s):
        if offset != len(joined):
            sys.exit(f"a context starts at {offset}, and the one before it ends at {len(joined)}")
        joined += chunk
    if joined != text:
        sys.exit("the contexts do not add up to the file")
    for iri, string in strings.items():
        begin, end = int(string["beginIndex"]), int(string["endIndex"])
        substring = strings[string["referenceContext"]]["isString"][begin:end]
        if not iri.endswith(f"#offset_{begin}_{end}>") or len(substring) != end - begin:
            sys.exit(f"{iri} runs from {begin} to {end}")
        if string.get("anchorOf", substring) != substring:
            sys.exit(f"{iri} has the anchor {string['anchorOf']!r}, and the text has {substring!r}")
    return sum("anchorOf" in string for string in strings.values())


def main(arguments: list[str]) -> None:
    if len(arguments) != 1:
        sys.exit(__doc__)
    with open(arguments[0], encoding="utf-8-sig", newline="") as file:
        text = file.read()
    triples, strings = read(sys.stdin)
    anchors = check(strings, text)
    if anchors < len(text.split()):
        sys.exit(f"only {anchors} anchors for {len(text.split())} words")
    print(f"{triples:,} triples; all {anchors:,} anchors equal their substrings")


if __name__ == "__main__":
    main(sys.argv[1:])
