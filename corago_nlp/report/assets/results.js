// The rows that a view found, a page at a time, and the links that lead from one view to another.

const PAGE_OF_RESULTS = 50;

const addressOf = (values) => `#${new URLSearchParams(values)}`;
const viewLink = (values, ...text) => html("a", { href: addressOf(values), "data-view": true }, text);
const workLink = (work) =>
  html("a", { href: addressOf({ work: work.id }), "data-work": work.id, lang: "it" }, work.title);
const byline = (work) => [work.date, work.composer, work.staged].filter(Boolean).join(" · ");
const remark = (text) => text && html("small", {}, text);
const listed = (nodes, between = ", ") => nodes.flatMap((node, place) => (place ? [between, node] : [node]));

// `columns` gives each header the function that fills its cell. A telephone shows the header beside the cell.
const headOf = (columns) =>
  html(
    "thead",
    {},
    html(
      "tr",
      {},
      columns.map(([name]) => html("th", { scope: "col" }, name)),
    ),
  );
const rowOf = (columns, row) =>
  html(
    "tr",
    { class: stands(row) ? null : "rejected" },
    columns.map(([name, cell]) => html("td", { "data-label": name }, html("div", {}, cell(row)))),
  );
const tableOf = (columns, rows) =>
  html(
    "table",
    { class: "rows" },
    headOf(columns),
    html(
      "tbody",
      {},
      rows.map((row) => rowOf(columns, row)),
    ),
  );

// Buttons that narrow a view, each with the number of its rows.
const choices = (counts, isChosen, choose, nameOf = (name) => name) =>
  counts.map(([value, count]) =>
    html(
      "button",
      { type: "button", "aria-pressed": isChosen(value), onclick: () => choose(value) },
      `${nameOf(value)} `,
      html("b", {}, numeral(count)),
    ),
  );

function showResults({ rows, heading, wording, narrowing = [], columns, item, record }, question) {
  const whole = columns ? tableOf(columns, []) : html("ol", {});
  const list = whole.tBodies?.[0] ?? whole;
  const addPage = () => {
    const page = rows.slice(list.children.length, list.children.length + PAGE_OF_RESULTS);
    const items = page.map((row) => (columns ? rowOf(columns, row) : item(row)));
    list.append(...items);
    const left = rows.length - list.children.length;
    byId("more").hidden = !left;
    byId("more").textContent = `Show ${Math.min(left, PAGE_OF_RESULTS)} more of ${numeral(left)}`;
    return items;
  };
  byId("results").replaceChildren(rows.length ? whole : "");
  addPage();
  byId("more").onclick = () => addPage()[0].querySelector("a")?.focus();
  byId("scroller").scrollTop = 0;
  byId("count").textContent = heading;
  byId("question").textContent = wording;
  const focused = [...byId("narrowing").children].indexOf(document.activeElement);
  byId("narrowing").replaceChildren(...narrowing);
  narrowing[focused]?.focus();
  byId("save").disabled = !rows.length;
  byId("save").onclick = () => saveCsv(question.state.view, rows.flatMap(record));
  const picked = [
    ...new Set(PLACES.filter((place) => question.picked.has(place.key)).map((place) => place.name)),
  ];
  byId("unpick").hidden = !question.picked.size;
  byId("unpick").textContent = `On the map: ${shortened(picked.join(", "), 32)} ×`;
  byId("unpick").setAttribute("aria-label", `Stop filtering by ${picked.join(", ")}`);
  byId("unchoose").hidden = !question.work;
  byId("unchoose").textContent = `Only ${shortened(question.work?.title ?? "", 32)} ×`;
}

const someOf = (rows, all, noun) =>
  (rows.length === all.length ? "" : `${numeral(rows.length)} of `) + counted(all.length, noun);
