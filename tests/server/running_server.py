"""A `situate serve` of the test's own, on a free port of 127.0.0.1."""

import http.client
import json
import re
import subprocess
import urllib.parse
from dataclasses import dataclass
from email.message import Message
from pathlib import Path
from typing import Iterable

SOURCE = Path(__file__).resolve().parents[2]
FARM = str(SOURCE / "ontologies/farm.ttl")
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(STR(?c) < STR(?f) || STR(?f) < STR(?i)) }"


@dataclass
class Reply:
    status: int
    headers: Message
    text: str

    def column(self, name: str) -> list[str]:
        return [row[name]["value"] for row in json.loads(self.text)["results"]["bindings"]]


def annotate_examples(program: str, output: Path) -> None:
    command = [program, "annotate", "data/examples", "-j", "1", "--ontology", FARM, "-o", str(output)]
    subprocess.run(command, cwd=SOURCE, check=True, capture_output=True)


class Server:
    def __init__(self, program: str, *arguments: str) -> None:
        self.process = subprocess.Popen(
            [program, "serve", "--port", "0", *arguments], stderr=subprocess.PIPE, text=True
        )
        assert self.process.stderr
        for line in self.process.stderr:
            if found := re.search(r"at http://127\.0\.0\.1:(\d+)/", line):
                self.port = int(found[1])
                return
            print(line, end="")
        raise RuntimeError("the server did not start")

    def stop(self) -> int:
        self.process.terminate()
        print(self.process.communicate(timeout=60)[1], end="")
        return self.process.returncode

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def send(self, method: str, path: str, body: bytes | Iterable[bytes] | None = None, **headers: str) -> Reply:
        connection = self.connect()
        try:
            connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read().decode())
        finally:
            connection.close()

    def query(self, text: str, accept: str = "*/*", more: str = "") -> Reply:
        return self.send("GET", query_path(text) + more, Accept=accept)


def query_path(text: str) -> str:
    return "/sparql?" + urllib.parse.urlencode({"query": text})
