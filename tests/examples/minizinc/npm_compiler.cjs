// Runs the WebAssembly MiniZinc of the npm package whose folder is the argument. Each line of input
// is a request {args, files, outputFiles} to the package's web worker, and gets one line of reply.
const fs = require("fs");
const path = require("path");
const readline = require("readline");

const dist = path.resolve(process.argv[2], "dist");
let send;
let reply;
globalThis.addEventListener = (type, listener) => (send = (data) => listener({ data }));
globalThis.postMessage = (message) => {
  if (message.type === "exit") reply = message;
};
const worker = fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8");
new Function("require", "__dirname", "__filename", worker)(require, dist, __filename);

(async () => {
  await send({
    wasmURL: path.join(dist, "minizinc.wasm"),
    dataURL: path.join(dist, "minizinc.data"),
  });
  for await (const line of readline.createInterface({ input: process.stdin })) {
    reply = { code: -1, stderr: "the compiler gave no reply" };
    await send(JSON.parse(line));
    console.log(JSON.stringify(reply));
  }
})();
