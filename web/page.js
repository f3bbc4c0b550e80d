// Carries the options to the WebAssembly, and its answers to the page. It knows no option's rules.
const FIRST_QUERY = "m=8&k=239";
const TYPING_PAUSE_MS = 150;

const element = (id) => document.getElementById(id);
const [form, overview, downloads] = ["form", "overview", "downloads"].map(element);
const [messages, refusal, news, cancel] = ["messages", "refusal", "news", "cancel"].map(element);
const workerAddress = URL.createObjectURL(new Blob([element("worker").textContent]));
const wasm = await unpack(element("wasm").textContent);
const asText = (bytes) => new TextDecoder().decode(bytes);
const typingPause = () => new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));

let query;
// Aborted when the query changes.
let queryLife = new AbortController();
// A promise of the query's view, as src/page/mod.rs describes it.
let view;
// The download that is being written, if there is one: its `life` and its `button`.
let download;

function unpack(base64) {
  const gzip = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
  return new Response(gzip.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

// Gives an `answer` or a `refusal`, and nothing at all once `signal` is aborted.
// Each job has a worker of its own, so that one that is no longer wanted can be stopped.
function run(job, signal) {
  return new Promise((resolve) => {
    if (signal.aborted) return;
    const worker = new Worker(workerAddress);
    signal.addEventListener("abort", () => worker.terminate());
    worker.onmessage = ({ data }) => {
      worker.terminate();
      if (!signal.aborted) resolve(data);
    };
    worker.postMessage({ wasm, request: [job, [...query]] });
  });
}

// `readiness` takes the new query's signal, and says when its view may be computed.
function setQuery(next, readiness) {
  query = next;
  news.textContent = "";
  stopDownload("The download was cancelled, because the options changed.");
  queryLife.abort();
  queryLife = new AbortController();
  const { signal } = queryLife;
  overview.ariaBusy = true;
  view = readiness(signal)
    .then(() => run("view", signal))
    .then((result) => (result.answer ? JSON.parse(asText(result.answer)) : result));
  view.then(show);
}

function show(shown) {
  refusal.textContent = shown.refusal ? `error: ${shown.refusal}` : "";
  for (const button of downloads.children) button.ariaDisabled = Boolean(shown.refusal);
  if (shown.overview) replaceContent(overview, shown.overview);
  overview.inert = Boolean(shown.refusal);
  overview.ariaBusy = false;
  for (const field of form.querySelectorAll("input:not([type]), select")) {
    const implied = shown.implied?.[field.name];
    if (field.options) field.options[0].text = implied ? `(${implied})` : "not set";
    else field.placeholder = implied ?? "";
  }
}

// Keeps the keyboard's focus at the same place among the controls.
function replaceContent(parent, html) {
  const controls = () => [...parent.querySelectorAll("input, select, button, summary, [tabindex]")];
  const place = controls().indexOf(document.activeElement);
  parent.innerHTML = html;
  controls()[place]?.focus({ preventScroll: true });
}

function openAddress() {
  setQuery(new URLSearchParams(location.search || FIRST_QUERY), async (signal) => {
    const { answer } = await run("form", signal);
    if (answer) replaceContent(form, asText(answer));
  });
}

function edit({ target }) {
  // What was typed would override a preset's values, so it makes way for them.
  const sets = target.selectedOptions?.[0].dataset.sets?.split(" ") ?? [];
  const replaced = sets.map((name) => form.elements[name]).filter((field) => field?.value);
  const flags = replaced.map((field) => `--${field.name} ${field.value}`).join(" ");
  for (const field of replaced) field.value = "";

  const given = [...new FormData(form)].filter(([, value]) => value !== "");
  setQuery(new URLSearchParams(given), typingPause);
  history[flags ? "pushState" : "replaceState"](null, "", `?${query}`);
  if (flags) {
    const notice = `The preset replaced ${flags}. Your browser's Back undoes that.`;
    news.textContent = `${news.textContent} ${notice}`.trim();
  }
}

async function startDownload(button) {
  stopDownload("");
  const life = new AbortController();
  download = { life, button };
  news.textContent = "Preparing the download…";
  cancel.hidden = false;
  const { name } = await view;
  if (life.signal.aborted) return;
  if (!name) return stopDownload("There is nothing to download until the options are mended.");

  const file = `${name}.${button.dataset.extension}`;
  news.textContent = `Writing ${file}…`;
  const result = await run(button.dataset.job, life.signal);
  if (!result.answer) return stopDownload(`${file} could not be written: ${result.refusal}`);
  stopDownload("");
  const href = URL.createObjectURL(new Blob([result.answer]));
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function stopDownload(reason) {
  if (!download) return;
  if (document.activeElement === cancel) download.button.focus();
  download.life.abort();
  download = undefined;
  cancel.hidden = true;
  news.textContent = reason;
}

// The text is selected too, since a page on a plain http host may not use the clipboard.
async function copy(button) {
  const text = button.previousElementSibling;
  getSelection().selectAllChildren(text);
  try {
    await navigator.clipboard.writeText(text.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl-C";
  }
  setTimeout(() => button.replaceChildren("Copy"), 2000);
}

// In a narrow window the messages lie over the foot of the page.
function keepFocusClearOfMessages() {
  document.documentElement.style.setProperty("--messages", `${messages.offsetHeight}px`);
  const focused = document.activeElement;
  const [field, cover] = [focused, messages].map((box) => box.getBoundingClientRect());
  const isCovered = field.bottom > cover.top && field.top < cover.bottom;
  if (isCovered && form.contains(focused)) focused.scrollIntoView({ block: "nearest" });
}

form.addEventListener("input", edit);
form.addEventListener("submit", (event) => event.preventDefault());
downloads.addEventListener("click", ({ target }) => target.dataset.job && startDownload(target));
cancel.addEventListener("click", () => stopDownload("The download was cancelled."));
overview.addEventListener("click", ({ target }) => "copy" in target.dataset && copy(target));
addEventListener("popstate", openAddress);
new ResizeObserver(keepFocusClearOfMessages).observe(messages);
openAddress();
