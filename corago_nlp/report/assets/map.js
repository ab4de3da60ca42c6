// The map: a plate carrée that is true at 40° north, with near places gathered under one marker.

const COAST_STEPS_A_DEGREE = 50; // as in scripts/build_coastline.py
const NARROWING = Math.cos((40 * Math.PI) / 180);
// Theatres lie closer together than settings do. `far` is in degrees, and the rest in pixels.
const COUNTRIES = { spacing: 24, far: 15, mostScale: 22 };
const CITIES = { spacing: 13, far: 3, mostScale: 70 };
const SLICED = ["caption", "inferred"];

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

  // Each point is an item at a place, in a shade that the legend explains.
  show(chart, picked) {
    const sites = new Map();
    for (const { item, place, shade } of chart.points) {
      if (!place.isLocated) continue;
      if (!sites.has(place.key)) sites.set(place.key, { place, items: [], shades: [] });
      const site = sites.get(place.key);
      if (site.items.at(-1) !== item) site.items.push(item);
      site.shades.push(shade);
    }
    const plain = ({ shades }) => shades.filter((shade) => !SLICED.includes(shade)).length;
    this.sites = [...sites.values()].sort((a, b) => b.items.length - a.items.length || plain(b) - plain(a));
    [this.chart, this.picked] = [chart, picked];
    byId("map-title").textContent = chart.title;
    const keys = Object.entries(chart.legend).map(([shade, text]) => [
      html("span", { class: `dot ${shade}` }),
      text,
    ]);
    byId("map-legend").replaceChildren(...listed(keys, " ").flat());
    this.draw();
  }

  get grain() {
    return this.chart.areCities ? CITIES : COUNTRIES;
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
    const { far, mostScale } = this.grain;
    const range = (coordinate, fallback) => {
      const values = this.sites
        .flatMap((site) => site.items.map(() => coordinate(site.place)))
        .sort((a, b) => a - b);
      const tenth = Math.floor(values.length / 10);
      const kept = values.filter(
        (value) => isWhole || (values[tenth] - far < value && value < values.at(-1 - tenth) + far),
      );
      return kept.length ? [kept[0], kept.at(-1)] : fallback;
    };
    const [west, east] = range((place) => place.lon * NARROWING, [-8, 40]);
    const [north, south] = range((place) => -place.lat, [-56, -28]);
    const scale = Math.min((width - 130) / (east - west), (height - 60) / (south - north), mostScale);
    return { x: (west + east) / 2, y: (north + south) / 2, scale: Math.max(1, scale) };
  }

  draw() {
    const { width, height } = this.node.getBoundingClientRect();
    if (!this.chart || !width) return;
    const isWhole = this.wantsAll || this.chart.showsYears;
    const { x, y, scale } = (this.shown = this.view ?? this.fitted(width, height, isWhole));
    const [left, top] = [width / 2 - x * scale, height / 2 - y * scale];
    const step = scale / COAST_STEPS_A_DEGREE;
    byId("land").setAttribute("transform", `translate(${left} ${top}) scale(${step * NARROWING} ${step})`);
    const pointOf = ({ lon, lat }) => ({ x: left + lon * NARROWING * scale, y: top - lat * scale });
    const { spacing } = this.grain;
    const markers = [];
    let beyond = 0;
    for (const site of this.sites) {
      const { x, y } = pointOf(site.place);
      const near = markers.find(
        (each) => Math.abs(each.x - x) < spacing && Math.hypot(each.x - x, each.y - y) < spacing,
      );
      if (x < 0 || y < 0 || x > width || y > height) beyond += 1;
      else if (near) near.sites.push(site);
      else markers.push({ x, y, sites: [site] });
    }
    for (const marker of markers) marker.count = new Set(marker.sites.flatMap((site) => site.items)).size;
    const most = Math.max(6, ...markers.map((marker) => marker.count));
    for (const marker of markers) marker.radius = 3 + 11 * Math.sqrt(marker.count / most);
    const stops = (this.chart.isRoute ? this.chart.points : [])
      .filter(({ item }) => item.year !== null)
      .map(
        ({ place }) =>
          markers.find(({ sites }) => sites.some((site) => site.place.key === place.key)) ?? pointOf(place),
      );
    byId("route").replaceChildren(...routeThrough(stops));
    byId("labels").replaceChildren(...labelsOf(markers, width, (marker) => this.names(marker)));
    replaceButtons(
      byId("markers"),
      markers.sort((a, b) => a.x - b.x).map((marker) => this.button(marker)),
    );
    byId("zoom-fit").textContent = beyond ? `Show ${numeral(beyond)} more` : "Fit";
    byId("zoom-fit").onclick = () => this.fit(beyond > 0);
  }

  // What may stand beside a marker, the fullest first. A number or a year is that of the place named alone.
  names({ sites }) {
    const [name, more] = [shortened(sites[0].place.name, 22), sites.length - 1];
    if (!this.chart.areCities) return [more ? `${name} +${more}` : name];
    const { items } = sites[0];
    const years = [...new Set(items.map((item) => item.year).filter(Boolean))];
    const span = years.length > 2 ? `${years[0]}–${years.at(-1)}` : years.join(", ");
    const detail = this.chart.showsYears ? span : items.length > 1 ? numeral(items.length) : "";
    const named = `${name} ${detail}`.trim();
    return [more ? `${named} (+${counted(more, "town")})` : named, named, name];
  }

  button({ x, y, sites, count, radius }) {
    const shades = sites.flatMap((site) => site.shades);
    const sliced = shades.filter((shade) => SLICED.includes(shade));
    const share = sliced.length / shades.length;
    const isChosen = sites.some((site) => this.picked.has(site.place.key));
    const names = sites
      .slice(0, 4)
      .map((site) => site.place.name)
      .join(", ");
    const label = `${names}${sites.length > 4 ? ` and ${sites.length - 4} more` : ""}: ${counted(count, this.chart.noun)}${sliced[0] === "inferred" ? `, ${sliced.length} inferred from the theatre` : ""}`;
    const choose = () => this.pick(isChosen ? [] : sites.map((site) => site.place.key));
    // A stroke as wide as the radius, dashed once, fills a slice.
    const slice = { r: radius / 2, "stroke-width": radius, pathLength: 1, "stroke-dasharray": `${share} 1` };
    return chartButton(
      { key: sites[0].place.key, label, isChosen, choose },
      svg(
        "g",
        { transform: `translate(${x} ${y}) rotate(-90)` },
        svg("circle", { class: "ring", r: radius + Math.min(3.5, this.grain.spacing / 6) }),
        svg("circle", {
          class: `disc ${shades.find((shade) => !SLICED.includes(shade)) ?? sliced[0]}`,
          r: radius,
        }),
        share > 0 && share < 1 && svg("circle", { class: `slice ${sliced[0]}`, ...slice }),
      ),
    );
  }
}

// Each leg bends to its right, so that the way back does not hide the way there.
function routeThrough(stops) {
  return stops.slice(1).flatMap((to, place) => {
    const from = stops[place];
    const [right, down] = [to.x - from.x, to.y - from.y];
    if (!right && !down) return [];
    const bend = { x: from.x + right / 2 - down / 7, y: from.y + down / 2 + right / 7 };
    const short = ((to.radius ?? 0) + 1) / Math.hypot(to.x - bend.x, to.y - bend.y);
    const end = [to.x + (bend.x - to.x) * short, to.y + (bend.y - to.y) * short];
    return [svg("path", { d: `M${from.x} ${from.y}Q${bend.x} ${bend.y} ${end.join(" ")}` })];
  });
}

// The weightiest places are named first, on whichever side covers nothing.
function labelsOf(markers, width, namesOf) {
  const taken = markers.map(({ x, y, radius }) => [x - radius, y - radius, x + radius, y + radius]);
  for (const leg of byId("route").children) {
    const { x, y } = leg.getPointAtLength(leg.getTotalLength() - 5);
    taken.push([x - 4, y - 4, x + 4, y + 4]); // its arrowhead
  }
  const isFree = (box) =>
    box[0] > 0 &&
    box[2] < width &&
    !taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
  const label = ({ x, y, radius }, text) => {
    const [length, gap] = [text.length * 6.3, radius + 3];
    const corners = [
      [x + gap, y - 6],
      [x - gap - length, y - 6],
      [x - length / 2, y - gap - 12],
      [x - length / 2, y + gap],
      [x - radius, y - gap - 12],
      [x - radius, y + gap],
    ];
    const box = corners.map(([left, top]) => [left, top, left + length, top + 12]).find(isFree);
    if (!box) return null;
    taken.push(box);
    const [anchor, at] =
      box[0] > x ? ["start", box[0]] : box[2] < x ? ["end", box[2]] : ["middle", box[0] + length / 2];
    return svg("text", { x: at, y: box[1] + 10, "text-anchor": anchor }, text);
  };
  return markers
    .slice(0, 60)
    .flatMap((marker) => namesOf(marker).reduce((found, text) => found ?? label(marker, text), null) ?? []);
}
