// An order as a row of tiles. They write the field, and follow what is typed in it.
import { draggable, middleOf } from "./drag.js";
import { enter, prefersStill } from "./field.js";

const GLIDE = { duration: 160, easing: "ease-out" };

export function connectTiles(handle, field) {
  const row = handle.querySelector(".rc-tiles");
  const listed = [...row.children];
  const how = handle.querySelector(".rc-how");
  const instructions = how.textContent;
  const tiles = () => [...row.children];
  const text = () =>
    tiles()
      .map((tile) => tile.dataset.name)
      .join(handle.dataset.separator);
  let chosen = null; // a tile that was tapped, and waits to be told its place

  // The tile `held` is never taken out of the page, which would lose its pointer and focus.
  function arrange(order, held) {
    const before = order.map(middleOf);
    const place = order.indexOf(held);
    row.prepend(...order.slice(0, Math.max(place, 0)));
    row.append(...order.slice(place + 1));
    order.forEach((tile, k) => tile.matches(".rc-lifted") || glide(tile, before[k]));
  }
  function moveTo(tile, place) {
    const order = tiles().filter((other) => other !== tile);
    order.splice(Math.max(place, 0), 0, tile);
    arrange(order, tile);
    enter(field, text());
  }
  function choose(tile) {
    chosen = tile;
    for (const each of listed) each.ariaPressed = String(each === tile);
    how.textContent = tile
      ? `Now tap the place for ${tile.dataset.name}.`
      : instructions;
  }
  function followField() {
    const order = field.value.trim() ? readTiles(field.value, listed) : listed;
    row.classList.toggle("rc-stale", !order);
    const names = order
      ?.map((tile) => tile.dataset.name)
      .join(handle.dataset.separator);
    if (order && names !== text()) arrange(order);
  }

  for (const tile of listed) {
    draggable(tile, {
      move(point) {
        if (chosen) choose(null);
        const away = tiles()
          .map(homeOf)
          .map(({ x, y }) => Math.hypot(x - point.x, y - point.y));
        const nearest = away.indexOf(Math.min(...away));
        if (tiles()[nearest] !== tile) moveTo(tile, nearest);
        tile.style.translate = shiftTo(point, tile);
      },
      drop() {
        const from = middleOf(tile);
        tile.style.translate = "";
        glide(tile, from);
        enter(field, text());
      },
      tap() {
        if (!chosen) return choose(tile);
        moveTo(chosen, tiles().indexOf(tile));
        choose(null);
      },
    });
    tile.addEventListener("keydown", (event) => {
      if (event.key === "Escape") return choose(null);
      const now = tiles().indexOf(tile);
      const keys = {
        ArrowLeft: now - 1,
        ArrowRight: now + 1,
        Home: 0,
        End: listed.length,
      };
      if (!(event.key in keys) || event.altKey || event.metaKey) return;
      event.preventDefault();
      moveTo(tile, keys[event.key]);
      how.textContent = `${tile.dataset.name} is in place ${tiles().indexOf(tile) + 1}.`;
    });
  }
  field.addEventListener("input", followField);
  choose(null);
  followField();
}

// A slide enlarges its explorer, so one of the row's pixels may be several of the window's.
const scaleOf = (row) => row.getBoundingClientRect().width / row.offsetWidth || 1;

// Where a tile belongs, wherever it is on its way there.
function homeOf(tile) {
  const { x, y } = tile.parentElement.getBoundingClientRect();
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = tile;
  const scale = scaleOf(tile.parentElement);
  return {
    x: x + scale * (offsetLeft + offsetWidth / 2),
    y: y + scale * (offsetTop + offsetHeight / 2),
  };
}

function shiftTo(point, tile) {
  const [home, scale] = [homeOf(tile), scaleOf(tile.parentElement)];
  return `${(point.x - home.x) / scale}px ${(point.y - home.y) / scale}px`;
}

function glide(tile, from) {
  if (prefersStill()) return;
  tile.animate({ translate: [shiftTo(from, tile), "0 0"] }, GLIDE);
}

// The tiles in the order that `text` names them, or null. The view has the last word
// on what a text means; this only has to follow "b a c", "BAC" and "2 1 3" for P2 P1 P3.
function readTiles(text, tiles) {
  const spellings = tiles
    .flatMap((tile) => {
      const name = tile.dataset.name.toLowerCase();
      return [name, ...(/^\D\d+$/.test(name) ? [name.slice(1)] : [])].map((as) => [
        as,
        tile,
      ]);
    })
    .sort(([a], [b]) => b.length - a.length);
  const order = [];
  let rest = text.toLowerCase();
  while (order.length < tiles.length) {
    const next = spellings.find(
      ([as, tile]) => rest.startsWith(as) && !order.includes(tile),
    );
    if (next) order.push(next[1]);
    else if (!/^[^\p{L}\p{N}]/u.test(rest)) return null;
    rest = rest.slice(next ? next[0].length : 1);
  }
  return order;
}
