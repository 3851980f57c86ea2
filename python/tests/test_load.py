import errno
import os
import warnings

import pytest

import datr


def test_content_tells_source_from_compiled(keller, keller_path, tmp_path):
    keller.save(tmp_path / "compiled.dtr")
    (tmp_path / "source.dbc").write_bytes(keller_path.read_bytes())
    for name in ["compiled.dtr", "source.dbc"]:
        assert datr.load(str(tmp_path / name)).query("Can:<mor past>") == ("could",)


def test_save_replaces_a_file_and_leaves_no_other(keller, echo, tmp_path):
    path = tmp_path / "käsi.dbc"
    keller.save(path)
    echo.save(path)
    assert datr.load(path).nodes() == ["Echo"]
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:2],
        lambda data: data[:-1],
        lambda data: bytes(len(data)),
        lambda data: data[:-1] + bytes([data[-1] ^ 1]),
    ],
)
def test_a_damaged_file_is_a_load_error(keller, tmp_path, damage):
    path = tmp_path / "keller.dbc"
    keller.save(path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(datr.LoadError, match=r"keller\.dbc"):
        datr.load(path)


def test_a_missing_file_or_folder_is_reported_as_open_does(keller, tmp_path):
    path = tmp_path / "missing" / "keller.dbc"
    for action in [datr.load, keller.save]:
        with pytest.raises(FileNotFoundError) as caught:
            action(path)
        assert (caught.value.errno, caught.value.filename) == (errno.ENOENT, str(path))


def test_a_folder_is_an_os_error(tmp_path):
    with pytest.raises((IsADirectoryError, PermissionError)):
        datr.load(tmp_path)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs /dev/fd")
def test_a_pipe_is_read_whole():
    reader, writer = os.pipe()
    os.write(writer, b"Walk: <root> == walk.")
    os.close(writer)
    assert datr.load(f"/dev/fd/{reader}").query("Walk:<root>") == ("walk",)
    os.close(reader)


def test_an_error_carries_its_diagnostics():
    with pytest.raises(datr.CompileError) as caught:
        datr.compile("Run: <root> == run.\nWalk: <root == walk.")
    (diagnostic,) = caught.value.diagnostics
    place = diagnostic.labels[0]
    assert diagnostic.severity == "error"
    assert (place.file, place.line, place.column) == ("<string>", 2, 7)
    assert str(caught.value).startswith(f"error: {diagnostic.message}\n")
    assert "Walk: <root == walk." in str(caught.value)


def test_a_warning_carries_its_diagnostic_and_points_at_the_caller():
    with pytest.warns(datr.CompileWarning) as caught:
        lexicon = datr.compile("Walk: <root> == walk.\nWalk: <root> = run.")
    (warning,) = caught
    assert warning.filename == __file__
    assert warning.message.diagnostic.severity == "warning"
    assert warning.message.diagnostic.labels[0].line == 2
    assert "Walk: <root> = run." in str(warning.message)
    assert lexicon.query("Walk:<root>") == ("walk",)


def test_warnings_can_be_made_errors():
    with warnings.catch_warnings():
        warnings.simplefilter("error", datr.CompileWarning)
        with pytest.raises(datr.CompileWarning):
            datr.compile("Walk: <root> == walk.\nWalk: <root> = run.")


@pytest.mark.parametrize(("dialect", "value"), [("keller", ("short",)), ("sussex", ("long",))])
def test_the_dialect_changes_the_reading(dialect, value, tmp_path):
    text = "A: <go> == <to <which>> <which> == short <which x> == long <to $a> == $a."
    path = tmp_path / "a.dtr"
    path.write_text(text)
    assert datr.compile(text, dialect=dialect).query("A:<go x>") == value
    assert datr.load(path, dialect=dialect).query("A:<go x>") == value


def test_the_encoding_is_used(tmp_path):
    path = tmp_path / "polish.dtr"
    path.write_bytes("Boat: <root> == łódź.".encode("iso-8859-2"))
    assert datr.load(path, encoding="iso-8859-2").query("Boat:<root>") == ("łódź",)


@pytest.mark.parametrize("option", ["dialect", "encoding"])
def test_an_unknown_name_is_a_value_error(keller_path, option):
    with pytest.raises(ValueError, match=f"no {option} called `nonsense`"):
        datr.load(keller_path, **{option: "nonsense"})


def test_loading_other_files_can_be_forbidden(tmp_path, monkeypatch):
    text = "#load 'walk.dtr'."
    (tmp_path / "walk.dtr").write_text("Walk: <root> == walk.")
    (tmp_path / "main.dtr").write_text(text)
    assert datr.load(tmp_path / "main.dtr").nodes() == ["Walk"]
    monkeypatch.chdir(tmp_path)
    assert datr.compile(text).nodes() == ["Walk"]
    with pytest.raises(datr.CompileError):
        datr.load("main.dtr", allow_load=False)
    with pytest.raises(datr.CompileError):
        datr.compile(text, allow_load=False)


def test_the_index_is_stored(keller_path, tmp_path):
    plain, indexed = tmp_path / "plain.dbc", tmp_path / "indexed.dbc"
    datr.load(keller_path).save(plain)
    datr.compile(keller_path.read_text(), index=True).save(indexed)
    assert indexed.stat().st_size > plain.stat().st_size
