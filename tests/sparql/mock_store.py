"""A store on 127.0.0.1 that wants the password ada:secret and logs what it gets: mock_store.py STATUS... -- COMMAND.

It gives the statuses to the first requests and 200 to the rest, for as long as the command runs. The command finds its
address in $STORE.
"""

import base64
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import unquote

ANSWER = b'{"head":{"vars":["x"]},"results":{"bindings":[{"x":{"type":"uri","value":"x:berta"}}]}}'
split = sys.argv.index("--")
statuses = [int(status) for status in sys.argv[1:split]]


class Handler(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        is_query = self.path == "/sparql"
        if self.path != "/sparql" and self.headers.get("Authorization") != "Basic " + base64.b64encode(b"ada:secret").decode():
            status = 401
        else:
            status = statuses.pop(0) if statuses else 200
            with open("log", "a", encoding="utf-8") as log:
                print(status, self.command, unquote(body if is_query else self.path), file=log)
        self.send_response(status)
        self.send_header("WWW-Authenticate", 'Basic realm="store"')
        self.send_header("Location", "/elsewhere")
        self.send_header("Content-Length", str(len(ANSWER)))
        self.end_headers()
        self.wfile.write(ANSWER)

    do_PUT = do_POST

    def log_message(self, format: str, *args: object) -> None:
        pass


server = HTTPServer(("127.0.0.1", 0), Handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
address = f"http://127.0.0.1:{server.server_port}"
sys.exit(subprocess.call(["bash", "-c", sys.argv[split + 1]], env={**os.environ, "STORE": address, "no_proxy": "127.0.0.1"}))
