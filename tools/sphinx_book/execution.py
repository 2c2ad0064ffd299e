"""Runs the notebooks side by side, into a cache that is tied to the code that drew their figures."""

import gc
import hashlib
import os
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbclient.util import run_sync
from nbformat.v4 import new_code_cell
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError
from sphinx.util.logging import getLogger

import swi_lite
from swi_lite.teaching._mode import FRAMES, VARIABLE

from ..figures_in_prose import claims_of, guarded

logger = getLogger(__name__)

QUIET = ["--IPKernelApp.log_level=ERROR"]
# Undoes what the last notebook did. Figures make so many small objects that the usual search for garbage is slow.
FRESH_START = """\
import gc, os, mpmath
gc.set_threshold(100_000)
os.chdir({folder!r})
mpmath.mp.dps = 15
%reset -f"""


def fingerprint(package: Path) -> str:
    """Return a checksum of what the figures depend on. No page shows a result of the exercises' checks."""
    digest = hashlib.sha256()
    for path in sorted(package.rglob("*")):
        inside = path.relative_to(package)
        if path.is_file() and not {"__pycache__", "exercises"} & set(inside.parts):
            digest.update(inside.as_posix().encode() + path.read_bytes())
    for name in ("matplotlib", "mpmath", "numpy", "pandas", "scipy"):
        digest.update(version(name).encode())
    return digest.hexdigest()[:16]


def _configure(app: Sphinx, config: Config) -> None:
    os.environ[VARIABLE] = FRAMES
    gc.set_threshold(100_000)  # for the same reason as in the kernels
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a kernel of its own
    config.library_fingerprint = fingerprint(Path(swi_lite.__file__).parent)
    caches = Path(app.outdir).parent / ".jupyter_cache"
    for cache in caches.glob("library-*"):
        if cache.name != f"library-{config.library_fingerprint}":
            shutil.rmtree(cache)
    config.nb_execution_cache_path = str(caches / f"library-{config.library_fingerprint}")


def _execute(path: Path, kernel: AsyncKernelManager, timeout: int) -> CacheBundleIn:
    notebook = nbformat.read(path, 4)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        notebook.cells.insert(0, new_code_cell(FRESH_START.format(folder=folder)))
        # A timing in the cells would spoil the match with the cache.
        client = NotebookClient(notebook, kernel, timeout=timeout, extra_arguments=QUIET, record_timing=False)
        try:
            client.execute()
        except CellExecutionError as error:
            raise ExtensionError(f"{path.name} failed:\n{error}") from None
        finally:
            if client.kc:
                client.kc.stop_channels()
    notebook.cells = notebook.cells[1:]
    logger.info(f"ran {path.name}")
    return CacheBundleIn(notebook, str(path))


def _run_waiting(waiting: list[Path], done: list[CacheBundleIn], timeout: int) -> None:
    """Run waiting notebooks in one kernel, which imports the libraries only once."""
    kernel = AsyncKernelManager()
    try:
        while True:
            try:
                path = waiting.pop()
            except IndexError:
                return
            done.append(_execute(path, kernel, timeout))
    finally:
        if kernel.has_kernel:
            run_sync(kernel.shutdown_kernel)(now=True)


def _fill_cache(app: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
    """Run the changed notebooks side by side. myst-nb, which would take them in turn, finds them in the cache."""
    cache = get_cache(app.config.nb_execution_cache_path)
    stale = []
    for path in (Path(env.doc2path(name)) for name in names):
        if path.suffix == ".ipynb":
            try:
                cache.match_cache_notebook(nbformat.read(path, 4))
            except KeyError:
                stale.append(path)
    stale.sort(key=lambda path: path.stat().st_size)  # they are taken from the end, so a short one comes last
    done: list[CacheBundleIn] = []
    count = min(os.cpu_count() or 1, 4)
    with ThreadPoolExecutor(count) as pool:
        workers = [pool.submit(_run_waiting, stale, done, app.config.nb_execution_timeout) for _ in range(count)]
    for bundle in done:  # keep the good ones, and only then raise
        cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
    for worker in workers:
        worker.result()


def _check_sentences(app: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
    """Check the numbers in each page's text. That is no part of the cache's key, so it needs no new run."""
    for path in (Path(env.doc2path(name)) for name in names):
        if path.suffix == ".ipynb":
            try:
                guarded(path, claims_of(path, app.config.nb_execution_cache_path))
            except AssertionError as error:
                raise ExtensionError(f"{path.name}: {error}") from None


def setup(app: Sphinx) -> None:
    app.add_config_value("library_fingerprint", "", "env")
    app.connect("config-inited", _configure)
    app.connect("env-before-read-docs", _fill_cache)
    app.connect("env-before-read-docs", _check_sentences)
