import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from subprocess import PIPE

import pytest

import datr

SCRIPT = shutil.which("datrc", path=sysconfig.get_path("scripts"))
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


@pytest.fixture(params=[[SCRIPT], [sys.executable, "-m", "datr"]], ids=["script", "module"])
def datrc(request):
    return request.param


def run(*command, **options):
    return subprocess.run(command, capture_output=True, timeout=60, **options)


def test_it_compiles_and_answers(datrc, keller_path, tmp_path):
    assert run(*datrc, keller_path, "-o", tmp_path / "keller.dbc").returncode == 0
    done = run(*datrc, "query", tmp_path / "keller.dbc", input=b"Can:<mor past>\n")
    assert (done.returncode, done.stdout, done.stderr) == (0, b"Can:<mor past> = could.\n", b"")


def test_the_exit_status_is_the_commands(datrc, keller_path):
    assert run(*datrc, "query", keller_path, "Can:<meaning>").returncode == 1
    assert run(*datrc, "query", "missing.dbc", "Can:<meaning>").returncode == 2


def test_it_calls_itself_datrc(datrc):
    assert run(*datrc, "--version").stdout.decode().split() == ["datrc", datr.__version__]
    done = run(*datrc, "explain")
    assert done.returncode == 2
    assert b"Usage: datrc explain" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs file names that are any bytes")
def test_an_argument_need_not_be_utf8(datrc, tmp_path):
    path = os.fsencode(tmp_path) + b"/k\xe4si.dtr"
    with open(path, "wb") as file:
        file.write("Käsi: <root> == käsi.".encode())
    for locale in ["C", "C.UTF-8"]:
        done = run(*datrc, "query", path, "Käsi:<root>", env={**os.environ, "LC_ALL": locale})
        assert done.stdout.decode() == "Käsi:<root> = käsi.\n"


def answering(datrc, keller_path, **options):
    """The command, once it has answered a query and waits for the next."""
    command = [*datrc, "query", keller_path]
    process = subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=0, **options)
    process.stdin.write(b"Can:<mor past>\n")
    assert process.stdout.readline() == b"Can:<mor past> = could.\n"
    return process


@posix
@pytest.mark.parametrize(
    ("inherited", "status"), [(signal.SIG_DFL, -signal.SIGINT), (signal.SIG_IGN, 0)]
)
def test_ctrl_c_ends_it_quietly_unless_ignored(datrc, keller_path, inherited, status):
    def inherit():
        signal.signal(signal.SIGINT, inherited)

    with answering(datrc, keller_path, preexec_fn=inherit) as process:
        process.send_signal(signal.SIGINT)
        process.stdin.close()
        assert (process.wait(60), process.stderr.read()) == (status, b"")


def test_a_closed_pipe_ends_it_quietly(datrc, keller_path):
    with answering(datrc, keller_path) as process:
        process.stdout.close()
        process.stdin.write(b"Can:<mor past>\n")
        process.stdin.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@posix
def test_it_runs_with_its_streams_closed(datrc, keller_path, tmp_path):
    output = tmp_path / "keller.dbc"
    done = run("sh", "-c", '"$@" <&- >&- 2>&-', "sh", *datrc, keller_path, "-o", output)
    assert done.returncode == 0
    assert datr.load(output).query("Can:<mor past>") == ("could",)


def test_the_script_does_not_import_the_package():
    done = run(SCRIPT, "--version", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}, text=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "_datrc" in imported
    assert not imported & {"datr", "dataclasses"}
