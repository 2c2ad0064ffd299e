"""Finds where the book is published, for its buttons, its links and the cell that installs it."""

import os
import re
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import yaml
from sphinx.errors import ConfigError

from .chapters import ROOT

COLAB_BRANCH = "notebooks"  # the workflow puts the downloads there, because Colab reads only from GitHub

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


def _ask_git(root: Path, *question: str) -> str:
    if not (root / ".git").exists():  # or git would answer for some enclosing repository
        return ""
    try:
        return subprocess.run(["git", *question], cwd=root, capture_output=True, text=True).stdout.strip()
    except FileNotFoundError:
        return ""


def find_address(setting: str, root: Path, environment: Mapping[str, str]) -> str | None:
    if setting:
        if not public_address(setting):
            raise ConfigError(f"repository.url is {setting!r}. Give https://github.com/OWNER/NAME or a GitLab address.")
        return public_address(setting)
    server = environment.get("GITHUB_SERVER_URL", "https://github.com")
    remote = _ask_git(root, "remote", "get-url", "origin")
    return public_address(remote) or public_address(f"{server}/{environment.get('GITHUB_REPOSITORY', '')}")


def binder_link(address: str, branch: str, notebook: str) -> str:
    host, path = address.removeprefix("https://").split("/", 1)
    if host == "github.com":
        spec = f"gh/{path}"
    else:
        spec = f"gl/{quote(path, safe='')}"
    return f"https://mybinder.org/v2/{spec}/{quote(branch, safe='')}?urlpath=lab/tree/{notebook}"


@dataclass(frozen=True)
class Address:
    """Every part is empty for a book that is not published."""

    repository: str = ""
    branch: str = "HEAD"
    site: str = ""
    commit: str = ""

    @property
    def archive(self) -> str:
        """The address of a zip file, which pip can install without git."""
        state = self.commit or quote(self.branch)  # a copy without git cannot know its commit
        if "//github.com/" in self.repository:
            path = f"archive/{state}.zip"
        else:
            path = f"-/archive/{state}/book.zip"
        return f"{self.repository}/{path}"

    def colab_link(self, notebook: str) -> str | None:
        _, found, path = self.repository.partition("//github.com/")
        if found:
            return f"https://colab.research.google.com/github/{path}/blob/{COLAB_BRANCH}/{notebook}"
        return None


def _pages(repository: str) -> str:
    """Return where GitHub Pages would serve the repository's site."""
    if "//github.com/" not in repository:
        return ""
    owner, name = repository.split("/")[-2:]
    host = f"{owner.lower()}.github.io"
    if name.lower() == host:
        return f"https://{host}"
    return f"https://{host}/{name}"


def book_address(root: Path = ROOT) -> Address:
    settings = yaml.safe_load((root / "_config.yml").read_text("utf-8"))
    repository = find_address(settings["repository"]["url"], root, os.environ) or ""
    site = settings["html"].get("baseurl", "").rstrip("/") or _pages(repository)
    commit = ""
    if repository:
        commit = _ask_git(root, "rev-parse", "--verify", "--quiet", "HEAD")
    return Address(repository, settings["repository"]["branch"], site, commit)
