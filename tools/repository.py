"""Finds the repository's address for the Binder buttons. Without one there are no buttons."""

import os
import re
import subprocess
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

import yaml
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

ADDRESS = re.compile(
    r"(?:(?:https?|ssh|git)://)?(?:[^@/]+@)?(?:www\.)?(github\.com|gitlab\.com)(?::\d+/|[:/])"
    r"([\w.-]+(?:/[\w.-]+)+)/?"
)


def public_address(text: str) -> str | None:
    """Return the https address, without credentials, if Binder knows the host."""
    match = ADDRESS.fullmatch(text.strip())
    if not match or (match[1] == "github.com" and match[2].count("/") != 1) or "/-/" in match[2]:
        return None
    return f"https://{match[1]}/{match[2].removesuffix('.git')}"


def _git_remote(root: Path) -> str:
    if not (root / ".git").exists():  # or git would answer for some enclosing repository
        return ""
    try:
        return subprocess.run(["git", "remote", "get-url", "origin"], cwd=root, capture_output=True, text=True).stdout
    except FileNotFoundError:
        return ""


def find_address(setting: str, root: Path, environment: Mapping[str, str]) -> str | None:
    if setting:
        if not public_address(setting):
            raise ConfigError(f"repository.url is {setting!r}. Give https://github.com/OWNER/NAME or a GitLab address.")
        return public_address(setting)
    server = environment.get("GITHUB_SERVER_URL", "https://github.com")
    return public_address(_git_remote(root)) or public_address(f"{server}/{environment.get('GITHUB_REPOSITORY', '')}")


def binder_link(address: str, branch: str, notebook: str) -> str:
    host, path = address.removeprefix("https://").split("/", 1)
    spec = f"gh/{path}" if host == "github.com" else f"gl/{quote(path, safe='')}"
    return f"https://mybinder.org/v2/{spec}/{quote(branch, safe='')}?urlpath=lab/tree/{notebook}"


def _configure(app: Sphinx, config: Config) -> None:
    settings = yaml.safe_load((Path(app.srcdir) / "_config.yml").read_text("utf-8"))["repository"]
    config.book_address = find_address(settings["url"], Path(app.srcdir), os.environ) or ""
    config.book_branch = settings["branch"]


def setup(app: Sphinx) -> None:
    app.add_config_value("book_address", "", "html")
    app.add_config_value("book_branch", "", "html")
    app.connect("config-inited", _configure)
