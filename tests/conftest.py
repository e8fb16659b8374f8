import pytest
from hypothesis import HealthCheck, settings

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


@pytest.fixture
def anyio_backend():
    return "asyncio"
