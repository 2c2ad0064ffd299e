// The page's side of the Python worker. Jobs run one at a time, and any of them can be stopped.
import { beside } from "./dom.js";

// For each step of a job. Some of the book's own figures take far longer than any answer should.
const SECONDS_ALLOWED = { check_answer: 15, run_code: 15, run_cell: 90, draw: 15, csv_file: 15 };
const SECONDS_OF_SILENCE = 45; // a slow phone needs a good part of this to start Python, once it has the files

/** @type {{worker: Worker, ready: Promise<unknown>} | undefined} */
let running;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @typedef {{text: string, ifStopped: string}} Progress */

/** @param {Worker} worker @param {(text: string, progress?: Progress) => void} onNews @returns {Promise<any>} */
function nextReply(worker, onNews) {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      if ("news" in data) onNews(data.news, data.progress);
      else if ("failure" in data) reject(new Error(data.failure));
      else resolve(data.result);
    };
    worker.onerror = () => reject(new Error("Python could not be loaded. Check your connection, and try again."));
  });
}

/** A slow download may take as long as it needs, but one that has stalled fails. @param {Worker} worker */
function untilReady(worker) {
  let timer = 0;
  return new Promise((resolve, reject) => {
    const stalled = () => reject(new Error("The download of Python has stalled. Check your connection, and try again."));
    const waitAgain = () => {
      clearTimeout(timer);
      timer = setTimeout(stalled, 1000 * SECONDS_OF_SILENCE);
    };
    waitAgain();
    nextReply(worker, waitAgain).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

function discard() {
  running?.worker.terminate();
  running = undefined;
}

/** Starts Python, unless it has been started. */
export function startPython() {
  if (!running) {
    const worker = new Worker(beside("worker.js"), { type: "module" });
    running = { worker, ready: untilReady(worker) };
    running.ready.catch(() => running?.worker === worker && discard());
  }
  return running;
}

/** @param {AbortSignal} signal @param {string} message @returns {Promise<never>} */
function failWhen(signal, message) {
  return new Promise((_, reject) => {
    if (signal.aborted) reject(new Error(message));
    signal.addEventListener("abort", () => reject(new Error(message)));
  });
}

/** Returns a promise that fails when the time is up, and a function that starts the clock again. @param {number} seconds */
function timeLimit(seconds) {
  const expired = new AbortController();
  /** @type {AbortSignal} */
  let clock;
  function restart() {
    const own = AbortSignal.timeout(1000 * seconds);
    clock = own;
    own.addEventListener("abort", () => clock === own && expired.abort());
  }
  restart();
  return { late: failWhen(expired.signal, `Stopped after ${seconds} seconds. Is there a loop that never ends?`), restart };
}

/**
 * Calls a function of the worker's Python with keyword arguments. It fails with a message for the reader.
 * @param {keyof typeof SECONDS_ALLOWED} name
 * @param {object} values
 * @param {AbortSignal} stop
 * @param {() => void} onStart called once Python has loaded, and it is this job's turn
 * @param {(printed: string, progress?: Progress) => void} onNews
 * @returns {Promise<any>}
 */
export function callPython(name, values, stop, onStart, onNews = () => {}) {
  const stopped = failWhen(stop, "Stopped.");
  const job = queue.then(async () => {
    if (stop.aborted) return stopped;
    const { worker, ready } = startPython();
    try {
      await Promise.race([stopped, ready]);
    } catch (error) {
      discard(); // its download may have stalled, so the next try starts afresh
      throw error;
    }
    onStart();
    const { late, restart } = timeLimit(SECONDS_ALLOWED[name]);
    const reply = nextReply(worker, (printed, progress) => {
      if (progress) restart();
      onNews(printed, progress);
    });
    worker.postMessage({ name, values });
    try {
      return await Promise.race([stopped, late, reply]);
    } catch (error) {
      discard(); // a busy worker cannot be interrupted, only replaced
      startPython();
      throw error;
    }
  });
  queue = job.catch(() => {});
  return Promise.race([stopped, job]);
}
