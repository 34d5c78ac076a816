"""A study folder to run the workflow in, and a web server on the loopback address."""

import json
import os
import signal
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import fastmcs
from fastmcs.cli.main import main

ROOT = Path(__file__).parents[2]
TABLES = "results/summary.parquet"  # a target that leaves the figures out


class Study:
    def __init__(self, folder):
        self.folder = folder
        assert main(["init", str(folder)]) == 0

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def configure(self, **config):
        self.write("config.yaml", json.dumps({"methods": ["separators"]} | config))

    def start(self, *arguments):
        return subprocess.Popen(
            [sys.executable, "-m", "snakemake", *arguments, "--cores", "6"],
            cwd=self.folder,
            env=os.environ | {"PATH": f"{os.path.dirname(sys.executable)}:{os.environ['PATH']}"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
            # A shell that starts the tests in the background has them ignore Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def run(self, *arguments, fails=False):
        process = self.start(*arguments)
        output, _ = process.communicate(timeout=300)
        assert bool(process.returncode) == fails, output
        return output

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
