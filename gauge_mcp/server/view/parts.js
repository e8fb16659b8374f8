// The pieces of an answer. Text only ever becomes text nodes, and every figure is the server's.
// A `subject` is the {tool, arguments} that the answer's sizes came from.

const GOOD = ["new", "serviceable", "in_tolerance", "pass", "passes"];
const BAD = ["worn_out", "out_of_tolerance", "fail", "conditional_fail", "stops"];

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) made.setAttribute(name, value);
  }
  made.append(...children.flat().filter(Boolean));
  return made;
}

function list(lines, attributes = {}) {
  return lines?.length
    ? element(
        "ul",
        attributes,
        lines.map((line) => element("li", {}, line)),
      )
    : "";
}

function warningList(lines) {
  return list(lines, { class: "warnings", "aria-label": word("warnings") });
}

// Its content is made when it is first opened.
function fold(title, content, attributes = {}) {
  const made = element("details", attributes, element("summary", {}, title));
  made.addEventListener("toggle", () => made.append(element("div", {}, content())), { once: true });
  return made;
}

// A place for what the server has yet to send, or for why it did not.
function loaded(load) {
  const place = element("div", {});
  const start = () =>
    load().then(
      (content) => place.replaceChildren(...[content].flat().filter(Boolean)),
      (error) => {
        const again = element("button", { type: "button" }, word("again"));
        again.addEventListener("click", start);
        place.replaceChildren(element("p", { class: "faint" }, error.message, " ", again));
      },
    );
  start();
  return place;
}

function valueWords(value) {
  if (value.inch) return `${inchFigure(value.inch.value)} ${word("in")}`;
  const isNumber = /^-?[0-9.]+$/.test(value.value);
  return value.text ?? `${isNumber ? figure(value.value) : value.value} ${word(value.unit)}`.trim();
}

function tone(value) {
  return GOOD.includes(value.value) ? "good" : BAD.includes(value.value) && "bad";
}

function valueRow(value) {
  // A line for each gauge's marking, so that none breaks between NOT and GO.
  const lines = value.id.includes("marking") ? valueWords(value).split("; ") : [valueWords(value)];
  const shown = element("span", { class: tone(value) }, lines.map((line) => element("div", {}, line)));
  return element("div", { class: "value" }, element("span", {}, value.name), shown);
}

// In English, the Latin marking stands before the Cyrillic.
function inReadingOrder(values) {
  const ordered = [...values];
  values.forEach((value, index) => {
    if (language === "en" && values[index + 1]?.id === `${value.id}_latin`) {
      ordered.splice(index, 2, values[index + 1], value);
    }
  });
  return ordered;
}

function sizeRow(size, subject, known) {
  const own = size.inch ?? size;
  const write = size.inch ? inchFigure : figure;
  const unit = size.inch ? "in" : "mm";
  const [drawn, deviation] = own.drawing?.split(" ") ?? [];
  const drawing =
    drawn && element("b", {}, figure(drawn), " ", element(deviation[0] === "+" ? "sup" : "sub", {}, figure(deviation)));
  const limits = [
    ["min", own.min],
    ["max", own.max],
    ["wear", own.wear_min],
    ["wear", own.wear_max],
  ]
    .filter(([, limit]) => limit)
    .map(([name, limit]) => element("span", {}, `${word(name)} ${write(limit)} ${word(unit)}`));
  const figures = element(
    "div",
    {},
    element("span", { class: "name" }, size.name),
    " ",
    drawing,
    element("div", { class: "faint" }, limits),
  );
  const row = element("div", { class: "size", "data-id": size.id }, figures);
  if (subject && abilities.serverTools) row.append(...measuredField(size, unit, subject, known));
  return row;
}

// `known` holds the warnings that stand above already.
function measuredField(size, unit, subject, known) {
  const label = `${size.name}: ${word("measured")}, ${word(unit)}`;
  const field = element("input", {
    inputmode: "decimal",
    autocomplete: "off",
    placeholder: word("measured"),
    "aria-label": label,
  });
  const output = element("output", { "aria-live": "polite" });
  let asked = "";
  async function check() {
    const typed = field.value.trim();
    if (!typed || typed === asked) return;
    asked = typed;
    let shown;
    try {
      const measurements = [{ dimension: size.id, [`size_${unit}`]: typed }];
      const answer = (await callTool("check_gauge", { ...subject, measurements, language })).structuredContent;
      const [verdict, ...rest] = answer.values.filter((value) => value.id !== "read_as");
      const details = rest.map((value) => `${value.name.replace(`${size.name}: `, "")}: ${valueWords(value)}`);
      shown = [
        warningList(answer.warnings.filter((text) => !known.includes(text))),
        element("div", { class: tone(verdict) }, verdict.text),
        element("div", { class: "faint" }, details.join("; ")),
      ];
    } catch (error) {
      asked = "";
      shown = [
        element(
          "div",
          { class: "bad" },
          error.message.split(word("refusalExample"))[0].replace(/^measurements\S*: /, ""),
        ),
      ];
    }
    if (field.value.trim() === typed) output.replaceChildren(...shown);
  }
  // A verdict never stands beside a figure that it is not about.
  field.addEventListener("input", () => {
    asked = "";
    output.replaceChildren();
  });
  field.addEventListener("change", check);
  field.addEventListener("keydown", (event) => event.key === "Enter" && check());
  return [field, output];
}

function diagram(subject) {
  return loaded(async () => {
    const { content } = await callTool("zone_diagram", { ...subject, language });
    const image = content.find((block) => block.type === "image");
    const picture = element("img", { src: `data:image/png;base64,${image.data}`, alt: word("diagram") });
    const button = element("button", { type: "button", class: "picture", "aria-pressed": "false" }, picture);
    button.addEventListener("click", () => (button.ariaPressed = String(button.ariaPressed !== "true")));
    return button;
  });
}

async function rowsOf(uri) {
  if (!abilities.serverResources) return (await callTool("lookup_table", { table: uri, language })).structuredContent;
  const { contents } = await request("resources/read", { uri: `${uri}?language=${language}&format=json` });
  return JSON.parse(contents[0].text);
}

function citedTable(citation) {
  return loaded(async () => {
    const { citations: rows, notes } = await rowsOf(citation.uri);
    const isRules = citation.uri.endsWith("/rules");
    // The cells that were used come first, so that a narrow column shows them.
    const symbols = isRules ? [] : [...new Set([citation, ...rows].flatMap((each) => Object.keys(each.cells)))];
    const lines = rows.map((each) => {
      const isCited = each.row === citation.row && each.place === citation.place;
      const cells = symbols.map((symbol) =>
        element("td", { class: isCited && symbol in citation.cells && "used" }, figure(each.cells[symbol] ?? "")),
      );
      const head = element("th", { scope: "row" }, isRules ? `${each.place}, ${each.row}` : each.row);
      return element(
        "tr",
        { "aria-current": isCited && "true" },
        head,
        cells,
        isRules && element("td", { class: "text" }, each.text, " ", cellWords(each)),
      );
    });
    const unit = !isRules && rows[0]?.unit ? ` (${word(rows[0].unit)})` : "";
    const headings = [word("row") + unit, ...symbols.map(word), ...(isRules ? [""] : [])];
    const head = element(
      "thead",
      {},
      element(
        "tr",
        {},
        headings.map((text) => element("th", { scope: "col" }, text)),
      ),
    );
    const box = element(
      "div",
      { class: "scroll", tabindex: "0" },
      element("table", {}, head, element("tbody", {}, lines)),
    );
    const marked = lines.find((line) => line.ariaCurrent);
    requestAnimationFrame(() => (box.scrollTop = marked ? marked.offsetTop - 100 : 0));
    const hasDoubts = rows.some((each) => Object.values(each.cells).some((text) => text.endsWith("?")));
    return [
      box,
      element(
        "p",
        { class: "faint" },
        [...(isRules && !rows[0].text ? [] : notes), hasDoubts ? word("doubt") : ""].join(" "),
      ),
    ];
  });
}

function cellWords({ cells, unit }) {
  const text = Object.entries(cells)
    .map(([symbol, value]) => `${word(symbol)} = ${figure(value)}`)
    .join("; ");
  return text && unit ? `${text} (${word(unit)})` : text;
}

function source(citation) {
  const cells = cellWords(citation);
  const line = `[${citation.ref}] ${citation.standard}, ${citation.place}, ${citation.row}${cells && ": "}${cells} — ${word(citation.status)}`;
  const canOpen = abilities.serverResources || abilities.serverTools;
  return canOpen ? fold(line, () => citedTable(citation), { class: "source" }) : element("p", {}, line);
}

// `pictured` is the call whose diagram is wanted.
function answerParts(answer, citations, subject, pictured) {
  const sizes = answer.dimensions.map((size) => sizeRow(size, subject, answer.warnings));
  const values = inReadingOrder(answer.values.filter((value) => value.id !== "calculation")).map(valueRow);
  const isCheck = answer.values.some((value) => value.id.includes("verdict"));
  const section = (name, lines, content) =>
    lines?.length && fold(`${word(name)} (${lines.length})`, content, { class: name });
  return [
    warningList(answer.warnings),
    ...(isCheck ? [...values, ...sizes] : [...sizes, ...values]),
    pictured && abilities.serverTools && (sizes.length || isCheck) && diagram(pictured),
    section("notes", answer.notes, () => list(answer.notes)),
    section("steps", answer.steps, () => list(answer.steps)),
    section("sources", citations, () => citations.map(source)),
  ];
}

// Rows that need attention come first.
function listParts(answer, calls) {
  const folds = answer.rows.map((row, index) => {
    const state = row.error ? "error" : row.skipped ? "skipped" : row.warnings.length ? "warning" : "";
    const flag = state && element("span", { class: state === "skipped" ? "faint" : "bad" }, ` — ${word(state)}`);
    const cited = answer.citations.filter((each) => row.refs?.includes(each.ref));
    const content = () =>
      row.title ? answerParts(row, cited, calls[index], calls[index]) : element("p", {}, row.error ?? row.skipped);
    const made = fold([`${row.name}: ${row.title ?? row.cells.filter(Boolean).join(" · ")}`, flag], content, {
      class: "row",
    });
    made.open = state === "error";
    return { state, made };
  });
  const inOrder = ["error", "warning", "", "skipped"].flatMap((state) => folds.filter((each) => each.state === state));
  const attention = answer.attention ?? [];
  const attentionLine = (each) => `${each.rows} (${each.callout}) — ${word(each.kind)}: ${each.text}`;
  const passed = answer.passed_over.map((each) => `${each.place}: ${each.why}`);
  return [
    warningList(answer.warnings),
    answer.file && element("p", {}, `${word("file")}: ${answer.file}`),
    warningList(attention.filter((each) => each.kind !== "in_use").map(attentionLine)),
    list(attention.filter((each) => each.kind === "in_use").map(attentionLine)),
    answer.attention_more > 0 && element("p", { class: "faint" }, `${word("more")}: ${answer.attention_more}`),
    ...inOrder.map((each) => each.made),
    passed.length > 0 && fold(`${word("passed")} (${passed.length})`, () => list(passed), { class: "passed" }),
  ];
}
