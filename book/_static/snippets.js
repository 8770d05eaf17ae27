// Cuts the snippets of search results from what a page shows at once, without LaTeX.
{
  const { unsearched } = document.currentScript.dataset; // a selector, from the build
  const COMMAND = /\\([a-z]+)/gi; // such as \delta
  const SUBSCRIPT = /_\{(\w+)\}|_(\w)/g; // such as _{12} or _1
  const LATEX_MARKUP = /[\\{}_^]/;
  const SIGNS = {
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    Delta: "Δ",
    epsilon: "ε",
    varepsilon: "ε",
    lambda: "λ",
    mu: "μ",
    pi: "π",
    sigma: "σ",
    tau: "τ",
    le: "≤",
    leq: "≤",
    ge: "≥",
    geq: "≥",
    ne: "≠",
    approx: "≈",
    times: "×",
    cdot: "·",
    to: "→",
    pm: "±",
    infty: "∞",
    dots: "…",
    ldots: "…",
    max: "max",
    min: "min",
    ln: "ln",
    log: "log",
    exp: "exp",
  };

  // A formula that is too much for plain text becomes an ellipsis.
  const plain = (formula) => {
    const text = formula
      .slice(2, -2) // without its \( and \)
      .replace(COMMAND, (command, name) => SIGNS[name] ?? command)
      .replace(SUBSCRIPT, "$1$2")
      .replaceAll("{,}", ",")
      .replaceAll("\\,", " ");
    return LATEX_MARKUP.test(text) ? "…" : text;
  };

  // Sphinx's search calls this for each result. `anchor` is such as "#a-section".
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const article = page.querySelector("article.bd-article");
    if (!article) return "";
    for (const element of article.querySelectorAll(unsearched)) element.remove();
    for (const math of article.querySelectorAll(".math")) {
      math.replaceWith(plain(math.textContent));
    }
    const section = anchor ? page.getElementById(anchor.slice(1)) : null;
    return (section ?? article).textContent.replace(/\s+/g, " ");
  };
}
