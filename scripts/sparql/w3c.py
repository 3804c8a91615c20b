"""Runs the W3C's SPARQL query tests from their manifests: w3c.py SITUATE FOLDER.

Manifests and expected results are read with Raptor and Python, so that nothing of Situate judges Situate.
"""

import csv
import io
import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
XSD = "http://www.w3.org/2001/XMLSchema#"
MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
QT = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"
RS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"
SRX = "{http://www.w3.org/2005/sparql-results#}"
REQUIRED_SHARE = 0.98
EXPLANATIONS = Path(__file__).with_name("w3c-failures.tsv")

Term = tuple[str, str, str]  # Kind, text, and language or datatype.
Row = dict[str, Term]


@dataclass
class Results:
    rows: list[Row]
    variables: set[str] | None = None
    answer: bool | None = None


def make_term(kind: str, text: str, language: str | None = None, datatype: str | None = None) -> Term:
    tag = "@" + language.lower() if language else datatype or ""
    return ("literal" if kind == "typed-literal" else kind, text, "" if tag == XSD + "string" else tag)


TERM = re.compile(r'<([^>]*)>|_:(\S+)|"((?:[^"\\]|\\.)*)"(?:@([\w-]+)|\^\^<([^>]*)>)?')


def unescape(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        code = escape[1]
        return chr(int(code[1:], 16)) if len(code) > 1 else dict(zip("tbnrf", "\t\b\n\r\f")).get(code, code)

    return re.sub(r"\\(u.{4}|U.{8}|.)", character, text)


def term_of(match: re.Match[str]) -> Term:
    if match[1] is not None:
        return make_term("uri", unescape(match[1]))
    return make_term("bnode", match[2]) if match[2] else make_term("literal", unescape(match[3]), match[4], match[5])


class Graph:
    def __init__(self, ntriples: str) -> None:
        self.triples = {tuple(map(term_of, TERM.finditer(line))) for line in ntriples.split("\n") if line}
        self.objects: dict[tuple[Term, str], list[Term]] = defaultdict(list)
        for subject, predicate, value in sorted(self.triples):
            self.objects[subject, predicate[1]].append(value)

    @staticmethod
    def read(path: Path) -> "Graph":
        syntax = "rdfxml" if path.suffix == ".rdf" else "turtle"
        return Graph(subprocess.check_output(["rapper", "-q", "-i", syntax, path.as_uri()], text=True))

    def one(self, subject: Term, predicate: str) -> Term:
        return self.objects[subject, predicate][0]

    def instances(self, kind: str) -> list[Term]:
        return [s for s, p, o in self.triples if p[1] == RDF + "type" and o[1] == kind]

    def items(self, cell: Term) -> list[Term]:
        items = []
        while cell[1] != RDF + "nil":
            items.append(self.one(cell, RDF + "first"))
            cell = self.one(cell, RDF + "rest")
        return items

    def results(self) -> Results:
        for table in self.instances(RS + "ResultSet"):
            for answer in self.objects[table, RS + "boolean"]:
                return Results([], answer=answer[1] == "true")
            solutions = self.objects[table, RS + "solution"]
            solutions.sort(key=lambda solution: [int(index[1]) for index in self.objects[solution, RS + "index"]])
            bindings = [self.objects[solution, RS + "binding"] for solution in solutions]
            rows = [{self.one(b, RS + "variable")[1]: self.one(b, RS + "value") for b in row} for row in bindings]
            return Results(rows, {name[1] for name in self.objects[table, RS + "resultVariable"]})
        return Results([dict(zip("spo", triple)) for triple in self.triples])


def read_xml(text: str) -> Results:
    root = ElementTree.fromstring(text)
    if (answer := root.findtext(SRX + "boolean")) is not None:
        return Results([], answer=answer.strip() == "true")

    def term(node: ElementTree.Element) -> Term:
        language = node.get("{http://www.w3.org/XML/1998/namespace}lang")
        return make_term(node.tag.removeprefix(SRX), node.text or "", language, node.get("datatype"))

    rows = [{cell.attrib["name"]: term(cell[0]) for cell in row} for row in root.iter(SRX + "result")]
    return Results(rows, {variable.attrib["name"] for variable in root.iter(SRX + "variable")})


def read_json(text: str) -> Results:
    root = json.loads(text)
    if "boolean" in root:
        return Results([], answer=root["boolean"])
    rows = [
        {name: make_term(t["type"], t["value"], t.get("xml:lang"), t.get("datatype")) for name, t in row.items()}
        for row in root["results"]["bindings"]
    ]
    return Results(rows, set(root["head"]["vars"]))


def read_tsv(text: str) -> Results:
    def term(cell: str) -> Term:
        if match := TERM.fullmatch(cell):
            return term_of(match)
        kind = "boolean" if cell.isalpha() else "double" if "e" in cell.lower() else "decimal" if "." in cell else "integer"
        return make_term("literal", cell, None, XSD + kind)

    names, *lines = [line.split("\t") for line in text.splitlines()]
    rows = [{name[1:]: term(cell) for name, cell in zip(names, line) if cell} for line in lines]
    return Results(rows, {name[1:] for name in names})


def read_csv(text: str) -> Results:
    names, *lines = csv.reader(io.StringIO(text))
    rows = [{n: make_term("bnode" if c.startswith("_:") else "literal", c) for n, c in zip(names, line)} for line in lines]
    return Results(rows, set(names))


READERS: dict[str, tuple[str, Callable[[str], Results]]] = {
    ".srx": ("xml", read_xml),
    ".srj": ("json", read_json),
    ".tsv": ("tsv", read_tsv),
    ".csv": ("csv", read_csv),
}


def by_value(rows: list[Row]) -> list[Row]:
    """The standard does not fix how a computed number is spelled, and the suite spells "2.0" as "2" too."""

    def normal(term: Term) -> Term:
        try:
            is_number = term[2].removeprefix(XSD) in ("integer", "decimal", "float", "double")
            return (term[0], str(Decimal(term[1]).normalize()), term[2]) if is_number else term
        except InvalidOperation:
            return term

    return [{name: normal(term) for name, term in row.items()} for row in rows]


def shape(row: Row) -> tuple[tuple[str, Term], ...]:
    return tuple(sorted((name, ("bnode", "", "") if term[0] == "bnode" else term) for name, term in row.items()))


def same_rows(expected: list[Row], actual: list[Row], ordered: bool) -> bool:
    """Equal but for the labels of blank nodes."""

    def pair_up(rest: list[Row], candidates: list[Row], labels: set[tuple[str, str]]) -> bool:
        if not rest:
            return True
        for at, candidate in enumerate(candidates[:1] if ordered else candidates):
            if shape(candidate) != shape(rest[0]):
                continue
            more = labels | {(term[1], candidate[name][1]) for name, term in rest[0].items() if term[0] == "bnode"}
            one_to_one = len(more) == len({left for left, _ in more}) == len({right for _, right in more})
            if one_to_one and pair_up(rest[1:], candidates[:at] + candidates[at + 1 :], more):
                return True
        return False

    return Counter(map(shape, expected)) == Counter(map(shape, actual)) and pair_up(expected, actual, set())


def path_of(iri: Term) -> Path:
    return Path(unquote(iri[1].removeprefix("file://")))


class Runner:
    def __init__(self, situate: str) -> None:
        self.situate = situate
        self.respelled = 0

    def query(self, query: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
        command = [self.situate, "query", "-f", str(query), "--default-graph", "unnamed", "/dev/null", *arguments]
        return subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)

    def syntax(self, query: Path, is_legal: bool) -> str | None:
        outcome = self.query(query)
        if is_legal:
            return None if outcome.returncode == 0 else "refused: " + outcome.stderr.split("\n")[0]
        return None if outcome.returncode == 1 and outcome.stderr.endswith("^\n") else "no syntax error is reported"

    def evaluation(self, manifest: Graph, test: Term) -> str | None:
        action = manifest.one(test, MF + "action")
        query = path_of(manifest.one(action, QT + "query"))
        text = re.sub(r"(?m)^\s*#.*", "", query.read_text())
        # FROM opens nothing, so the files that it names are passed.
        graphs = {path_of(graph) for graph in manifest.objects[action, QT + "graphData"]}
        graphs |= {query.parent / name for name in re.findall(r"(?i)FROM\s+(?:NAMED\s+)?<([^>]*)>", text)}
        arguments = [str(path_of(data)) for data in manifest.objects[action, QT + "data"]]
        arguments += [f"--graph={graph}" for graph in sorted(graphs)]

        result = path_of(manifest.one(test, MF + "result"))
        form, read = READERS.get(result.suffix, ("ntriples", lambda triples: Graph(triples).results()))
        expected = read(result.read_text()) if result.suffix in READERS else Graph.read(result).results()
        outcome = self.query(query, *arguments, "--format", form)
        if outcome.returncode != 0:
            return "failed: " + outcome.stderr.split("\n")[0]
        actual = read(outcome.stdout)
        if (expected.answer, expected.variables) != (actual.answer, actual.variables):
            return f"expected {expected.variables or expected.answer}, found {actual.variables or actual.answer}"
        if manifest.objects[test, MF + "resultCardinality"]:
            for results in (expected, actual):
                results.rows = list({tuple(sorted(row.items())): row for row in results.rows}.values())
        ordered = expected.variables is not None and bool(re.search(r"(?i)ORDER\s+BY[^}]*$", text))
        if same_rows(expected.rows, actual.rows, ordered):
            return None
        wanted, found = by_value(expected.rows), by_value(actual.rows)
        if same_rows(wanted, found, ordered):
            self.respelled += 1
            return None
        missing = list(Counter(map(shape, wanted)) - Counter(map(shape, found)))
        extra = list(Counter(map(shape, found)) - Counter(map(shape, wanted)))
        return f"missing {missing[:1]}, extra {extra[:1]}" if missing or extra else "the order or the blank nodes differ"


def main(situate: str, folder: str) -> int:
    runner = Runner(situate)
    explanations = dict(line.split("\t") for line in EXPLANATIONS.read_text().splitlines() if not line.startswith("#"))
    total: Counter[str] = Counter()
    passed: Counter[str] = Counter()
    unexplained = 0
    for path in sorted(Path(folder).resolve().glob("*/*/manifest.ttl")):
        manifest = Graph.read(path)
        for test in manifest.items(manifest.one(manifest.instances(MF + "Manifest")[0], MF + "entries")):
            kind = manifest.one(test, RDF + "type")[1]
            group = path.parts[-3] + (" syntax" if "Syntax" in kind else " evaluation")
            try:
                if "Syntax" in kind:
                    fault = runner.syntax(path_of(manifest.one(test, MF + "action")), "Positive" in kind)
                else:
                    fault = runner.evaluation(manifest, test)
            except FileNotFoundError as error:
                fault = f"the suite lacks {Path(error.filename).name}"
            total[group] += 1
            passed[group] += fault is None
            if fault is not None:
                name = f"{path.parts[-3]}/{path.parts[-2]}/{test[1].split('#')[-1]}"
                unexplained += name not in explanations
                print(f"fails: {name}: {explanations.get(name, 'NOT EXPLAINED: ' + fault)}")
    for group in sorted(total):
        print(f"{group}: {passed[group]} of {total[group]}")
    share = passed.total() / total.total()
    print(f"W3C: {passed.total()} of {total.total()} pass ({share:.1%}); {runner.respelled} of them spell a number otherwise")
    return 0 if share >= REQUIRED_SHARE and unexplained == 0 else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
