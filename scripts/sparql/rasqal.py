"""Times questions in Rasqal, on Redland's indexed store in memory: rasqal.py N-TRIPLES QUESTION..."""

import ctypes
import os
import signal
import sys
import time
from pathlib import Path

LIMIT = 3  # Seconds of CPU time for each question.
librdf = ctypes.CDLL("librdf.so.0")


def pointer(name: str, *arguments: object) -> ctypes.c_void_p:
    function = getattr(librdf, "librdf_" + name)
    function.restype = ctypes.c_void_p
    return ctypes.c_void_p(function(*arguments))


def answer(query: ctypes.c_void_p, model: ctypes.c_void_p) -> str:
    signal.setitimer(signal.ITIMER_PROF, LIMIT)
    start = time.process_time()
    results = pointer("query_execute", query, model)
    if not results:
        return "refused"
    rows = 0
    while not librdf.librdf_query_results_finished(results):
        rows += 1
        librdf.librdf_query_results_next(results)
    return f"{rows} rows in {1000 * (time.process_time() - start):.0f} ms"


def main(ntriples: str, *questions: str) -> None:
    world = pointer("new_world")
    librdf.librdf_world_open(world)
    storage = pointer("new_storage", world, b"hashes", b"corpus", b"hash-type='memory',index-predicates='yes'")
    model = pointer("new_model", world, storage, None)
    source = pointer("new_uri", world, Path(ntriples).resolve().as_uri().encode())
    if librdf.librdf_parser_parse_into_model(pointer("new_parser", world, b"ntriples", None, None), source, None, model):
        sys.exit(f"Redland cannot read {ntriples}")
    if not pointer("new_query", world, b"sparql11-query", None, b"ASK {}", None):
        sys.exit("Redland has no engine for SPARQL 1.1")
    for question in map(Path, questions):
        print(f"Rasqal, {question.stem}: ", end="", flush=True)
        # In a process of its own, which the timer can end.
        if os.fork() == 0:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
            query = pointer("new_query", world, b"sparql11-query", None, question.read_bytes(), None)
            print(answer(query, model), flush=True)
            os._exit(0)
        if status := os.wait()[1]:
            print(f"over {LIMIT} s" if os.WTERMSIG(status) == signal.SIGPROF else "crashes")


if __name__ == "__main__":
    main(*sys.argv[1:])
