// Where the site is, and how its scripts write elements.
export const script = document.currentScript;
export const liveFile = (name) => new URL(name, script.src);
export const siteRoot = liveFile("../../");
export const isFramed = window.top !== window;

// Children that are strings stay text.
export function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick) =>
  element("button", { type: "button", onclick }, text);

export const statusLine = (text = "") =>
  element("span", { className: "rc-say", role: "status" }, text);

// A button and its hidden input. `use` gets the file that the reader chose.
export function fileButton(text, accept, use) {
  const input = element("input", { type: "file", accept, hidden: true });
  input.onchange = async (event) => {
    event.stopPropagation();
    if (input.files.length) await use(input.files[0]);
    input.value = "";
  };
  return [button(text, () => input.click()), input];
}

export const cellId = (inside) => inside.closest(".cell").id.replace(/^cell-/, "");
