// Shows a term's definition on hover, focus or tap. A click or Enter opens the glossary.
{
  const MARGIN = 8; // px kept free at the window's edge
  const GRACE = 250; // ms in which the pointer can cross from the term to its definition
  const tip = Object.assign(document.createElement("div"), {
    id: "rc-definition",
    role: "tooltip",
    hidden: true,
  });
  document.body.append(tip);
  let current, leaving;

  function hide() {
    clearTimeout(leaving);
    current?.removeAttribute("aria-describedby");
    current = undefined;
    tip.hidden = true;
  }

  function show(term) {
    hide();
    current = term;
    const more = Object.assign(document.createElement("a"), {
      href: term.href,
      tabIndex: -1,
    });
    more.append("Glossary");
    tip.replaceChildren(term.dataset.definition, " ", more);
    term.setAttribute("aria-describedby", tip.id);
    tip.hidden = false;
    placeBeside(term);
  }

  function placeBeside(term) {
    tip.style.left = "0";
    const { top, bottom } = term.getBoundingClientRect();
    const { left } = [...term.getClientRects()].at(-1);
    const furthest = document.documentElement.clientWidth - tip.offsetWidth - MARGIN;
    const fitsBelow = bottom + tip.offsetHeight + MARGIN < innerHeight;
    tip.style.left = `${scrollX + Math.max(MARGIN, Math.min(left, furthest))}px`;
    tip.style.top = `${scrollY + (fitsBelow ? bottom + 4 : top - tip.offsetHeight - 4)}px`;
  }

  function leave({ pointerType }) {
    if (pointerType !== "touch") leaving = setTimeout(hide, GRACE);
  }

  for (const term of document.querySelectorAll("a.rc-term")) {
    let wasTapped = false;
    term.dataset.definition = term.title;
    term.removeAttribute("title");
    term.onpointerenter = ({ pointerType }) => pointerType !== "touch" && show(term);
    term.onpointerleave = leave;
    term.onfocus = () => show(term);
    term.onblur = () => term === current && !tip.matches(":hover, :active") && hide();
    term.onpointerdown = ({ pointerType }) => (wasTapped = pointerType === "touch");
    term.onclick = (event) => {
      if (!wasTapped) return;
      wasTapped = false;
      event.preventDefault();
      show(term);
    };
  }
  tip.onpointerenter = () => clearTimeout(leaving);
  tip.onpointerleave = leave;
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  addEventListener("pointerdown", ({ target }) => tip.contains(target) || hide());
  addEventListener("resize", () => current && placeBeside(current));
}
