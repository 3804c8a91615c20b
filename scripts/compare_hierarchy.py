"""Compares the hierarchy of `situate import --hierarchy`, on standard input, with a reasoner's.

The argument is the reasoner's hierarchy in OWL/XML or in functional syntax with one prefix. Prints how many
subsumptions between different classes are in both, only in ours, and only in the reasoner's.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

OWL = "http://www.w3.org/2002/07/owl#"
Axiom = tuple[str, list[str]]  # "SubClassOf" or "EquivalentClasses", and the classes.


def from_ntriples(lines: Iterable[str]) -> Iterator[Axiom]:
    for line in lines:
        subject, predicate, other = re.findall(r"<([^>]*)>", line)
        yield "SubClassOf" if predicate.endswith("subClassOf") else "EquivalentClasses", [subject, other]


def from_reasoner(text: str) -> Iterator[Axiom]:
    if text.lstrip().startswith("<"):
        for element in ElementTree.fromstring(text):
            names = [part.get("IRI") or part.get("abbreviatedIRI", "").replace("owl:", OWL) for part in element]
            yield element.tag.rpartition("}")[2], names
        return
    prefix = re.findall(r"Prefix\(:=<(.*)>\)", text)[0]
    for kind, operands in re.findall(r"(SubClassOf|EquivalentClasses)\(([^)]*)\)", text):
        yield kind, [prefix + name[1:] if name[0] == ":" else name.replace("owl:", OWL) for name in operands.split()]


def subsumptions(axioms: Iterable[Axiom]) -> set[tuple[str, str]]:
    parents: defaultdict[str, set[str]] = defaultdict(set)
    for kind, names in axioms:
        if kind == "SubClassOf":
            parents[names[0]].add(names[1])
        elif kind == "EquivalentClasses":
            for name in names:
                parents[name].update(names)
    pairs: set[tuple[str, str]] = set()
    for name in set(parents) - {OWL + "Nothing"}:
        above: set[str] = set()
        waiting = [name]
        while waiting:
            new = parents.get(waiting.pop(), set()) - above
            above |= new
            waiting.extend(new)
        # An empty class is below every other, which counts as one subsumption.
        if OWL + "Nothing" in above:
            above = {OWL + "Nothing"}
        pairs.update((name, parent) for parent in above - {name, OWL + "Thing"})
    return pairs


def main() -> None:
    ours = subsumptions(from_ntriples(sys.stdin))
    theirs = subsumptions(from_reasoner(Path(sys.argv[1]).read_text(encoding="utf-8")))
    for low, high in sorted(ours - theirs)[:10]:
        print(f"not expected: {low} below {high}", file=sys.stderr)
    print(len(ours & theirs), len(ours - theirs), len(theirs - ours))


if __name__ == "__main__":
    main()
