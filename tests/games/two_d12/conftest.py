import pytest


@pytest.fixture
def top(top):
    top.game("2d12")
    return top
