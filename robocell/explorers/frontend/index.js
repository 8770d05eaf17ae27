// The controls of handles.py, for the book's pages and for Jupyter.
import { connectClicks, showPicture } from "./clicks.js";
import { enter } from "./field.js";
import { connectRail } from "./rail.js";
import { connectTiles } from "./tiles.js";

export function connectHandles(explorer) {
  const kinds = { tiles: connectTiles, rail: connectRail, clicks: connectClicks };
  for (const handle of explorer.querySelectorAll(".rc-handle")) {
    kinds[handle.dataset.kind]?.(handle, handle.querySelector("input"), explorer);
  }
}

// anywidget calls this with one of the widgets of handle_widget.py.
function render({ model, el }) {
  el.classList.add("rc", "mathjax_ignore", "tex2jax_ignore");
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys
  el.innerHTML = model.get("markup");
  const field = el.querySelector("input");
  if (model.get("drawn")) {
    const picture = Object.assign(document.createElement("div"), {
      className: "rc-picture",
    });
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
