// Taking the call and its result from the host, and showing them.

const main = document.querySelector("main");
let toolName;
let input = {};
let showing = 0;

function show(...parts) {
  main.replaceChildren(...parts.filter(Boolean));
}

function applyContext(context) {
  const style = document.documentElement.style;
  if (context.theme) style.colorScheme = context.theme;
  for (const [name, value] of Object.entries(context.styles?.variables ?? {})) style.setProperty(name, value);
  toolName = context.toolInfo?.tool?.name ?? toolName;
}

function takeInput(given) {
  input = given ?? {};
  const inner = /"language": *"(\w+)"/.exec(
    typeof input.arguments === "string" ? input.arguments : JSON.stringify(input.arguments),
  );
  const asked = [input.language, inner?.[1]].map((each) => String(each).trim().toLowerCase());
  language = document.documentElement.lang = asked.find((each) => each === "en" || each === "ru") ?? SERVER.language;
}

// A host need not say which tool was called. It is then the one that takes these arguments and gives this title.
async function calledTool(answer) {
  const given = Object.keys(input);
  const takesThem = (name) => {
    const { takes, needs } = SERVER.tools[name];
    return given.every((each) => takes.includes(each)) && needs.every((each) => given.includes(each));
  };
  if (Object.hasOwn(SERVER.tools, toolName)) return toolName;
  const names = Object.keys(SERVER.tools).filter(takesThem);
  if (names.length === 1) return names[0];
  for (const name of abilities.serverTools && given.length ? names : []) {
    const result = await callTool(name, input).catch(() => null);
    if (result?.structuredContent.title === answer.title) return name;
  }
}

async function showResult(result) {
  const answer = result.structuredContent;
  const turn = ++showing;
  if (result.isError || !answer) return show(element("p", { class: result.isError ? "bad" : false }, textOf(result)));
  const title = element("h1", {}, answer.title);
  if (answer.rows) return show(title, ...listParts(answer, result._meta?.[SERVER.calls] ?? []));
  const tool = await calledTool(answer);
  const call = tool && Object.keys(input).length > 0 && { tool, arguments: JSON.stringify(input) };
  const subject = call && tool === "check_gauge" ? { tool: input.tool, arguments: input.arguments } : call;
  if (turn === showing) show(title, ...answerParts(answer, answer.citations, subject, call));
}

Object.assign(listeners, {
  "ui/notifications/host-context-changed": applyContext,
  "ui/notifications/tool-input": (params) => takeInput(params.arguments),
  "ui/notifications/tool-result": showResult,
  "ui/notifications/tool-cancelled": () => show(element("p", { class: "faint" }, word("cancelled"))),
});

show(element("p", { class: "faint" }, word("waiting")));
const host = await request("ui/initialize", {
  appInfo: { name: "gauge-mcp", version: SERVER.version },
  appCapabilities: {},
  protocolVersion: "2026-01-26",
});
abilities = host.hostCapabilities ?? {};
applyContext(host.hostContext ?? {});
send({ method: "ui/notifications/initialized" });
new ResizeObserver(() => {
  send({ method: "ui/notifications/size-changed", params: { height: Math.ceil(main.getBoundingClientRect().height) } });
}).observe(main);
