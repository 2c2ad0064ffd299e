// Runs Python off the page's thread. Its first result says that it is ready, and each later one answers a job.
// In between, it reports that its downloads are moving, what a job prints, and which step of a job has begun.

/** @param {unknown} error */
const failToLoad = (error) =>
  self.postMessage({ failure: `Python could not be loaded. Check your connection, and try again. (${error})` });

/** @param {Response} response */
async function readSlowly(response) {
  const reader = response.body?.getReader();
  const parts = [];
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    parts.push(part.value);
    self.postMessage({ news: "" });
  }
  return new Blob(parts).arrayBuffer();
}

/** @param {string} name */
async function bytesOf(name) {
  // A damaged copy may have been cached, so a second try goes round the cache.
  for (const cache of /** @type {const} */ (["default", "reload"])) {
    const bytes = await readSlowly(await fetch(`${name}?${EDITION}`, { cache }));
    if (bytes.byteLength === SIZES[name]) return bytes;
  }
  throw new Error(`${name} is missing or incomplete`);
}

/** Pyodide waits for ever if a download of its own fails, so it gets ours, which are whole and of this edition. */
async function download() {
  const files = Object.fromEntries(await Promise.all(Object.keys(SIZES).map(async (name) => [name, await bytesOf(name)])));
  self.fetch = async (address) => new Response(files[String(address).replace(/.*\//, "")]);
  WebAssembly.instantiateStreaming = async (response, imports) => {
    const started = WebAssembly.instantiate(await (await response).arrayBuffer(), imports);
    started.catch(failToLoad);
    return started;
  };
  return files;
}

async function load() {
  const modules = ["pyodide.js", "pyodide.asm.js"].map((name) => import(new URL(`${name}?${EDITION}`, location.href).href));
  const [files, runtime, core] = await Promise.all([download(), ...modules]);
  const pyodide = await runtime.loadPyodide({ indexURL: new URL(".", location.href).href, createPyodideModule: core.default });
  // WebKit ends a worker only while it runs JavaScript. With this, Python calls some at short intervals.
  // That slows Python, so Chrome and Firefox, which end a worker at once, go without.
  if (!/Chrome\/|Firefox\//.test(navigator.userAgent)) pyodide.setInterruptBuffer(new Uint8Array(1));
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const archive of ["numpy.zip", "book.zip"]) pyodide.unpackArchive(files[archive], "zip", { extractDir });
  return pyodide.pyimport("in_browser").call;
}

try {
  const call = await load();
  const onPrint = (/** @type {string} */ text) => self.postMessage({ news: text });
  const onProgress = (/** @type {string} */ text, /** @type {string} */ ifStopped) => self.postMessage({ news: "", progress: { text, ifStopped } });
  self.onmessage = ({ data }) => {
    try {
      self.postMessage({ result: JSON.parse(call(data.name, JSON.stringify(data.values), onPrint, onProgress)) });
    } catch (error) {
      self.postMessage({ failure: `Python has crashed, and is starting again. ${String(error).slice(-300)}` });
    }
  };
  self.postMessage({ result: "ready" });
} catch (error) {
  failToLoad(error);
}

export {};
