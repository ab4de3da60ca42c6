// The question and the open work live in the address, so that Back works and a view can be passed on.

const BLANK = {
  words: "",
  character: "",
  feature: "",
  area: "",
  source: "setting",
  time: "work",
  from: "",
  to: "",
  picked: "",
  work: "",
};
const CONTROLS = ["words", "character", "feature", "area", "source", "time", "from", "to"];
const MOST_SUGGESTIONS = 1000;

const state = { ...BLANK };
const placeMap = new PlaceMap((keys) => ask({ picked: keys.join("|") }));
const timeline = new Timeline((from, to) => ask({ from: `${from}`, to: `${to}` }));
let lastAsked = null;

const address = () =>
  `#${new URLSearchParams(Object.entries(state).filter(([name, value]) => value !== BLANK[name]))}`;

function answer() {
  const asked = JSON.stringify({ ...state, work: "" });
  if (asked === lastAsked) return;
  lastAsked = asked;
  const question = new Question(state);
  const { works, forMap, forTimeline } = question.answer();
  placeMap.show(forMap, question.picked);
  timeline.show(forTimeline, question);
  showResults(works, question);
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
  setControls(
    Object.fromEntries(Object.entries(BLANK).map(([name, blank]) => [name, given.get(name) ?? blank])),
  );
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
  ask({ ...BLANK, work: state.work });
};
byId("skip").onclick = () => byId("count").focus();
byId("unpick").onclick = () => {
  ask({ picked: "" });
  byId("count").focus();
};
addEventListener("click", (event) => {
  const link = event.target.closest("a[data-work]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  openWork(link.dataset.work);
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
].join(" · ");
suggest("areas", AREAS);
suggest("features", FEATURE_WORDS);
followAddress();
prepareKeys();
