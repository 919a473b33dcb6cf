"""The worker's life, and that nothing we start outlives us."""

import os
import signal
import socket
import subprocess
import sys

import pytest

from nnxl.hosts.libreoffice import bridge, office
from tests.support import printed, require

CALL = "NN_DELTAP", "power-law K=3 n=0.5 rho=1075", (("2500 kg/h",),), 0.025, 10.0, "kPa"
ANSWER = ((printed("110.129"),),)


def test_the_worker_lasts_restarts_and_ends_with_its_input(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    worker = bridge.Worker(sys.executable)
    try:
        assert worker.call(*CALL) == ANSWER
        first = worker.process
        assert worker.call(*CALL) == ANSWER and worker.process is first
        first.kill()
        first.wait()
        assert worker.call(*CALL) == ANSWER
        worker.process.stdin.close()
        assert worker.process.wait(60) == 0
    finally:
        worker.close()


def test_a_missing_python_gives_an_error(tmp_path):
    assert bridge.from_calc(bridge.Worker(str(tmp_path / "gone")).call(*CALL)) == [["#NAME?"]]


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_an_interruption_ends_every_descendant(name):
    require(os.name == "posix", "needs signals")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        # The connection closes only when the grandchild has ended.
        grandchild = (
            "import signal, socket; signal.signal(signal.SIGTERM, signal.SIG_IGN); "
            f"socket.create_connection({server.getsockname()}).recv(1)"
        )
        child = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {grandchild!r}])"
        parent = (
            "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
            f"from {office.__name__} import run; run([sys.executable, '-c', {child!r}])"
        )
        with subprocess.Popen([sys.executable, "-c", parent], stderr=subprocess.DEVNULL) as process:
            connection, _ = server.accept()
            with connection:
                connection.settimeout(60)
                process.send_signal(getattr(signal, name))
                assert connection.recv(1) == b""
