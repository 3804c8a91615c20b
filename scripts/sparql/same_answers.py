"""Compares two files of SPARQL results in JSON, in any order, with numbers by value: same_answers.py LEFT RIGHT."""

import json
import re
import sys
from collections import Counter
from pathlib import Path


def normal(term: dict[str, str]) -> str:
    if term.get("datatype", "").endswith(("#integer", "#decimal", "#double", "Integer")):
        return f"{float(term['value']):.6f}"
    # GROUP_CONCAT has no order.
    return repr((term["type"] == "uri", sorted(re.split(r", | \| ", term["value"])), term.get("xml:lang")))


def solutions(path: str) -> Counter[str]:
    results = json.loads(Path(path).read_text(encoding="utf-8"))
    if "boolean" in results:
        return Counter([str(results["boolean"])])
    return Counter(repr(sorted((name, normal(term)) for name, term in row.items())) for row in results["results"]["bindings"])


left, right = map(solutions, sys.argv[1:])
if left != right:
    sys.exit(f"only in {sys.argv[1]}: {list(left - right)[:2]}\nonly in {sys.argv[2]}: {list(right - left)[:2]}")
