// The timeline: how many works, stagings or librettos fall in each span of years.

const SPANS = [1, 2, 5, 10, 25, 50, 100, 250, 500, 1000];
const TIMELINE_MARGIN = { side: 24, top: 16, bottom: 22 };

class Timeline {
  constructor(chooseYears) {
    this.node = byId("timeline");
    this.chooseYears = chooseYears;
    this.bars = this.node.appendChild(svg("g", { id: "bars" }));
    this.axis = this.node.appendChild(svg("g", { class: "axis", "aria-hidden": true }));
    onDrag(this.node, (press) => (event) => {
      const [first, last] = [this.startAt(press), this.startAt(event)].sort((a, b) => a - b);
      chooseYears(first, last + this.span - 1);
    });
    new ResizeObserver(oncePerFrame(() => this.draw())).observe(this.node);
  }

  show(chart, question) {
    [this.chart, this.question] = [chart, question];
    const undated = chart.items.filter((item) => !chart.yearsOf(item).length).length;
    byId("timeline-title").textContent = chart.title;
    byId("undated").textContent = undated ? `${counted(undated, chart.noun)} undated` : "";
    this.draw();
  }

  startAt({ clientX }) {
    const bar = Math.floor(
      (clientX - this.node.getBoundingClientRect().left - TIMELINE_MARGIN.side) / this.barWidth,
    );
    return this.first + this.span * Math.max(0, Math.min(this.length - 1, bar));
  }

  // The axis covers the whole archive, so that it stands still while the question changes.
  scale(width) {
    let [earliest, latest] = [Infinity, -Infinity];
    for (const item of this.chart.all) {
      for (const { start, end } of this.chart.yearsOf(item)) {
        [earliest, latest] = [Math.min(earliest, start), Math.max(latest, end)];
      }
    }
    this.span = SPANS.find((span) => (latest - earliest) / span < width / 14) ?? SPANS.at(-1);
    this.first = Math.floor(earliest / this.span) * this.span;
    this.length = earliest > latest ? 0 : this.barOf(latest) + 1;
    this.barWidth = Math.min(60, width / this.length);
  }

  barOf(year) {
    return Math.floor((year - this.first) / this.span);
  }

  counts() {
    const counts = new Array(this.length).fill(0);
    const lastCounted = [];
    for (const item of this.chart.items) {
      for (const { start, end } of this.chart.yearsOf(item)) {
        for (let bar = this.barOf(start); bar <= this.barOf(end); bar++) {
          if (lastCounted[bar] !== item) counts[bar] += 1;
          lastCounted[bar] = item;
        }
      }
    }
    return counts;
  }

  draw() {
    const { width, height } = this.node.getBoundingClientRect();
    if (!this.chart || !width) return;
    const { side, top, bottom } = TIMELINE_MARGIN;
    this.scale(width - 2 * side);
    const counts = this.counts();
    const [most, base] = [Math.max(1, ...counts), height - bottom];
    const tickSpan =
      SPANS.find((span) => span % this.span === 0 && (span / this.span) * this.barWidth > 58) ?? 2000;
    const [buttons, axis] = [[], [svg("line", { x1: side, x2: width - side, y1: base, y2: base })]];
    counts.forEach((count, bar) => {
      const [start, x, tall] = [
        this.first + bar * this.span,
        side + bar * this.barWidth,
        ((base - top) * count) / most,
      ];
      if (start % tickSpan === 0) {
        axis.push(
          svg("line", { x1: x, x2: x, y1: base, y2: base + 4 }),
          svg("text", { x, y: base + 17 }, yearText(start || 1)),
        );
      }
      if (!count) return;
      if (bar === counts.indexOf(most))
        axis.push(svg("text", { x: x + this.barWidth / 2, y: top - 4 }, numeral(most)));
      buttons.push(
        this.button(
          start,
          count,
          svg("rect", { class: "reach", x, y: 1, width: this.barWidth, height: base - 1 }),
          svg("rect", {
            class: "bar",
            x: x + 1,
            y: base - Math.max(2, tall),
            width: this.barWidth - 2,
            height: Math.max(2, tall),
          }),
        ),
      );
    });
    this.node.classList.toggle("choosing", this.question.hasYears);
    this.axis.replaceChildren(...axis);
    replaceButtons(this.bars, buttons);
  }

  button(start, count, ...shapes) {
    const end = start + this.span - 1;
    const { from, to, hasYears } = this.question;
    const choose = ({ shiftKey }) => {
      if (shiftKey && Number.isFinite(to - from)) this.chooseYears(Math.min(from, start), Math.max(to, end));
      else if (from === start && to === end) this.chooseYears("", "");
      else this.chooseYears(start, end);
    };
    const isChosen = hasYears && this.question.isInYears({ start, end });
    const label = `${yearsText(start || 1, end)}: ${counted(count, this.chart.noun)}`;
    return chartButton({ key: start, label, isChosen, choose }, shapes);
  }
}
