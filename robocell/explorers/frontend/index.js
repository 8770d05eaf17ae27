// The controls of handles.py, for the book's pages and for Jupyter.
// For Jupyter, handle_widget.py joins the files of this folder and drops the lines that
// import. So each import stays on one line, and no two files share a top-level name.
import { connectClicks, showPicture } from "./clicks.js";
import { enter } from "./field.js";
import { connectRail } from "./rail.js";
import { connectTiles } from "./tiles.js";

export function connectHandles(explorer) {
  const connectors = { tiles: connectTiles, rail: connectRail, clicks: connectClicks };
  for (const handle of explorer.querySelectorAll(".rc-handle")) {
    const connect = connectors[handle.dataset.kind];
    connect?.(handle, handle.querySelector("input"), explorer);
  }
}

// anywidget calls this with one of the widgets of handle_widget.py.
function render({ model, el }) {
  el.classList.add("rc", "mathjax_ignore", "tex2jax_ignore");
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys
  el.innerHTML = model.get("markup");
  const field = el.querySelector("input");
  if (model.get("drawn")) {
    const picture = document.createElement("div");
    picture.className = "rc-picture";
    picture.ariaLive = "polite";
    el.append(picture);
  }
  connectHandles(el);

  function showDrawn() {
    const { value, html } = model.get("drawn");
    showPicture(el.querySelector(".rc-picture"), html);
    el.dispatchEvent(new CustomEvent("drawn", { detail: { value } }));
  }
  const showValue = () => enter(field, model.get("value"));
  showValue();
  if (model.get("drawn")) showDrawn();
  model.on("change:value", showValue);
  model.on("change:drawn", showDrawn);
  field.addEventListener("input", () => {
    model.set("value", field.value);
    model.save_changes();
  });
}

export default { render };
