// Stations on a rail. Each moves between its neighbours, and the field lists their places.
import { draggable } from "./drag.js";
import { enter } from "./field.js";

const STATION_WIDTH = 40; // pixels
const tidy = (number) => Number(number.toPrecision(12)); // 0.1 + 0.2 is 0.3

export function connectRail(handle, field) {
  const rail = handle.querySelector(".rc-rail");
  const stations = [...rail.querySelectorAll("button")];
  const gaps = rail.querySelectorAll("span");
  const [low, high, step] = ["low", "high", "step"].map((key) =>
    Number(handle.dataset[key]),
  );
  const share = (place) => (place - low) / (high - low);
  let places = field.defaultValue.split(" ").map(Number);
  const least = (k) => tidy((places[k - 1] ?? low - step) + step);
  const most = (k) => tidy((places[k + 1] ?? high + step) - step);

  function show() {
    const written = field.value
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    if (written.length === places.length && written.every(Number.isFinite))
      places = written;
    const pixels = places.map((place) => share(place) * rail.offsetWidth);
    const shelves = []; // stations that would overlap stand on longer stalks
    stations.forEach((station, k) => {
      const free = shelves.findIndex((last) => pixels[k] - last >= STATION_WIDTH);
      const shelf = free < 0 ? shelves.length % 2 : free;
      shelves[shelf] = pixels[k];
      station.classList.toggle("rc-raised", shelf > 0);
      station.style.left = `${100 * share(places[k])}%`;
      station.ariaValueNow = places[k];
      [station.ariaValueMin, station.ariaValueMax] = [least(k), most(k)];
    });
    gaps.forEach((gap, k) => {
      gap.textContent = tidy(places[k + 1] - places[k]);
      gap.style.left = `${100 * share(places[k])}%`;
      gap.style.width = `${100 * (share(places[k + 1]) - share(places[k]))}%`;
    });
  }
  function put(k, wanted) {
    const snapped = low + Math.round((wanted - low) / step) * step;
    const place = tidy(Math.min(Math.max(snapped, least(k)), most(k)));
    enter(field, places.map((old, other) => (other === k ? place : old)).join(" "));
  }

  stations.forEach((station, k) => {
    draggable(station, {
      move(point) {
        const { x, width } = rail.getBoundingClientRect();
        put(k, low + ((point.x - x) / width) * (high - low));
      },
    });
    station.addEventListener("keydown", (event) => {
      const steps = {
        ...{ ArrowLeft: -1, ArrowDown: -1, PageDown: -5, Home: -Infinity },
        ...{ ArrowRight: 1, ArrowUp: 1, PageUp: 5, End: Infinity },
      }[event.key];
      if (!steps || event.altKey || event.metaKey) return;
      event.preventDefault();
      put(k, places[k] + steps * step);
    });
  });
  field.addEventListener("input", show);
  new ResizeObserver(show).observe(rail);
}
