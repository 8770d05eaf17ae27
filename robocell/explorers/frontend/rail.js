// Stations on a rail. Each moves between its neighbours, and the field lists their places.
import { draggable } from "./drag.js";
import { enter } from "./field.js";

const STATION_WIDTH = 40; // pixels
const STEPS_BY_KEY = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -5,
  PageUp: 5,
  Home: -Infinity,
  End: Infinity,
};

// Rounds away the noise of floats, so that 0.1 + 0.2 is 0.3.
const tidy = (number) => Number(number.toPrecision(12));

// The numbers in a text, or null unless it is a list of just `count` numbers.
function readPlaces(text, count) {
  const words = text.trim().split(/[\s,]+/);
  const places = words.map(Number);
  return places.length === count && places.every(Number.isFinite) ? places : null;
}

// Stations that would overlap stand on a longer stalk. Returns for each whether it does.
// Each takes the first of two shelves that has room, or the lower if neither has.
function whichAreRaised(pixels) {
  const lastOnShelf = []; // the place of the latest station on each shelf in use
  const raised = [];
  for (const pixel of pixels) {
    let shelf = lastOnShelf.findIndex((last) => pixel - last >= STATION_WIDTH);
    if (shelf === -1) shelf = lastOnShelf.length === 1 ? 1 : 0;
    lastOnShelf[shelf] = pixel;
    raised.push(shelf === 1);
  }
  return raised;
}

export function connectRail(handle, field) {
  const rail = handle.querySelector(".rc-rail");
  const stations = [...rail.querySelectorAll("button")];
  const gaps = [...rail.querySelectorAll("span")];
  const low = Number(handle.dataset.low);
  const high = Number(handle.dataset.high);
  const step = Number(handle.dataset.step);
  let places = field.defaultValue.split(" ").map(Number);

  const shareOfRail = (place) => (place - low) / (high - low);

  // A station stays a step clear of its neighbours. The outer two stop at the rail's ends.
  function least(index) {
    const isFirst = index === 0;
    return tidy(isFirst ? low : places[index - 1] + step);
  }
  function most(index) {
    const isLast = index === places.length - 1;
    return tidy(isLast ? high : places[index + 1] - step);
  }

  function showStations() {
    const pixels = places.map((place) => shareOfRail(place) * rail.offsetWidth);
    const raised = whichAreRaised(pixels);
    for (const [index, station] of stations.entries()) {
      station.classList.toggle("rc-raised", raised[index]);
      station.style.left = `${100 * shareOfRail(places[index])}%`;
      station.ariaValueNow = places[index];
      station.ariaValueMin = least(index);
      station.ariaValueMax = most(index);
    }
  }
  function showGaps() {
    for (const [index, gap] of gaps.entries()) {
      const left = places[index];
      const right = places[index + 1];
      gap.textContent = tidy(right - left);
      gap.style.left = `${100 * shareOfRail(left)}%`;
      gap.style.width = `${100 * (shareOfRail(right) - shareOfRail(left))}%`;
    }
  }
  function show() {
    places = readPlaces(field.value, places.length) ?? places;
    showStations();
    showGaps();
  }

  // Moves a station to the allowed place that is nearest to `wanted`.
  function put(index, wanted) {
    const snapped = low + Math.round((wanted - low) / step) * step;
    const newPlaces = [...places];
    newPlaces[index] = tidy(Math.min(Math.max(snapped, least(index)), most(index)));
    enter(field, newPlaces.join(" "));
  }
  function dragStation(index, point) {
    const { x, width } = rail.getBoundingClientRect();
    const share = (point.x - x) / width;
    put(index, low + share * (high - low));
  }
  function takeKey(index, event) {
    const steps = STEPS_BY_KEY[event.key];
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    put(index, places[index] + steps * step);
  }

  for (const [index, station] of stations.entries()) {
    draggable(station, { move: (point) => dragStation(index, point) });
    station.addEventListener("keydown", (event) => takeKey(index, event));
  }
  field.addEventListener("input", show);
  // The width decides which stations overlap. This also makes the first call of `show`.
  new ResizeObserver(show).observe(rail);
}
