from pathlib import Path

import pytest

import datr

# Each node fails in its own way when it is asked <go>.
FAILING = """
#uses System.
Fine: <go> == ok.
Cycle: <go> == <again> <again> == <go>.
Endless: <go> == <go go>.
Deep: <go> == <go go> more.
Shell: <go> == System:<ls>.
#hide Endless Deep Shell.
#show <go>.
Last: <go> == done.
"""


@pytest.fixture
def keller_path():
    return Path(__file__).parents[2] / "examples" / "keller.dtr"


@pytest.fixture
def keller(keller_path):
    return datr.load(keller_path)


@pytest.fixture
def failing():
    with pytest.warns(datr.CompileWarning):
        return datr.compile(FAILING)


@pytest.fixture
def echo():
    return datr.compile("Echo: <> == <$atom> == $atom <>.")
