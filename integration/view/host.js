// A chat host for the tests: the real AppBridge, in front of a real client of the running server.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { AppBridge, PostMessageTransport, getToolUiResourceUri } from "@modelcontextprotocol/ext-apps/app-bridge";

// What the specification has a host enforce when a view declares nothing.
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

window.openView = async ({ name, input, theme = "light", namesTool = true, abilities }) => {
  const client = new Client({ name: "host", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", location.href)));
  const tool = (await client.listTools()).tools.find((each) => each.name === name);
  const { contents } = await client.readResource({ uri: getToolUiResourceUri(tool) });

  const frame = document.querySelector("iframe");
  const hostContext = { theme, ...(namesTool ? { toolInfo: { tool } } : {}) };
  const offered = abilities ?? { serverTools: {}, serverResources: {} };
  const bridge = (window.bridge = new AppBridge(client, { name: "host", version: "1" }, offered, { hostContext }));
  bridge.onsizechange = ({ height }) => (frame.style.height = `${height}px`);
  const ready = new Promise((resolve) => (bridge.oninitialized = resolve));
  await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
  const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
  frame.srcdoc = contents[0].text.replace("<head>", `<head>${policy}`);
  await ready;
  await bridge.sendToolInput({ arguments: input });
  await bridge.sendToolResult(await client.callTool({ name, arguments: input }));
};
