from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from gauge_mcp import use_profile

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.support")


@pytest.fixture(autouse=True)
def _own_environment(monkeypatch):
    monkeypatch.delenv("GAUGE_MCP_LANGUAGE", raising=False)
    monkeypatch.delenv("GAUGE_MCP_TOKEN", raising=False)
    monkeypatch.setenv("GAUGE_MCP_PROFILE", "")


@pytest.fixture
def plant():
    """Work under the format-1 profile."""
    use_profile(path := Path(__file__).parent / "core" / "profiles" / "format-1.toml")
    yield path
    use_profile(None)


@pytest.fixture
def anyio_backend():
    return "asyncio"
