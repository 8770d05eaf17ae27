// Connects the controls of every explorer on the page to Python in worker.js.
// A classic script, because a module would not load from file:// to explain itself.
(() => {
  const waiting = new Set(); // explorers whose picture is older than their controls
  let explorers = [], status, worker, ready, drawing;

  function announce(state, message) {
    status = [state, message];
    for (const explorer of explorers) {
      if (state === "live" && !waiting.has(explorer)) untried.observe(explorer);
      explorer.dataset.state = state;
      explorer.querySelector(".rc-status").textContent = message;
      explorer.querySelector("fieldset").disabled = state === "still";
    }
  }

  function question(explorer) {
    const values = {};
    for (const field of explorer.querySelectorAll("fieldset [name]")) {
      values[field.name] = field.type === "range" ? field.valueAsNumber : field.value;
    }
    return { view: explorer.dataset.view, values: JSON.stringify(values) };
  }

  // One request at a time, with the values read as it leaves: nothing stale can queue.
  function drawNext() {
    if (!ready || drawing || !waiting.size) return;
    [drawing] = waiting;
    waiting.delete(drawing);
    worker.postMessage(question(drawing));
  }

  // A view's first run is its slowest, so it is made unseen as the reader approaches.
  const untried = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      untried.unobserve(target);
      worker.postMessage({ ...question(target), rehearsal: true });
    }
  });

  function request(explorer) {
    explorer.querySelector(".rc-picture").ariaBusy = "true";
    untried.unobserve(explorer);
    waiting.add(explorer);
    drawNext();
  }

  function show(html) {
    const picture = drawing.querySelector(".rc-picture");
    // A short message must not pull the rest of the page upwards.
    picture.style.minHeight = `${picture.getBoundingClientRect().height}px`;
    picture.innerHTML = html;
    picture.ariaBusy = String(waiting.has(drawing));
    drawing = null;
    drawNext();
  }

  function connectPlayer(player) {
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
        const seconds = ready && before ? Math.min(now - before, 100) / 1000 : 0;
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

  function connect(explorer) {
    explorer.querySelectorAll(".rc-player").forEach(connectPlayer);
    explorer.addEventListener("input", ({ target }) => {
      const shown = target.parentElement.querySelector(".rc-value");
      if (shown) shown.textContent = target.value;
      request(explorer);
    });
  }

  function startPython() {
    const fail = (cause) =>
      announce("still", `A still picture: Python failed (${cause}). Try reloading.`);
    announce("loading", "Loading Python… Moves will be applied.");
    const address = new URL("worker.js", document.currentScript.src);
    worker = new Worker(address, { type: "module" });
    worker.onerror = (event) => fail(event.message ?? "a file did not load");
    worker.onmessage = ({ data }) => {
      if (data.failed) return fail(data.failed);
      if (!data.ready) return show(data.html);
      ready = true;
      announce("live", "Live: Python runs in this page.");
      drawNext();
    };
  }

  function connectPage() {
    explorers = [...document.querySelectorAll(".rc-explorer")];
    explorers.forEach(connect);
    announce(...status);
  }

  // Python starts before the page is parsed: later, MathJax would hold it up.
  if (location.protocol === "file:") {
    announce(
      "still",
      "A still picture: browsers run no Python from a file. Serve the book with " +
        "“python run.py”, or with “python -m http.server” in its html folder.",
    );
  } else {
    startPython();
  }
  if (document.readyState === "loading") {
    document.addEventListener("readystatechange", connectPage, { once: true });
  } else {
    connectPage();
  }
  addEventListener("resize", () => {
    for (const each of explorers) each.querySelector(".rc-picture").style.minHeight = "";
  });
})();
