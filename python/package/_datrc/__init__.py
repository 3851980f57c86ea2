"""Starts the `datrc` command.

It stands outside `datr`, because importing that takes longer than most commands do.
"""

import os
import signal
import sys
from importlib.machinery import ExtensionFileLoader, PathFinder
from types import ModuleType

_NATIVE = "datr._datr"


def main() -> int:
    # Python's handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _fill_closed_streams()
    native = sys.modules.get(_NATIVE) or _load_native_alone()
    status: int = native._run_command(sys.argv[1:])
    return status


def _fill_closed_streams() -> None:
    """As a Rust program does, so that no file that it opens becomes a standard stream."""
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:
            os.open(os.devnull, os.O_RDWR)


def _load_native_alone() -> ModuleType:
    folder = os.path.join(os.path.dirname(os.path.dirname(__file__)), "datr")
    spec = PathFinder.find_spec(_NATIVE, [folder])
    if spec is None or not isinstance(spec.loader, ExtensionFileLoader):
        # An unusual installation, such as a bundle, has its own way to find the module.
        __import__(_NATIVE)
        return sys.modules[_NATIVE]
    module = spec.loader.create_module(spec)
    spec.loader.exec_module(module)
    return module
