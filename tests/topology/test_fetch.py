"""Downloads, from a server on the loopback address."""

import hashlib
import os
import socket
import threading
from contextlib import suppress

import pytest
from harness import TABLES
from samples import CSV, GML, PHYNWINFO_LINKS, PHYNWINFO_NODES, SNDLIB, is_the_sample

import fastmcs
from fastmcs.topology import fetch

FAILURES = {
    "Missing": (404, "404 Not Found"),
    "Broken": (500, "500 Internal Server Error"),
    "Page": ("<html><body>Please log in</body></html>", "web page"),
    "Empty": ("", "empty"),
    "Dropped": ((GML[:50], 5000), "cut off"),
    "Short": (GML[:-5], "cut off"),
}


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch, tmp_path):
    monkeypatch.setattr("time.sleep", lambda _: None)
    monkeypatch.setenv("FASTMCS_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def closed_port():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


def test_every_source_is_fetched_once(server):
    server.replies = {
        "/gml/Net.gml": [GML],
        "/native/net/net.txt": [503, SNDLIB],
        "/US/Nodes_US_12.json": [PHYNWINFO_NODES],
        "/US/Links_US_12.json": [PHYNWINFO_LINKS],
        "/net.csv?raw=1": [CSV],
    }
    mirrors = dict.fromkeys(["zoo", "sndlib", "phynwinfo"], server.address)
    for source in [
        "zoo:Net",
        "sndlib:net",
        "phynwinfo:US_12",
        f"{server.address}/net.csv?raw=1",
    ] * 2:
        graph = fastmcs.load(source, mirrors=mirrors)
        assert is_the_sample(graph)
    assert graph.graph["sha256"] == hashlib.sha256(CSV.encode()).hexdigest()
    assert len(server.requests) == 6


@pytest.mark.parametrize("failure", FAILURES)
def test_a_failure_does_not_poison_the_cache(server, failure, tmp_path):
    reply, cause = FAILURES[failure]
    server.replies["/gml/Net.gml"] = [reply]
    with pytest.raises(fastmcs.FetchError, match=f"{server.address}/gml/Net.gml.*{cause}.*offline"):
        fastmcs.load("zoo:Net", mirrors={"zoo": server.address})
    assert not list(tmp_path.glob("cache/*"))
    server.replies["/gml/Net.gml"] = [GML]
    assert is_the_sample(fastmcs.load("zoo:Net", mirrors={"zoo": server.address}))


@pytest.mark.parametrize("apology", ["404: Not Found", "Not Found", "Try again later, please"])
def test_an_apology_is_no_edge_list(server, apology):
    server.replies["/net.csv"] = [apology]
    with pytest.raises(fastmcs.FetchError):
        fastmcs.load(f"{server.address}/net.csv")


def test_checksums(server):
    server.replies = {"/net.csv": [CSV], "/gml/Abilene.gml": [GML]}
    with pytest.raises(fastmcs.FetchError, match="checksum"):
        fastmcs.load(f"{server.address}/net.csv", sha256="0" * 64)
    with pytest.raises(fastmcs.FetchError, match=r"checksum.*packaged copy Abilene"):
        fastmcs.load("Abilene", originals=True, mirrors={"zoo": server.address})


def test_no_connection_and_no_answer(closed_port, monkeypatch):
    with pytest.raises(fastmcs.FetchError, match=r"no connection.*topohub:sndlib/germany50"):
        fastmcs.load("sndlib:germany50", mirrors={"sndlib": closed_port})
    monkeypatch.setattr(fetch, "SILENCE_SECONDS", 0.05)
    with (
        socket.create_server(("127.0.0.1", 0)) as silent,
        pytest.raises(fastmcs.FetchError, match="silent"),
    ):
        fastmcs.load(f"http://127.0.0.1:{silent.getsockname()[1]}/net.csv")


def test_a_folder_as_a_mirror(tmp_path):
    (tmp_path / "Net.gml").write_text(GML, encoding="utf-8")
    assert is_the_sample(fastmcs.load("zoo:Net", mirrors={"zoo": tmp_path}))


def test_the_workflow_through_each_failure(study, server, closed_port):
    server.replies = {f"/gml/{name}.gml": [reply] for name, (reply, _) in FAILURES.items()}
    server.replies["/gml/Abilene.gml"] = [GML]
    study.configure(
        topologies=[*(f"zoo:{name}" for name in FAILURES), "Abilene", "sndlib:polska"],
        originals=True,
        mirrors={"zoo": server.address, "sndlib": closed_port},
    )
    errors = [
        line
        for line in study.run(TABLES, "--keep-going", fails=True).splitlines()
        if "offline" in line
    ]
    causes = {name: cause for name, (_, cause) in FAILURES.items()}
    for name, cause in (causes | {"Abilene": "checksum", "polska": "no connection"}).items():
        assert any(name in line and cause in line for line in errors), name
    assert not list(study.folder.glob("topologies/fetched/*"))

    server.replies["/gml/Page.gml"] = [GML]
    study.configure(topologies=["zoo:Page"], mirrors={"zoo": server.address})
    study.run(TABLES)
    recorded = study.read().attrs["provenance"]["topologies"]["Page"]["sha256"]
    assert recorded == hashlib.sha256(GML.encode()).hexdigest()


@pytest.fixture
def raw_server(monkeypatch):
    """Answers each request with the next script: bytes to send, and seconds to wait."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    over = threading.Event()

    def answer(scripts):
        with suppress(OSError):
            for script in scripts:
                connection, _ = listener.accept()
                with connection:
                    connection.recv(9999)
                    for step in script:
                        connection.sendall(step) if isinstance(step, bytes) else over.wait(step)

    def start(*scripts):
        threading.Thread(target=answer, args=[scripts], daemon=True).start()
        return f"http://127.0.0.1:{listener.getsockname()[1]}/net.csv"

    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield start
        over.set()


HEAD = b"HTTP/1.1 200 OK\r\nContent-Length: 9999\r\n\r\n"


@pytest.mark.parametrize("start", [HEAD, HEAD[:20]])
def test_a_server_that_drips(raw_server, start, monkeypatch):
    monkeypatch.setattr(fetch, "TOTAL_SECONDS", 0.2)
    with pytest.raises(fastmcs.FetchError, match="took over"):
        fastmcs.load(raw_server([start, *[b"a", 0.05] * 200]))


def test_a_server_that_stalls(raw_server, monkeypatch):
    monkeypatch.setattr(fetch, "SILENCE_SECONDS", 0.1)
    monkeypatch.setattr(fetch, "RETRIES", 0)
    with pytest.raises(fastmcs.FetchError, match="silent"):
        fastmcs.load(raw_server([HEAD + b"a,b", 20]))


def test_retry_after(raw_server, monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    later = b"HTTP/1.1 429 Slow down\r\nRetry-After: %d\r\nContent-Length: 0\r\n\r\n"
    with pytest.raises(fastmcs.FetchError, match="asks to wait 900 s"):
        fastmcs.load(raw_server([later % 7], [later % 900]))
    assert waits == [7]


def test_the_cache_follows_the_umask(server, tmp_path):
    server.replies["/net.csv"] = [CSV]
    before = os.umask(0o027)
    try:
        fastmcs.load(f"{server.address}/net.csv")
    finally:
        os.umask(before)
    assert [path.stat().st_mode & 0o777 for path in tmp_path.glob("cache/*")] == [0o640]
