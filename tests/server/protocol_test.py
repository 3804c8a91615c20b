"""The routes of `situate serve`, over HTTP. Takes the program's path."""

import json
import select
import subprocess
import sys
import tempfile
import unittest
import urllib.parse
from pathlib import Path

import SPARQLWrapper  # type: ignore
from running_server import FARM, RUNAWAY, SOURCE, Server, annotate_examples, query_path

PROGRAM = sys.argv.pop(1)
FORM = "application/x-www-form-urlencoded"
VERBS = 'SELECT DISTINCT ?verb { [] sit:upos "VERB" ; sit:lemma ?verb } ORDER BY ?verb'
TEXTS = "CONSTRUCT WHERE { ?context a nif:Context ; nif:isString ?text ; nif:endIndex ?end }"
folder = tempfile.TemporaryDirectory()
corpus = Path(folder.name) / "examples.trig"


def run(*arguments: str, given: str = "") -> str:
    return subprocess.run([PROGRAM, *arguments], input=given.encode(), check=True, capture_output=True).stdout.decode()


def setUpModule() -> None:
    annotate_examples(PROGRAM, corpus)


class Served(unittest.TestCase):
    options: list[str]
    server: Server

    @classmethod
    def setUpClass(cls) -> None:
        cls.server = Server(PROGRAM, str(corpus), "--ontology", FARM, "-j", "1", *cls.options)

    @classmethod
    def tearDownClass(cls) -> None:
        assert cls.server.stop() == 0


class Protocol(Served):
    options = ["--allow-origin", "https://friend.example/", "--max-answer", "1", "--timeout", "120"]

    def test_each_way_to_ask_gives_the_answer_of_the_command_line(self) -> None:
        expected = run("query", "-e", VERBS, "--format", "json", str(corpus))
        self.assertIn("fressen", expected)
        long = VERBS + " #" + "x" * 20_000
        form = urllib.parse.urlencode({"query": long}).encode()
        self.assertEqual(self.server.query(long).text, expected)
        self.assertEqual(
            self.server.send("POST", "/sparql", form, Content_Type=FORM + "; charset=UTF-8").text, expected
        )
        direct = self.server.send("POST", "/sparql", long.encode(), Content_Type="application/sparql-query")
        self.assertEqual(direct.text, expected)

    def test_sparqlwrapper_asks_unchanged(self) -> None:
        client = SPARQLWrapper.SPARQLWrapper(f"http://127.0.0.1:{self.server.port}/sparql")
        verbs = self.server.query(VERBS).column("verb")
        client.setQuery(VERBS)
        self.assertEqual(
            [node.firstChild.data for node in client.queryAndConvert().getElementsByTagName("literal")], verbs
        )
        client.setQuery(TEXTS)
        texts = {str(value) for value in client.queryAndConvert().objects()}
        self.assertIn((SOURCE / "data/examples/maerchen.txt").read_text(), texts)
        client.setReturnFormat(SPARQLWrapper.JSON)
        client.setMethod(SPARQLWrapper.POST)
        client.setQuery(VERBS)
        self.assertEqual([row["verb"]["value"] for row in client.queryAndConvert()["results"]["bindings"]], verbs)
        client.setQuery('ASK { [] sit:lemma "Müller" }')
        self.assertTrue(client.queryAndConvert()["boolean"])
        client.setQuery("SELECT {")
        self.assertRaises(SPARQLWrapper.SPARQLExceptions.QueryBadFormed, client.query)

    def test_formats(self) -> None:
        formula = 'SELECT ("=1+1" AS ?x) {}'
        self.assertEqual(self.server.query(formula, "text/csv").text, "x\r\n=1+1\r\n")
        self.assertEqual(self.server.query(formula, "text/csv", "&spreadsheet=true").text, "x\r\n'=1+1\r\n")
        self.assertEqual(self.server.query(TEXTS).headers.get_content_type(), "text/turtle")
        self.assertEqual(self.server.query(formula, "image/png").status, 406)
        self.assertIn("sd:endpoint", self.server.send("GET", "/sparql").text)

    def test_graphs_and_inference(self) -> None:
        names = "SELECT ?name { [] a sit:Document ; sit:name ?name }"
        one = "&default-graph-uri=https://w3id.org/situate/text/data/examples/farm.txt"
        self.assertEqual(self.server.query(names, more=one).column("name"), ["data/examples/farm.txt"])
        animals = "SELECT ?x { ?x a <https://example.org/farm#Animal> }"
        self.assertEqual(self.server.query(animals).column("x"), [])
        self.assertGreater(len(self.server.query(animals, more="&infer=true").column("x")), 2)

    def test_wrong_requests(self) -> None:
        send = self.server.send
        self.assertIn("query:2:3", self.server.query("SELECT *\n{ ) }").text)
        for status, reply in [
            (400, self.server.query("SELECT")),
            (400, self.server.query("ASK {}", more="&query=ASK%7B%7D")),
            (400, send("GET", "/sparql?query=%FF")),
            (400, self.server.query("ASK " + "{" * 5000)),
            (403, send("POST", "/sparql", b"update=CLEAR+ALL", Content_Type=FORM)),
            (403, send("POST", "/sparql", b"CLEAR ALL", Content_Type="application/sparql-update")),
            (403, self.server.query(f"ASK {{ SERVICE <http://127.0.0.1:{self.server.port}/sparql> {{ ?s ?p ?o }} }}")),
            (405, send("DELETE", "/sparql")),
            (405, send("GET", "/annotate")),
            (415, send("POST", "/sparql", b"ASK {}", Content_Type="text/plain")),
            (415, send("POST", "/annotate", b"x", Content_Type="image/png")),
            (400, send("POST", "/annotate?lang=xx", b"x")),
            (400, send("POST", "/annotate?readings=many", b"x")),
        ]:
            self.assertEqual(reply.status, status, reply.text)

    def test_sizes(self) -> None:
        large = b"a " * 600_000
        self.assertEqual(self.server.send("POST", "/annotate", large).status, 413)
        self.assertEqual(self.server.send("POST", "/annotate", iter([large])).status, 413)
        self.assertEqual(self.server.query("#" * 60_000).status, 414)
        self.assertEqual(self.server.query("SELECT * { ?a ?b ?c . ?d ?e ?f }").status, 507)
        self.assertEqual(self.server.query("CONSTRUCT { ?a ?b ?f } { ?a ?b ?c . ?d ?e ?f }").status, 507)

    def test_host_and_origin(self) -> None:
        ask = query_path("ASK {}")
        self.assertEqual(self.server.send("GET", ask, Host="other.example").status, 403)
        self.assertEqual(self.server.send("POST", "/annotate", b"x", Origin="https://other.example").status, 403)
        self.assertIsNone(self.server.send("GET", ask).headers["Access-Control-Allow-Origin"])
        invited = self.server.send("OPTIONS", "/sparql", Origin="https://friend.example")
        self.assertEqual(
            (invited.status, invited.headers["Access-Control-Allow-Origin"]), (204, "https://friend.example")
        )

    def test_no_route_reads_a_path(self) -> None:
        own = Path(folder.name) / "own.ttl"
        own.write_text("<urn:a> <urn:b> 'Zebrafink' .")
        for path in [str(own), f"/../..{own}", f"/api/passage?document=file://{own}"]:
            self.assertEqual(self.server.send("GET", path).status, 404)
        self.assertEqual(self.server.query(f"SELECT ?o FROM <file://{own}> {{ ?s ?p ?o }}").column("o"), [])
        self.assertNotIn("Zebrafink", self.server.send("POST", f"/annotate?name={own}", b"Ja.").text)
        self.assertEqual(self.server.send("POST", f"/annotate?lang={SOURCE}/data/paper", b"Ja.").status, 400)

    def test_annotate_gives_the_bytes_of_the_command_line(self) -> None:
        text = "Die Bäuerin füttert die Kühe.\r\nSie fressen 100 % Heu & Gras."
        expected = run("annotate", "--ontology", FARM, given=text)
        self.assertIn("farm#feeds", expected)
        send = self.server.send
        self.assertEqual(send("POST", "/annotate", text.encode(), Content_Type=FORM).text, expected)
        self.assertEqual(
            send("POST", "/annotate", text.encode("latin1"), Content_Type="text/plain; charset=latin1").text, expected
        )
        form = urllib.parse.urlencode({"input": text}).encode()
        self.assertEqual(send("POST", "/annotate", form, Content_Type=FORM).text, expected)
        self.assertIn("\tcow\tNOUN\t", send("POST", "/annotate?lang=en", b"Cows eat.", Accept="text/x-conllu").text)

    def test_the_page_shows_the_rows_of_the_endpoint(self) -> None:
        queries = [file.read_text() for file in sorted((SOURCE / "data/cookbook").glob("*.rq"))]
        for query in [*queries, VERBS + " LIMIT 5 OFFSET 3", VERBS + " LIMIT 0"]:
            if "sit:" not in query or "CONSTRUCT" in query:
                continue
            results = json.loads(self.server.query(query).text)
            rows = [
                [row.get(name, {}).get("value") for name in results["head"]["vars"]]
                for row in results["results"]["bindings"]
            ]
            page = json.loads(
                self.server.send("POST", "/api/query", query.encode(), Content_Type="application/sparql-query").text
            )
            self.assertEqual(
                [[cell and cell["text"] for cell in row["cells"]] for row in page["rows"]], rows[:50], query
            )
            self.assertEqual(page["has_more"], len(rows) > 50)

    def test_a_runaway_query_blocks_no_other(self) -> None:
        runaway = self.server.connect()
        runaway.request("GET", query_path(RUNAWAY))
        for _ in range(5):
            self.assertEqual(self.server.query("ASK {}").status, 200)
        self.assertEqual(select.select([runaway.sock], [], [], 0)[0], [], "it is still running")
        runaway.close()


class OneSeat(Served):
    options = ["--lang", "en", "--max-queries", "1", "--timeout", "1.5"]

    def test_time_and_seats_run_out(self) -> None:
        both = [self.server.connect(), self.server.connect()]
        for connection in both:
            connection.request("GET", query_path(RUNAWAY))
        replies = {reply.status: reply for reply in (connection.getresponse() for connection in both)}
        self.assertEqual(sorted(replies), [503, 504])
        self.assertTrue(replies[503].headers["Retry-After"])
        for connection in both:
            connection.close()

    def test_a_long_text_runs_out_of_time(self) -> None:
        text = (SOURCE / "data/examples/tale.txt").read_bytes() * 3000
        self.assertEqual(self.server.send("POST", "/annotate?readings=20", text, Accept="text/x-conllu").status, 504)


class PatientSeat(Served):
    options = ["--lang", "en", "--max-queries", "1", "--timeout", "90"]

    def test_a_client_that_leaves_frees_its_seat(self) -> None:
        runaway = self.server.connect()
        runaway.request("GET", query_path(RUNAWAY))
        self.server.send("GET", "/")
        runaway.close()
        self.assertEqual(self.server.query("ASK {}").status, 200)

    def test_a_port_in_use_is_reported(self) -> None:
        second = subprocess.run([PROGRAM, "serve", "--port", str(self.server.port)], capture_output=True, text=True)
        self.assertEqual(second.returncode, 1)
        self.assertIn("in use", second.stderr)


if __name__ == "__main__":
    with folder:
        unittest.main()
