import gc
import json
import os
import signal
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from sigcodes.cli.main import run

settings.register_profile(
    "reproducible", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("reproducible")

# A run in the background inherits an ignored SIGINT, and would hand it on to the commands that it starts.
signal.signal(signal.SIGINT, signal.default_int_handler)
gc.set_threshold(100_000)  # As in the command, since the libraries make many objects and little garbage.

ROOT = Path(__file__).resolve().parent.parent
_STORES = count()
os.environ["SIGCODES_STORE"] = os.devnull  # No folder, for the fixtures that outlive a test.


@dataclass
class Finished:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run a command line in this process: `cli("distance", path, "--json").json`."""

    def invoke(*arguments):
        capsys.readouterr()
        status = run([str(argument) for argument in arguments])
        return Finished(status, *capsys.readouterr())

    return invoke


@pytest.fixture(autouse=True)
def store(tmp_path_factory, monkeypatch):
    """Each test has a store of its own, which is made only if it is used."""
    folder = tmp_path_factory.getbasetemp() / "stores" / str(next(_STORES))
    monkeypatch.setenv("SIGCODES_STORE", str(folder))
    return folder


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    """Other people's data, kept beside the checkout and never in it."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder
