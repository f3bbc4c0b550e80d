// Runs one job in the WebAssembly, off the page's own thread. lib.rs has the other side.

// The plotting library imports functions to measure text with, and is never asked to do so.
function unavailable() {
  throw new Error("the WebAssembly called into the browser");
}
const IMPORTS = new Proxy({}, { get: () => new Proxy({}, { get: () => unavailable }) });

self.onmessage = async ({ data: { wasm, request } }) => {
  try {
    const rsgen = (await WebAssembly.instantiate(wasm, IMPORTS)).instance.exports;
    const buffer = (length) => {
      // Growing the memory replaces `memory.buffer`, so the address comes first.
      const address = rsgen.resize(length) >>> 0;
      return new Uint8Array(rsgen.memory.buffer, address, length);
    };
    const bytes = new TextEncoder().encode(JSON.stringify(request));
    buffer(bytes.length).set(bytes);
    const isAnswered = rsgen.run();
    const answer = buffer(rsgen.length()).slice();
    self.postMessage(isAnswered ? { answer } : { refusal: new TextDecoder().decode(answer) });
  } catch (error) {
    self.postMessage({ refusal: `this browser could not finish (${error}); use the command` });
  }
};
