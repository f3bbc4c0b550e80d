// Carries the options to the WebAssembly, and its answers to the page. It knows no option's rules.
const FIRST_QUERY = "m=8&k=239";
const TYPING_PAUSE_MS = 150;

const [form, overview, refusal, progress] = ["form", "overview", "refusal", "progress"].map((id) =>
  document.getElementById(id),
);
const embedded = (id) => document.getElementById(id).textContent;
const workerAddress = URL.createObjectURL(new Blob([embedded("worker")]));
const wasm = await unpack(embedded("wasm"));

let query = new URLSearchParams(location.search || FIRST_QUERY);
let showing = new AbortController();

function unpack(base64) {
  const gzip = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
  return new Response(gzip.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

// Each job has a worker of its own, so that one that is no longer wanted can be stopped.
function run(job, signal) {
  const worker = new Worker(workerAddress);
  signal?.addEventListener("abort", () => worker.terminate());
  worker.postMessage({ wasm, request: [job, [...query]] });
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => {
      worker.terminate();
      if (signal?.aborted) return;
      refusal.textContent = data.refusal ? `error: ${data.refusal}` : "";
      resolve(data.answer);
    };
  });
}

function show(delay) {
  showing.abort();
  showing = new AbortController();
  const { signal } = showing;
  overview.ariaBusy = true;
  const timer = setTimeout(async () => {
    const answer = await run("overview", signal);
    overview.ariaBusy = false;
    overview.inert = !answer;
    if (answer) overview.innerHTML = new TextDecoder().decode(answer);
    showDefaults(answer ? JSON.parse(overview.querySelector("[data-info]").dataset.info) : {});
  }, delay);
  signal.addEventListener("abort", () => clearTimeout(timer));
}

function showDefaults(info) {
  for (const input of form.querySelectorAll("input:not([type])")) {
    input.placeholder = info[input.name.replaceAll("-", "_")] ?? "";
  }
}

function edit({ target }) {
  // A preset is a whole code, and what was typed of another would override it.
  if (target.name === "preset" && target.value) {
    for (const field of target.closest("fieldset").elements) {
      if (field.type === "checkbox") field.checked = false;
      else if (field !== target) field.value = "";
    }
  }
  query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
  history.replaceState(null, "", `?${query}`);
  show(TYPING_PAUSE_MS);
}

async function download({ job, file }) {
  progress.textContent = `Writing ${file}…`;
  const answer = await run(job);
  progress.textContent = "";
  if (!answer) return;
  const href = URL.createObjectURL(new Blob([answer]));
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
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

form.addEventListener("input", edit);
form.addEventListener("submit", (event) => event.preventDefault());
overview.addEventListener("click", ({ target }) => {
  // While the overview is being replaced, its buttons name the file of the earlier options.
  if ("job" in target.dataset && overview.ariaBusy !== "true") download(target.dataset);
  if ("copy" in target.dataset) copy(target);
});

form.innerHTML = new TextDecoder().decode(await run("form"));
progress.textContent = "";
show(0);
