// The map: a plate carrée that is true at 40° north, with near places gathered under one marker.

const COAST_STEPS_A_DEGREE = 50; // as in scripts/build_coastline.py
const NARROWING = Math.cos((40 * Math.PI) / 180);
const MARKER_SPACING = 24;
const FAR = 15; // degrees

class PlaceMap {
  constructor(pick) {
    this.node = byId("map");
    this.pick = pick;
    this.sites = [];
    this.picked = new Set();
    this.view = null; // the reader's own; until there is one, the map follows the places shown
    this.wantsAll = false;
    this.redraw = oncePerFrame(() => this.draw());
    byId("zoom-in").onclick = () => this.zoom(1.8);
    byId("zoom-out").onclick = () => this.zoom(1 / 1.8);
    this.node.addEventListener("dblclick", (event) => this.zoom(1.8, event));
    this.node.addEventListener("keydown", (event) => {
      if (event.shiftKey && event.key in ARROWS)
        this.pan(this.shown, ...ARROWS[event.key].map((step) => -60 * step));
    });
    this.node.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, event);
      },
      { passive: false },
    );
    onDrag(this.node, (press) => {
      const start = this.shown;
      return (event) => this.pan(start, event.clientX - press.clientX, event.clientY - press.clientY);
    });
    new ResizeObserver(this.redraw).observe(this.node);
  }

  show(works, picked) {
    const sites = new Map();
    for (const work of works) {
      for (const { place, source } of work.mentions) {
        if (!place.isLocated || source === "place") continue;
        if (!sites.has(place.key)) sites.set(place.key, { place, works: [], setting: 0, caption: 0 });
        const site = sites.get(place.key);
        if (site.works.at(-1) !== work) site.works.push(work);
        site[source] += 1;
      }
    }
    this.sites = [...sites.values()].sort((a, b) => b.works.length - a.works.length || b.setting - a.setting);
    this.picked = picked;
    this.draw();
  }

  fit(wantsAll) {
    this.wantsAll = wantsAll;
    this.moveTo(null);
  }

  moveTo(view) {
    this.view = view;
    this.redraw();
  }

  pan({ x, y, scale }, right, down) {
    const within = (value, most) => Math.max(-most, Math.min(most, value));
    this.moveTo({ x: within(x - right / scale, 180 * NARROWING), y: within(y - down / scale, 85), scale });
  }

  zoom(factor, pointer) {
    const { x, y, scale } = this.view ?? this.shown;
    const box = this.node.getBoundingClientRect();
    const right = pointer ? pointer.clientX - box.left - box.width / 2 : 0;
    const down = pointer ? pointer.clientY - box.top - box.height / 2 : 0;
    const next = Math.max(1, Math.min(600, scale * factor));
    this.pan({ x: x + right / scale, y: y + down / scale, scale: next }, right, down);
  }

  // A few far places must not shrink the rest to a blot, so the first view leaves out those far beyond the rest.
  fitted(width, height, isWhole) {
    const range = (coordinate, fallback) => {
      const values = this.sites
        .flatMap((site) => site.works.map(() => coordinate(site.place)))
        .sort((a, b) => a - b);
      const tenth = Math.floor(values.length / 10);
      const kept = values.filter(
        (value) => isWhole || (values[tenth] - FAR < value && value < values.at(-1 - tenth) + FAR),
      );
      return kept.length ? [kept[0], kept.at(-1)] : fallback;
    };
    const [west, east] = range((place) => place.lon * NARROWING, [-8, 40]);
    const [north, south] = range((place) => -place.lat, [-56, -28]);
    const scale = Math.min((width - 130) / (east - west), (height - 60) / (south - north), 22);
    return { x: (west + east) / 2, y: (north + south) / 2, scale: Math.max(1, scale) };
  }

  draw() {
    const { width, height } = this.node.getBoundingClientRect();
    const { x, y, scale } = (this.shown = this.view ?? this.fitted(width, height, this.wantsAll));
    const [left, top] = [width / 2 - x * scale, height / 2 - y * scale];
    const step = scale / COAST_STEPS_A_DEGREE;
    byId("land").setAttribute("transform", `translate(${left} ${top}) scale(${step * NARROWING} ${step})`);
    const markers = [];
    let beyond = 0;
    for (const site of this.sites) {
      const [x, y] = [left + site.place.lon * NARROWING * scale, top - site.place.lat * scale];
      const near = markers.find(
        (each) =>
          Math.abs(each.x - x) < MARKER_SPACING && Math.hypot(each.x - x, each.y - y) < MARKER_SPACING,
      );
      if (x < 0 || y < 0 || x > width || y > height) beyond += 1;
      else if (near) near.sites.push(site);
      else markers.push({ x, y, sites: [site] });
    }
    for (const marker of markers) marker.count = new Set(marker.sites.flatMap((site) => site.works)).size;
    const most = Math.max(6, ...markers.map((marker) => marker.count));
    for (const marker of markers) marker.radius = 3 + 11 * Math.sqrt(marker.count / most);
    byId("labels").replaceChildren(...labelsOf(markers, width));
    replaceButtons(
      byId("markers"),
      markers.sort((a, b) => a.x - b.x).map((marker) => this.button(marker)),
    );
    byId("zoom-fit").textContent = beyond ? `Show ${numeral(beyond)} more` : "Fit";
    byId("zoom-fit").onclick = () => this.fit(beyond > 0);
  }

  button({ x, y, sites, count, radius }) {
    const total = (source) => sites.reduce((sum, site) => sum + site[source], 0);
    const share = total("caption") / (total("caption") + total("setting"));
    const isChosen = sites.some((site) => this.picked.has(site.place.key));
    const names = sites
      .slice(0, 4)
      .map((site) => site.place.name)
      .join(", ");
    const label = `${names}${sites.length > 4 ? ` and ${sites.length - 4} more` : ""}: ${counted(count, "work")}`;
    const choose = () => this.pick(isChosen ? [] : sites.map((site) => site.place.key));
    // A stroke as wide as the radius, dashed once, fills a slice.
    const slice = { r: radius / 2, "stroke-width": radius, pathLength: 1, "stroke-dasharray": `${share} 1` };
    return chartButton(
      { key: sites[0].place.key, label, isChosen, choose },
      svg(
        "g",
        { transform: `translate(${x} ${y}) rotate(-90)` },
        svg("circle", { class: "ring", r: radius + 3.5 }),
        svg("circle", { class: share < 1 ? "disc" : "disc caption", r: radius }),
        share > 0 && share < 1 && svg("circle", { class: "slice", ...slice }),
      ),
    );
  }
}

// The weightiest places are named first, on whichever side covers nothing.
function labelsOf(markers, width) {
  const taken = markers.map(({ x, y, radius }) => [x - radius, y - radius, x + radius, y + radius]);
  const isFree = (box) =>
    box[0] > 0 &&
    box[2] < width &&
    !taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
  return markers.slice(0, 60).flatMap(({ x, y, radius, sites }) => {
    const text = shortened(sites[0].place.name, 22) + (sites.length > 1 ? ` +${sites.length - 1}` : "");
    const [length, gap] = [text.length * 6.3, radius + 3];
    const corners = [
      [x + gap, y - 6],
      [x - gap - length, y - 6],
      [x - length / 2, y - gap - 12],
      [x - length / 2, y + gap],
    ];
    const box = corners.map(([left, top]) => [left, top, left + length, top + 12]).find(isFree);
    if (!box) return [];
    taken.push(box);
    const [anchor, at] = box[0] > x ? ["start", box[0]] : box[2] < x ? ["end", box[2]] : ["middle", x];
    return [svg("text", { x: at, y: box[1] + 10, "text-anchor": anchor }, text)];
  });
}
