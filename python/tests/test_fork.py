"""Each case runs this file in a new interpreter, where nothing has had its first use."""

import os
import signal
import subprocess
import sys
import threading
from functools import partial

import pytest

import datr

NOUN = 'Noun: <sg> == "<root>" <pl> == <sg> s. #show <sg> <pl>. #hide Noun.\n'
# Large enough that compiling it starts threads, and that indexing it takes a while.
LARGE = NOUN + "".join(f"N{n}: <> == Noun <root> == w{n}.\n" for n in range(10_000))


def raises(error, function, *arguments):
    try:
        function(*arguments)
    except error:
        return True
    return False


CASES = {
    "analyze": lambda lexicon: lexicon.analyze("w7s") == [("N7", ("pl",), ("w7", "s"))],
    "theorems": lambda lexicon: next(lexicon.theorems()) == ("N0", ("sg",), ("w0",)),
    "batch": lambda lexicon: lexicon.query_batch(["N7:<sg>"]) == [("w7",)],
    "table": lambda lexicon: "w7s" in str(lexicon.table("N7")),
    "explain": lambda lexicon: "<string>:9" in str(lexicon.explain("N7:<pl>")),
    "graph": lambda lexicon: "10,000 nodes" in str(lexicon.graph()),
    "text": lambda lexicon: next(lexicon.analyze_text("W7s")).analyses[0].node == "N7",
    "import": lambda _: datr.import_table([("cat", "cats", "N;PL")]).words == 1,
    "check": lambda lexicon: lexicon.check([("N7", "w7s", "pl")]) == [],
    "compile": lambda _: datr.compile(LARGE).query("N7:<sg>") == ("w7",),
    "compile error": lambda _: raises(datr.CompileError, datr.compile, "A: <"),
    "load error": lambda _: raises(datr.LoadError, datr._datr._restore, b"", 1, 1, 1),
    "eval error": lambda lexicon: raises(datr.EvalError, lexicon.query, "N7:<"),
    "selection error": lambda lexicon: raises(datr.SelectionError, lexicon.table, "M"),
    "table error": lambda _: raises(datr.TableError, datr.import_table, []),
    "wrong argument": lambda lexicon: raises(TypeError, lexicon.query, 7),
    "wrong path": lambda lexicon: raises(TypeError, lexicon.query, "N7", "sg"),
}


def fork_during(work):
    """Fork whenever a thread that does `work` lets go of the GIL. Each child does it too."""
    sys.setswitchinterval(1e-6)
    thread = threading.Thread(target=work)
    children = []
    thread.start()
    while not children or (thread.is_alive() and len(children) < 12):
        child = os.fork()
        if child == 0:
            signal.alarm(30)
            os._exit(0 if work() else 1)
        children.append(child)
    thread.join()
    return [os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) for child in children]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("case", CASES)
def test_a_child_works_whatever_another_thread_was_doing(case):
    done = subprocess.run([sys.executable, __file__, case], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "{0}\n"), done.stderr


if __name__ == "__main__":
    print(set(fork_during(partial(CASES[sys.argv[1]], datr.compile(LARGE)))))
