// The question and the open work live in the address, so that Back works and a view can be passed on.

// Each view: its name, what answers it, and the parts of the address that it heeds.
const VIEWS = {
  works: ["Works", worksView, "words character feature area source time from to picked"],
  stagings: ["Stagings", stagingsView, "title singer theatre area from to of picked"],
  librettos: ["Librettos", librettosView, "title library area from to of picked"],
  ties: ["Ties", tiesView, "librettist other"],
  reworkings: ["Reworkings", reworkingsView, "title of"],
  word: ["A word", wordView, "word part"],
};
const heeded = (view) => ["view", ...VIEWS[view][2].split(" "), "work"];
const BLANK = {
  ...Object.fromEntries(Object.keys(VIEWS).flatMap((view) => heeded(view).map((name) => [name, ""]))),
  view: "works",
  source: "setting",
  time: "work",
};
const CONTROLS = [...byId("search").querySelectorAll("input, select")].map((control) => control.id);
const MOST_SUGGESTIONS = 1000;

const state = { ...BLANK };
const placeMap = new PlaceMap((keys) => ask({ picked: keys.join("|") }));
const timeline = new Timeline((from, to) => ask({ from: `${from}`, to: `${to}` }));
let lastAsked = null;

const address = () => addressOf(Object.entries(state).filter(([name, value]) => value !== BLANK[name]));

function answer() {
  const asked = JSON.stringify({ ...state, work: "" });
  if (asked === lastAsked) return;
  lastAsked = asked;
  const question = new Question(state);
  const view = VIEWS[state.view][1](question);
  byId("explore").className = !view.map ? "plain" : view.map.areCities ? "cities" : "";
  byId("map-panel").hidden = byId("timeline-panel").hidden = !view.map;
  if (view.map) {
    placeMap.show(view.map, question.picked);
    timeline.show(view.timeline, question);
  }
  showResults(view, question);
}

function showControls() {
  byId("explore").dataset.shown = state.view;
  for (const name of CONTROLS) byId(name).hidden = !heeded(state.view).includes(name);
  for (const field of byId("search").querySelectorAll(".field"))
    field.hidden = !field.querySelector("input:not([hidden])");
  for (const link of byId("views").children)
    link.ariaCurrent = link.id === `view-${state.view}` ? "page" : null;
}

function setControls(values) {
  Object.assign(state, values);
  for (const name of CONTROLS.filter((name) => name in values)) {
    byId(name).value = values[name];
    if (byId(name).value !== values[name]) byId(name).value = state[name] = BLANK[name];
  }
}

function ask(values) {
  setControls(values);
  answer();
  if (location.hash !== address()) history.replaceState(null, "", address());
}

function showOpenWork() {
  const work = WORKS_BY_ID.get(state.work);
  showWork(work, closeWork);
  document.title = [work?.title, "Casts and settings"].filter(Boolean).join(" · ");
  byId("work-title")?.focus({ preventScroll: true });
  if (work) byId("work").scrollIntoView();
}

function openWork(id) {
  state.work = id;
  history.pushState(null, "", address());
  showOpenWork();
}

function closeWork() {
  const link = [...byId("results").querySelectorAll("a")].find((each) => each.dataset.work === state.work);
  openWork("");
  (link ?? byId("count")).focus();
}

function followAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const view = Object.hasOwn(VIEWS, given.get("view")) ? given.get("view") : BLANK.view;
  const values = heeded(view).map((name) => [name, given.get(name) ?? BLANK[name]]);
  if (view !== state.view) placeMap.fit(false);
  setControls({ ...BLANK, ...Object.fromEntries(values), view });
  showControls();
  answer();
  showOpenWork();
}

function suggest(list, counts) {
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_SUGGESTIONS);
  byId(list).append(...commonest.map(([value]) => html("option", { value })));
}

const askSoon = oncePerFrame(() => ask({}));
for (const type of ["input", "change"]) {
  byId("search").addEventListener(type, ({ target }) => {
    state[target.id] = target.value;
    askSoon();
  });
}
byId("search").addEventListener("submit", (event) => event.preventDefault());
byId("clear").onclick = () => {
  placeMap.fit(false);
  ask({ ...BLANK, view: state.view, work: state.work });
};
byId("skip").onclick = () => byId("count").focus();
for (const [button, name] of Object.entries({ unpick: "picked", unchoose: "of" })) {
  byId(button).onclick = () => {
    ask({ [name]: "" });
    byId("count").focus();
  };
}
addEventListener("click", (event) => {
  const link = event.target.closest("a[data-work], a[data-view]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link.dataset.work) return openWork(link.dataset.work);
  history.pushState(null, "", link.hash);
  placeMap.fit(false);
  followAddress();
  scrollTo(0, 0);
  byId("count").focus({ preventScroll: true });
});
addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape" && state.work && !target.closest("form")) closeWork();
});
addEventListener("hashchange", followAddress);

const total = (count) => WORKS.reduce((sum, work) => sum + count(work), 0);
byId("totals").textContent = [
  counted(WORKS.length, "work"),
  counted(
    total((work) => work.castRows.length),
    "character",
  ),
  counted(
    total((work) => work.allTies.filter(stands).length),
    "relation",
  ),
  counted(new Set(WORKS.flatMap((work) => work.mentions.map((each) => each.place.key))).size, "place"),
  counted(STAGINGS.length, "staging"),
]
  .filter((text, place) => !place || !text.startsWith("0"))
  .join(" · ");
byId("views").append(
  ...Object.entries(VIEWS).map(([view, [name]]) =>
    html("a", { id: `view-${view}`, href: addressOf({ view }) }, name),
  ),
);
suggest("singers", SINGERS);
suggest("theatres", VENUES);
suggest("libraries", LIBRARIES);
suggest("librettists", LIBRETTISTS);
suggest("areas", AREAS);
suggest("features", FEATURE_WORDS);
document.querySelector("main").removeAttribute("aria-busy");
followAddress();
prepareKeys();
