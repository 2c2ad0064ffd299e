"""Lists what a program can rely on. For a release, save what it prints in tests/fixtures/released."""

import inspect
import json
import pkgutil
import re
from importlib import import_module
from pathlib import Path


def parameters(function):
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    # Not the repr of a class or a function, which holds its address.
    defaults = [None if p.default is p.empty else getattr(p.default, "__name__", repr(p.default)) for p in found]
    return [[p.name, p.kind.name, default] for p, default in zip(found, defaults, strict=True)]


def public_names(module):
    if hasattr(module, "__all__"):
        return module.__all__
    return re.findall(r"^(?:def |class )?([A-Za-z]\w*)(?=\(|:| =)", inspect.getsource(module), re.M)


def interface(root):
    names = {}
    modules = ["swi_lite", *(found.name for found in pkgutil.walk_packages([str(root / "swi_lite")], "swi_lite."))]
    for module in (import_module(name) for name in modules if "._" not in name):
        for name in (name for name in public_names(module) if hasattr(module, name)):
            value, address = getattr(module, name), f"{module.__name__}:{name}"
            is_ours = inspect.isfunction(value) or (inspect.isclass(value) and "swi_lite" in value.__module__)
            names[address] = parameters(value) if is_ours else None
            for member in vars(value) if is_ours and inspect.isclass(value) else []:
                if member == "__call__" or not member.startswith("_"):
                    names[f"{address}.{member}"] = parameters(getattr(value, member))
    return {
        "names": names,
        "pages": re.findall(r"(?:file|root): (\S+)", (root / "_toc.yml").read_text()),
        "targets": re.findall(r"^([a-z-]+):", (root / "Makefile").read_text(), re.M),
    }


if __name__ == "__main__":
    now = interface(Path.cwd())
    lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(value)}" for name, value in now["names"].items())
    print(
        f'{{"pages": {json.dumps(now["pages"])},\n"targets": {json.dumps(now["targets"])},\n"names": {{\n{lines}\n}}}}'
    )
