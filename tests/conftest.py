import pytest
from harness import ROOT, Server, Study


@pytest.fixture(params=["native", "python"])
def engine(request):
    return request.param


@pytest.fixture
def shared():
    """Third-party files and reference figures, which the project may not carry."""
    folder = ROOT.parent / "shared"
    if not (folder / "topology-files").is_dir():
        pytest.skip("needs the original data files in ../shared")
    return folder


@pytest.fixture
def study(tmp_path):
    return Study(tmp_path / "my study")


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Server() as running:
        yield running
