// The moving cell: its buttons, and the films that the build has drawn beforehand.
import { prefersStill } from "../../../../robocell/explorers/frontend/field.js";
import { unpackReel } from "../../../../robocell/explorers/frontend/reel.js";

export async function connectFilm(explorer, status) {
  const stretches = await unpackReel(explorer.dataset.reel);
  const player = explorer.querySelector(".rc-player");
  const picture = explorer.querySelector(".rc-picture");
  connectPlayer(player, () => true);
  const noise = stretches.at(-1).end * 1e-9;
  player.addEventListener("input", ({ target: { valueAsNumber: time } }) => {
    const stretch = stretches.findLast(({ start }) => start <= time + noise);
    picture.innerHTML = stretch.at(time);
    explorer.dispatchEvent(new Event("drawn"));
  });
  explorer.querySelector("fieldset").disabled = false;
  explorer.querySelector(".rc-status").textContent = status;
  explorer.dataset.state = "live";
  if (explorer.closest(".rc-trailer") && !prefersStill())
    player.querySelector("button").click();
}

export function connectPlayer(player, isReady) {
  const stops = JSON.parse(player.dataset.stops);
  const end = stops.at(-1);
  const scrubber = player.querySelector("input");
  const [play, back, forward] = player.querySelectorAll("button");
  let frame = null;

  function seek(time) {
    scrubber.value = time;
    scrubber.dispatchEvent(new Event("input", { bubbles: true }));
  }
  function pause() {
    cancelAnimationFrame(frame);
    frame = null;
    play.textContent = "Play";
  }
  function advance(before) {
    frame = requestAnimationFrame((now) => {
      if (!player.isConnected) return;
      const seconds = isReady() && before ? Math.min(now - before, 100) / 1000 : 0;
      seek((scrubber.valueAsNumber + (end * seconds) / player.dataset.seconds) % end);
      advance(now);
    });
  }
  play.onclick = () => {
    if (frame !== null) return pause();
    play.textContent = "Pause";
    advance();
  };
  const noise = end * 1e-9;
  forward.onclick = () => {
    pause();
    seek(stops.find((stop) => stop > scrubber.valueAsNumber + noise) ?? 0);
  };
  back.onclick = () => {
    pause();
    seek(stops.findLast((stop) => stop < scrubber.valueAsNumber - noise) ?? end);
  };
  scrubber.addEventListener("input", (event) => event.isTrusted && pause());
}
