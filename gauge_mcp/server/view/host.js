// JSON-RPC with the host, over postMessage.

const waiting = new Map();
const listeners = { ping: () => {}, "ui/resource-teardown": () => {} };
let lastId = 0;
let abilities = {};

function send(message) {
  parent.postMessage({ jsonrpc: "2.0", ...message }, "*");
}

function request(method, params) {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    send({ id: lastId, method, params });
  });
}

addEventListener("message", ({ source, data }) => {
  if (source !== parent || data?.jsonrpc !== "2.0") return;
  if (data.method === undefined) {
    const caller = waiting.get(data.id);
    waiting.delete(data.id);
    if (data.error) caller?.reject(new Error(data.error.message));
    else caller?.resolve(data.result);
    return;
  }
  const isKnown = Object.hasOwn(listeners, data.method);
  if (isKnown) listeners[data.method](data.params ?? {});
  if (data.id !== undefined) {
    send({ id: data.id, ...(isKnown ? { result: {} } : { error: { code: -32601, message: "Method not found" } }) });
  }
});

function textOf(result) {
  return (result.content ?? [])
    .filter((block) => block.type === "text")
    .map((block) => block.text)
    .join("\n");
}

// A refusal is thrown, with its text.
async function callTool(name, parameters) {
  const result = await request("tools/call", { name, arguments: parameters });
  if (result.isError) throw new Error(textOf(result));
  return result;
}
