#!/usr/bin/env python3
"""Round trips through `situate generate` and `situate translate`. Each command prints one line of figures, and what
failed to standard error."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

HINTS = re.compile(r" (Voice|Expletive|Apart|Capital|Guessed|Quoted)=\w+")
PREFIXES = "PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> "
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
INDIVIDUAL = "<http://www.w3.org/2002/07/owl#NamedIndividual>"


def run(command: list[str], text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{' '.join(command)}: exit {done.returncode}\n{done.stderr}")
    return done.stdout


def as_lines(sentences: list[str]) -> str:
    return "".join(sentence + "\n" for sentence in sentences)


def blocks(text: str) -> list[list[str]]:
    """Each ends with an empty line."""
    found: list[list[str]] = [[]]
    for line in text.splitlines():
        if line:
            found[-1].append(line)
        else:
            found.append([])
    return found[:-1]


def meanings(situate: str, options: list[str], sentences: list[str]) -> list[str]:
    printed = blocks(run([situate, "generate", "--meaning", *options], as_lines(sentences)))
    assert len(printed) == len(sentences)
    return [HINTS.sub("", "\n".join(block)) for block in printed]


def timed_results(situate: str, options: list[str], sentences: list[str]) -> list[tuple[list[str], float]]:
    """With the CPU time of each in milliseconds. The first includes the start of the program."""
    found: list[tuple[list[str], float]] = []
    command = [situate, "generate", *options]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdin and process.stdout
        spent = 0
        for sentence in sentences:
            print(sentence, file=process.stdin, flush=True)
            results = [line.rstrip("\n") for line in iter(process.stdout.readline, "\n") if line or sys.exit("it died")]
            before, spent = spent, int(Path(f"/proc/{process.pid}/schedstat").read_text().split()[0])
            found.append((results, (spent - before) / 1e6))
    return found


def generation(situate: str, language: str, sentences: list[str]) -> None:
    options = ["--lang", language]
    parsed = run([situate, "parse", "--json", *options], as_lines(sentences)).splitlines()
    readings = [json.loads(line)["readings"] for line in parsed]
    strict = [text for text, own in zip(sentences, readings) if any(reading["strict"] for reading in own)]
    found = timed_results(situate, options, strict)
    everything = [result for results, _ in found for result in results]
    meaning_of = dict(zip(strict + everything, meanings(situate, options, strict + everything)))
    back = first = wrong = 0
    for sentence, (results, _) in zip(strict, found):
        back += sentence in results
        first += results[:1] == [sentence]
        others = [result for result in results if meaning_of[result] != meaning_of[sentence]]
        wrong += len(others)
        if sentence not in results or others:
            print(f"{sentence} gives {others or results[:3]}", file=sys.stderr)
    times = [time for _, time in found]
    print(f"sentences {len(sentences)} strict {len(strict)} back {100 * back / len(strict):.1f}",
          f"first {100 * first / len(strict):.1f} results {len(everything)} wrong {wrong}",
          f"median {statistics.median(times):.1f} slowest {max(times):.0f}")


def translation(situate: str, options: list[str], pairs: list[list[str]]) -> None:
    """A sentence is back if it has the predications and properties that it started with."""
    there = back = same = 0
    for language in sorted({language for language, _ in pairs}):
        sentences = [text for own, text in pairs if own == language]
        forth = run([situate, "translate", "--from", language, *options], as_lines(sentences)).splitlines()
        again = run([situate, "translate", "--to", language, *options], as_lines(forth)).splitlines()
        found = meanings(situate, ["--lang", language, *options], sentences + again)
        for index, (sentence, middle, last) in enumerate(zip(sentences, forth, again, strict=True)):
            is_back = bool(last) and found[index] == found[len(sentences) + index]
            there += bool(middle)
            back += is_back
            same += last == sentence
            if not is_back:
                print(f"{sentence} -> {middle} -> {last}", file=sys.stderr)
    print(f"sentences {len(pairs)} there {there} back {back} verbatim {same}")


def facts_in(situate: str, files: list[str], properties: set[str], named: set[str]) -> list[set[tuple[str, str, str]]]:
    """Each in all the ways to describe it: a thing that the ontology does not name is known by its label or class."""
    query = PREFIXES + """SELECT ?s ?p ?o ?sl ?ol ?sc ?oc { VALUES ?p { %s } ?s ?p ?o
        OPTIONAL { ?s rdfs:label ?sl } OPTIONAL { ?o rdfs:label ?ol } OPTIONAL { ?s a ?sc } OPTIONAL { ?o a ?oc } }"""
    rows = table(situate, query % " ".join(properties), files)
    found: dict[tuple[str, str, str], set[tuple[str, str, str]]] = {}
    for s, p, o, *described in rows:
        subjects, objects = [s] if s in named else described[::2], [o] if o in named else described[1::2]
        ways = {(one, p, other) for one in subjects for other in objects if one and other}
        found.setdefault((s, p, o), set()).update(ways)
    return list(found.values())


def table(situate: str, query: str, files: list[str]) -> list[list[str]]:
    lines = run([situate, "query", "--format", "tsv", "-e", query, *files]).splitlines()
    return [line.split("\t") for line in lines[1:]]


def facts(situate: str, options: list[str], language: str, file: str) -> None:
    """Of the facts with an object property, those that annotating the sentences gives again."""
    ontology = options[options.index("--ontology") + 1]
    properties = {row[0] for row in table(situate, PREFIXES + "SELECT ?p { ?p a owl:ObjectProperty }", [ontology])}
    named = {row[0] for row in table(situate, PREFIXES + "SELECT ?i { ?i rdfs:label ?label }", [ontology])}
    text = run([situate, "generate", "--facts", file, "--lang", language, *options])
    with tempfile.NamedTemporaryFile(suffix=".ttl") as result:
        run([situate, "annotate", "-", "--from", "lines", "--lang", language, "-o", result.name, *options], text)
        found = {way for fact in facts_in(situate, [result.name], properties, named) for way in fact}
    given = facts_in(situate, [file], properties, named)
    lost = [fact for fact in given if not fact & found]
    for fact in lost:
        print("not back:", *min(fact), file=sys.stderr)
    print(f"facts {len(given)} back {100 * (1 - len(lost) / len(given)):.1f}")


def classes(situate: str, options: list[str], language: str, file: str) -> None:
    """Of the classes of things with a label, those that annotating their sentences gives again. Both commands get the
    ontology without its facts, so that a class can come from the text alone."""
    place = options.index("--ontology") + 1
    known = {row[0] for row in table(situate, PREFIXES + "SELECT ?c { ?c a owl:Class }", [options[place]])}
    named = {row[0] for row in table(situate, PREFIXES + "SELECT ?i { ?i rdfs:label ?label }", [options[place]])}
    typed = PREFIXES + "SELECT ?i ?c ?label { VALUES ?c { %s } ?i a ?c OPTIONAL { ?i rdfs:label ?label } }"
    typed %= " ".join(known)
    given = {(thing, own): label for thing, own, label in table(situate, typed, [file]) if label}
    triples = table(situate, "SELECT ?s ?p ?o { ?s ?p ?o }", [options[place]])
    things = {s for s, p, o in triples if p == TYPE and o in known}
    with tempfile.TemporaryDirectory() as folder:
        bare, said, result = (f"{folder}/{name}.ttl" for name in ("ontology", "facts", "result"))
        Path(bare).write_text(as_lines([f"{s} {p} {o} ." for s, p, o in triples if s not in things or p == LABEL] +
                                       [f"{thing} a {INDIVIDUAL} ." for thing in things]))
        Path(said).write_text(as_lines([f"{one} a {own} ; {LABEL} {label} ." for (one, own), label in given.items()]))
        options = [*options[:place], bare, *options[place + 1:], "--lang", language]
        text = run([situate, "generate", "--facts", said, *options])
        run([situate, "annotate", "-", "--from", "lines", "-o", result, *options], text)
        found = {(thing if thing in named else label, own) for thing, own, label in table(situate, typed, [result])}
    lost = [fact for fact, label in given.items() if (fact[0] if fact[0] in named else label, fact[1]) not in found]
    for fact in lost:
        print("not back:", *fact, file=sys.stderr)
    print(f"classes {len(given)} back {100 * (1 - len(lost) / len(given)):.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("situate")
    parser.add_argument("task", help="translate, or the language to generate")
    parser.add_argument("--facts", help="say these, in place of the sentences on standard input")
    parser.add_argument("--classes", action="store_true", help="of the facts, say the classes and not the properties")
    arguments, options = parser.parse_known_args()
    if arguments.facts:
        (classes if arguments.classes else facts)(arguments.situate, options, arguments.task, arguments.facts)
        return
    lines = [line.rstrip("\n") for line in sys.stdin if line.strip() and not line.startswith("#")]
    if arguments.task == "translate":
        translation(arguments.situate, options, [line.split("\t") for line in lines])
    else:
        generation(arguments.situate, arguments.task, lines)


if __name__ == "__main__":
    main()
