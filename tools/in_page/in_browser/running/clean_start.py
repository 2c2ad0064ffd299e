"""Undoes whatever a run did to modules and shared objects, so that the next starts as a new Python would.

Starting a new Python takes seconds. So each module is remembered as it was when it had been imported.
"""

import builtins
import decimal
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from . import stand_in_libraries

_PAGE = __name__.rpartition(".running")[0]
# Of other modules, only the attributes and the classes are remembered, and not the objects inside those.
_IN_DEPTH = ("swi_lite", "matplotlib", "scipy", "numpy.polynomial", f"{_PAGE}.plotting")
_LEFT_ALONE = ("__main__", "pyodide", "_pyodide", f"{_PAGE}.running", f"{_PAGE}.playground")

_modules: dict[str, Any] = {}
_seen: dict[int, object] = {}
_attributes: list[tuple[Any, Any, dict[str, Any]]] = []  # an owner, its live attributes, and a copy
_containers: list[tuple[Any, Any]] = []  # each with a copy
_arrays: list[tuple[Any, bytes]] = []
_caches: list[Any] = []


def _remember(value: Any, in_depth: bool) -> None:
    """Keep a copy of a module, a class or a container, and of what it holds."""
    is_worth_it = in_depth or isinstance(value, ModuleType | type)
    if not is_worth_it or id(value) in _seen:
        return
    _seen[id(value)] = value
    for part in _copy_and_list_parts(value):
        is_foreign_class = isinstance(part, type) and not str(part.__module__).startswith(_IN_DEPTH)
        if not isinstance(part, ModuleType):
            _remember(part, in_depth and not is_foreign_class)


def _copy_and_list_parts(value: Any) -> list[Any]:
    if isinstance(value, np.ndarray):
        if value.flags.writeable and value.dtype != object:
            _arrays.append((value, value.tobytes()))
        return []
    if isinstance(value, dict):
        _containers.append((value, dict(value)))
        return list(value.values())
    if isinstance(value, list | set):
        _containers.append((value, value.copy()))
        return list(value)
    if isinstance(value, tuple):
        return list(value)
    if isinstance(value, partial):
        return [value.keywords]
    if hasattr(type(value), "cache_clear"):
        _caches.append(value)
        return []
    is_ours = str(type(value).__module__).startswith(_IN_DEPTH)
    if not isinstance(value, ModuleType | type | FunctionType) and not (is_ours and hasattr(value, "__dict__")):
        return []
    _attributes.append((value, vars(value), dict(vars(value))))
    return [part for name, part in vars(value).items() if not str(name).startswith("__")]


def _remember_new_modules() -> None:
    new = {name: module for name, module in sys.modules.items() if name not in _modules}
    modules = {name: module for name, module in new.items() if isinstance(module, ModuleType)}
    if any(getattr(vars(module).get("__spec__"), "_initializing", False) for module in modules.values()):
        return  # an import is still under way, and may yet change any of them
    _modules.update(new)
    for name in sorted(modules, key=lambda name: not name.startswith(_IN_DEPTH)):
        if not name.startswith(_LEFT_ALONE):
            _remember(modules[name], name.startswith(_IN_DEPTH))


@cache
def _start_remembering() -> None:
    stand_in_libraries.install()
    real_import = builtins.__import__

    def remembering_import(*arguments: Any, **options: Any) -> ModuleType:
        module = real_import(*arguments, **options)
        if len(sys.modules) != len(_modules):
            _remember_new_modules()
        return module

    builtins.__import__ = remembering_import
    _remember(sys.path, in_depth=True)
    _remember_new_modules()


def _is_unchanged(live: Any, copy: Any) -> bool:
    try:
        return bool(live == copy)
    except Exception:  # an entry has been replaced by an array, say
        return False


def _restore_attributes(owner: Any, live: Any, copy: dict[str, Any]) -> bool:
    """Put an owner's attributes back, and say whether any had been replaced or deleted."""
    for name in live.keys() - copy.keys():
        if isinstance(live[name], ModuleType) and live[name].__name__.endswith(f".{name}"):
            copy[name] = live[name]  # a package gains each part when that is first imported
        elif isinstance(owner, type):
            with suppress(AttributeError, TypeError):
                type.__delattr__(owner, name)
        else:
            del live[name]
    replaced = [name for name, value in copy.items() if live.get(name, live) is not value]
    for name in replaced:
        if isinstance(owner, type):
            with suppress(AttributeError, TypeError):
                type.__setattr__(owner, name, copy[name])
        else:
            live[name] = copy[name]
    return bool(replaced)


def _restore_objects() -> bool:
    """Put back all that was remembered, and say whether any of it had changed."""
    has_changed = False
    for owner, live, copy in _attributes:
        if not _is_unchanged(live, copy):
            has_changed |= _restore_attributes(owner, live, copy)
    for live, copy in _containers:
        is_reordered = isinstance(live, dict) and list(live) != list(copy)
        if is_reordered or not _is_unchanged(live, copy):
            has_changed = True
            live.clear()
            if isinstance(live, list):
                live.extend(copy)
            else:
                live.update(copy)
    for array, content in _arrays:
        if array.tobytes() != content:
            has_changed = True
            array.flat = np.frombuffer(content, array.dtype)
    return has_changed


@contextmanager
def clean_run() -> Iterator[None]:
    """Undo, on leaving, what the code inside did to modules, shared objects and global settings."""
    _start_remembering()
    built_in = vars(builtins)
    built_in_copy = dict(built_in)
    environment = dict(os.environ)
    recursion_limit = sys.getrecursionlimit()
    with np.errstate(), np.printoptions(), warnings.catch_warnings(), decimal.localcontext():
        warning_settings = dict(vars(warnings))
        try:
            yield
        finally:
            built_in.update(built_in_copy)  # first, since all the rest needs them
            vars(warnings).update(warning_settings)
            sys.modules.update(_modules)
    # Outside those settings, since they too were remembered from outside.
    if _restore_objects():
        for function in _caches:
            function.cache_clear()  # it may hold what a changed function computed
    sys.setrecursionlimit(recursion_limit)
    if os.environ != environment:
        os.environ.clear()
        os.environ.update(environment)
    for name in ("random", "numpy.random"):
        if module := sys.modules.get(name):
            module.seed()
