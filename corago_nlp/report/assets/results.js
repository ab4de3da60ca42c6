// The list of works found, a page at a time.

const PAGE_OF_RESULTS = 50;

function workLink(work) {
  return html(
    "a",
    { href: `#${new URLSearchParams({ work: work.id })}`, "data-work": work.id, lang: "it" },
    work.title,
  );
}

const byline = (work) => [work.date, work.composer, work.staged].filter(Boolean).join(" · ");

function showResults(works, question) {
  const list = byId("results");
  const why = (work, matches) =>
    matches.length
      ? html(
          "dl",
          {},
          matches.map(([field, text]) => [html("dt", {}, field), html("dd", { lang: "it" }, text)]),
        )
      : html("small", { lang: "it" }, shortened(work.setting, 140));
  const item = (work) =>
    html(
      "li",
      {},
      workLink(work),
      " ",
      html("span", { class: "quiet" }, byline(work)),
      why(work, question.matches(work)),
    );
  const addPage = () => {
    const items = works.slice(list.children.length, list.children.length + PAGE_OF_RESULTS).map(item);
    list.append(...items);
    const left = works.length - list.children.length;
    byId("more").hidden = !left;
    byId("more").textContent = `Show ${Math.min(left, PAGE_OF_RESULTS)} more of ${numeral(left)}`;
    return items;
  };
  list.replaceChildren();
  addPage();
  byId("more").onclick = () => addPage()[0].querySelector("a").focus();
  byId("scroller").scrollTop = 0;
  const all = counted(WORKS.length, "work");
  byId("count").textContent = works.length === WORKS.length ? all : `${numeral(works.length)} of ${all}`;
  byId("question").textContent =
    question.wording || (works.length ? "" : "No work matches. Try fewer words.");
  const picked = [
    ...new Set(PLACES.filter((place) => question.picked.has(place.key)).map((place) => place.name)),
  ];
  byId("unpick").hidden = !question.picked.size;
  byId("unpick").textContent = `On the map: ${shortened(picked.join(", "), 32)} ×`;
  byId("unpick").setAttribute("aria-label", `Stop filtering by ${picked.join(", ")}`);
}
