// Shows a term's definition on hover, focus or tap. A click or Enter opens the glossary.
{
  const MARGIN = 8; // px kept free at the window's edge
  const GAP = 4; // px between a term and its definition
  const GRACE = 250; // ms in which the pointer can cross from the term to its definition

  const tip = document.createElement("div");
  tip.id = "rc-definition";
  tip.role = "tooltip";
  tip.hidden = true;
  document.body.append(tip);
  let current; // the term whose definition is shown
  let leaving; // the timer that will hide it

  function hide() {
    clearTimeout(leaving);
    current?.removeAttribute("aria-describedby");
    current = undefined;
    tip.hidden = true;
  }

  function show(term) {
    hide();
    current = term;
    const more = document.createElement("a");
    more.href = term.href;
    more.tabIndex = -1;
    more.append("Glossary");
    tip.replaceChildren(term.dataset.definition, " ", more);
    term.setAttribute("aria-describedby", tip.id);
    tip.hidden = false;
    placeBeside(term);
  }

  function placeBeside(term) {
    tip.style.left = "0"; // so that it is measured at its full width
    const { top, bottom } = term.getBoundingClientRect();
    const lastLine = [...term.getClientRects()].at(-1); // a term may wrap
    const furthest = document.documentElement.clientWidth - tip.offsetWidth - MARGIN;
    const fitsBelow = bottom + tip.offsetHeight + MARGIN < innerHeight;
    const x = Math.max(MARGIN, Math.min(lastLine.left, furthest));
    const y = fitsBelow ? bottom + GAP : top - tip.offsetHeight - GAP;
    tip.style.left = `${scrollX + x}px`;
    tip.style.top = `${scrollY + y}px`;
  }

  function leave({ pointerType }) {
    if (pointerType !== "touch") leaving = setTimeout(hide, GRACE);
  }

  function connect(term) {
    let wasTapped = false;
    term.dataset.definition = term.title;
    term.removeAttribute("title"); // or the browser would show it too
    term.onpointerenter = ({ pointerType }) => {
      if (pointerType !== "touch") show(term);
    };
    term.onpointerleave = leave;
    term.onfocus = () => show(term);
    term.onblur = () => {
      if (term === current && !tip.matches(":hover, :active")) hide();
    };
    term.onpointerdown = (event) => {
      wasTapped = event.pointerType === "touch";
      if (!wasTapped) event.preventDefault(); // a mouse shows it by hover, not by focus
    };
    // A finger cannot hover, so its tap shows the definition and does not follow the link.
    term.onclick = (event) => {
      if (!wasTapped) return;
      wasTapped = false;
      event.preventDefault();
      show(term);
    };
  }

  for (const term of document.querySelectorAll("a.rc-term")) connect(term);
  tip.onpointerenter = () => clearTimeout(leaving);
  tip.onpointerleave = leave;
  addEventListener("keydown", ({ key }) => {
    if (key === "Escape") hide();
  });
  addEventListener("pointerdown", ({ target }) => {
    if (!tip.contains(target)) hide();
  });
  addEventListener("resize", () => {
    if (current) placeBeside(current);
  });
}
