"""Start the app, and a browser for it. Browser tests and benchmarks share these."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

from tests.helpers import ROOT

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def browser_path():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=browser_path(), args=QUIET)


class Server:
    """`command` is run with the port number appended."""

    def __init__(self, command=(sys.executable, "-m", "cky", "app", "--port"), cwd=ROOT):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.command, self.cwd = [*map(str, command), str(self.port)], cwd
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        environment = os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"}
        self.process = subprocess.Popen(
            self.command, cwd=self.cwd, env=environment, stdout=subprocess.DEVNULL
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(3000):
            assert self.process.poll() is None, "the server stopped"
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=2).close()
                return self
            except OSError:
                time.sleep(0.02)
        raise AssertionError("the server did not start")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()
