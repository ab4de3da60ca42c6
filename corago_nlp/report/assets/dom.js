// Building the page. Text only ever goes into text nodes and attributes, so none can become markup.

const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS(byId("map").namespaceURI, tag), attributes, children);

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// Replaces the buttons of a chart. They make one tab stop, and the focus stays on the one with the same key.
function replaceButtons(parent, buttons) {
  const focused = parent.contains(document.activeElement) ? document.activeElement.dataset.key : null;
  parent.replaceChildren(...buttons);
  const stop = buttons.find((each) => each.dataset.key === focused) ?? buttons[0];
  stop?.setAttribute("tabindex", 0);
  if (focused) stop?.focus({ preventScroll: true });
}

function chartButton({ key, label, isChosen, choose }, ...shapes) {
  const onkeydown = (event) => {
    const button = event.currentTarget;
    if (event.key === "Enter" || event.key === " ") choose(event);
    else if (event.key in ARROWS && !event.shiftKey) {
      const [x, y] = ARROWS[event.key];
      const next = x + y > 0 ? button.nextElementSibling : button.previousElementSibling;
      if (next) {
        button.setAttribute("tabindex", -1);
        next.setAttribute("tabindex", 0);
        next.focus({ preventScroll: true });
      }
    } else return;
    event.preventDefault();
  };
  const attributes = { role: "button", tabindex: -1, "data-key": key, "aria-pressed": isChosen };
  return svg(
    "g",
    { ...attributes, "aria-label": label, onkeydown, onclick: choose },
    svg("title", {}, label),
    shapes,
  );
}

// Follows the pointer from a press to its release. A drag does not also count as a click.
function onDrag(node, start) {
  node.addEventListener("pointerdown", (press) => {
    if (press.button) return;
    const move = start(press);
    const listening = new AbortController();
    const { signal } = listening;
    const follow = (event) => {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 4) {
        node.setPointerCapture(event.pointerId);
      }
      if (node.hasPointerCapture(event.pointerId)) move(event);
    };
    addEventListener("pointermove", follow, { signal });
    for (const end of ["pointerup", "pointercancel"])
      addEventListener(end, () => listening.abort(), { signal });
  });
}

function oncePerFrame(task) {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      task();
    });
  };
}
