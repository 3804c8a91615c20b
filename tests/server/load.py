"""32 clients ask one server at once, while another keeps a runaway query going. Takes the program and the seconds."""

import json
import random
import re
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from running_server import FARM, RUNAWAY, SOURCE, Server, annotate_examples, query_path

CLIENTS = 32
Request = tuple[str, str, bytes | None]


def requests() -> list[Request]:
    queries = [file.read_text() for file in sorted((SOURCE / "data/cookbook").glob("*.rq"))]
    result: list[Request] = [
        ("GET", query_path(query) + more, None) for query in queries for more in ("", "&infer=true")
    ]
    result += [("GET", "/api/term?iri=https://example.org/farm%23Animal", None), ("GET", "/", None)]
    return result + [
        ("POST", "/annotate", text) for text in (b"Die Kuh frisst das Gras.", b"The farmer feeds the cows.")
    ]


def client(server: Server, seed: int, expected: dict[Request, str], end: float) -> list[float]:
    chance = random.Random(seed)
    times = []
    while time.monotonic() < end:
        connection = server.connect()
        for request in chance.choices(list(expected), k=5):
            start = time.monotonic()
            connection.request(*request)
            response = connection.getresponse()
            text = response.read().decode()
            assert (response.status, text) == (200, expected[request]), f"{request}: {response.status} {text[:200]}"
            times.append(time.monotonic() - start)
        connection.close()
    return times


def run_away(server: Server, end: float) -> list[float]:
    while time.monotonic() < end:
        connection = server.connect()
        connection.request("GET", query_path(RUNAWAY))
        time.sleep(min(5.0, max(0.0, end - time.monotonic())))
        connection.close()
    return []


def megabytes(server: Server) -> int:
    found = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())
    assert found
    return int(found[1]) // 1024


def measure(server: Server, seconds: float) -> None:
    replies = {request: server.send(*request) for request in requests()}
    assert all(reply.status == 200 for reply in replies.values())
    expected = {request: reply.text for request, reply in replies.items()}
    assert any(json.loads(text)["results"]["bindings"] for text in expected.values() if text.startswith('{"head"'))
    end = time.monotonic() + seconds
    with ThreadPoolExecutor(CLIENTS + 1) as pool:
        clients = [pool.submit(run_away, server, end)]
        clients += [pool.submit(client, server, seed, expected, end) for seed in range(CLIENTS)]
        memory = []
        for _ in range(6):
            time.sleep(seconds / 6)
            memory.append(megabytes(server))
        times = sorted(one for done in clients for one in done.result())
    print(
        f"endpoint-load: {len(times)} right answers in {seconds:g} s; median {times[len(times) // 2] * 1000:.0f} ms, "
        f"slowest {times[-1] * 1000:.0f} ms; memory after each sixth: {', '.join(map(str, memory))} MB"
    )


def main() -> None:
    program, seconds = sys.argv[1], float(sys.argv[2])
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder) / "examples.ttl"
        annotate_examples(program, corpus)
        server = Server(program, str(corpus), "--ontology", FARM, "-j", "2")
        try:
            measure(server, seconds)
        finally:
            status = server.stop()
        assert status == 0, f"the server ended with {status}"


if __name__ == "__main__":
    main()
