"""Servers on loopback: a real Virtuoso, and small ones that answer as a test tells them."""

import shutil
import socket
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest

VIRTUOSO_CONFIG = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = 2000
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = 50
"""


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CORAGO_NLP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return tmp_path / "cache"


def free_ports(count):
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


@pytest.fixture
def closed_address():
    """A port of our own on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture(scope="session")
def virtuoso(tmp_path_factory):
    """The address of a Virtuoso that holds dbpedia.ttl, and cuts its answers at 50 rows."""
    if not (shutil.which("virtuoso-t") and shutil.which("isql-vt")):
        pytest.skip("virtuoso-t is not installed")
    folder = tmp_path_factory.mktemp("virtuoso")
    sql_port, http_port = free_ports(2)
    (folder / "virtuoso.ini").write_text(VIRTUOSO_CONFIG.format(sql_port=sql_port, http_port=http_port))
    shutil.copy(Path(__file__).with_name("dbpedia.ttl"), folder)
    log = folder / "output.log"
    with log.open("w") as output:
        command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
        server = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 180
        while "Server online" not in log.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        load = "EXEC=DB.DBA.TTLP(file_to_string_output('dbpedia.ttl'), '', 'http://dbpedia.org');"
        # dba is the login that every new database starts with.
        command = ["isql-vt", f"127.0.0.1:{sql_port}", "dba", "dba", load]
        loaded = subprocess.run(command, capture_output=True, text=True, timeout=60, check=True)
        assert "Error" not in loaded.stdout + loaded.stderr, loaded
        yield f"http://127.0.0.1:{http_port}/sparql"
    finally:
        server.kill()
        server.wait()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        request = SimpleNamespace(
            method=self.command,
            path=address.path,
            parameters=dict(parse_qsl(address.query) + parse_qsl(form)),
            headers=self.headers,
        )
        self.server.requests.append(request)
        answer = self.server.respond(request)
        if answer is None:
            self.server.closing.wait()
            return
        status, headers, body = answer
        self.send_response(status)
        for name, value in ({"Content-Length": len(body.encode())} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


@pytest.fixture
def serve():
    """Start a server. `respond(request)` gives status, headers and body, or None to stay silent."""
    servers = []

    def start(respond):
        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        server.respond, server.requests, server.closing = respond, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.closing.set()
        server.shutdown()
        server.server_close()
