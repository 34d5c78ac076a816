"""A study folder to run the workflow in, and a web server on the loopback address."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from launching import Snakemake, snakemake

import fastmcs
from fastmcs.cli.main import main

ROOT = Path(__file__).parents[2]
TABLES = "results/summary.parquet"  # a target that leaves the figures out


def stored_files(folder, pattern):
    """Their contents."""
    return {file.read_bytes() for file in folder.rglob(pattern) if file.is_file()}


class Study:
    def __init__(self, folder):
        self.folder = folder
        assert main(["init", str(folder)]) == 0

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def configure(self, **config):
        self.write("config.yaml", json.dumps({"methods": ["separators"]} | config))

    def start(self, *arguments):
        return Snakemake(self.folder, *arguments)

    def run(self, *arguments, fails=False):
        return snakemake(self.folder, *arguments, fails=fails)

    def read(self, name="timings"):
        return fastmcs.read_results(self.folder / f"results/{name}.parquet")

    def job_times(self):
        jobs = self.folder / "results/jobs"
        return {str(p.relative_to(jobs)): p.stat().st_mtime_ns for p in jobs.rglob("*.parquet")}


class Server(ThreadingHTTPServer):
    """`replies` maps a path to its replies in turn, of which the last stays.

    A reply is text, an HTTP status, or (text, the length that it claims).
    """

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.replies, self.requests = {}, []
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def server_close(self):
        self.shutdown()
        super().server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        replies = self.server.replies.get(self.path, [404])
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        if isinstance(reply, int):
            return self.send_error(reply)
        text, length = reply if isinstance(reply, tuple) else (reply, len(reply.encode()))
        self.send_response(200)
        self.send_header("Content-Length", str(length))
        self.end_headers()
        return self.wfile.write(text.encode())

    def log_message(self, *_):
        pass
