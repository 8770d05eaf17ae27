// Enlarges a slide as far as the screen allows, in the layout with the largest labels.

const SCREEN = { width: 1280, height: 720 }; // for which these scales are meant
const LARGEST = { text: 2.4, explorer: 2 };
const SMALLEST = 1;
const PRECISION = 0.04;
const LARGE_LABEL = 20; // pixels; beyond this a wider picture is worth more
const PHONE = 315; // pixels; no chart is drawn for less

const screenScale = () =>
  Math.min(innerWidth / SCREEN.width, innerHeight / SCREEN.height);

function arrange(slide, layout, scale) {
  slide.dataset.layout = layout;
  slide.style.setProperty("--scale", scale * screenScale());
}

const figures = (slide) => [...slide.querySelectorAll(".rc-picture > :not(p, style)")];

function overflows(slide) {
  const boxes = [slide, ...slide.querySelectorAll(".rc-table, div.math, pre")];
  const isTooWide = (box) => box.scrollWidth > box.clientWidth + 1;
  return slide.scrollHeight > slide.clientHeight + 1 || boxes.some(isTooWide);
}

// Some pictures keep the size of their labels, and others stretch with their column.
function smallestLabel(slide) {
  const labels = [...slide.querySelectorAll(".rc-picture text")];
  function size(label) {
    const { a, b } = label.getScreenCTM();
    return parseFloat(getComputedStyle(label).fontSize) * Math.hypot(a, b);
  }
  return Math.min(...labels.filter((label) => label.getClientRects().length).map(size));
}

function isCramped(slide) {
  const widths = figures(slide).map((each) => each.offsetWidth); // an svg has none
  return widths.some((width) => 0 < width && width < PHONE);
}

// Leaves the slide at the largest scale that fits. If none does, it scrolls.
function enlarge(slide, layout) {
  function fits(scale) {
    arrange(slide, layout, scale);
    return !overflows(slide) && !isCramped(slide);
  }
  let [low, high] = [SMALLEST, LARGEST[slide.dataset.kind] ?? LARGEST.text];
  if (fits(high)) return true;
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return fits(low);
}

// slides.css has these. Of two that serve equally well, the earlier is taken.
function layoutsFor(slide) {
  if (slide.dataset.kind !== "explorer") return ["stacked"];
  return figures(slide).length > 1
    ? ["stacked", "columns", "flowing"]
    : ["stacked", "beside"];
}

export function fit(slide) {
  let best = { layout: "stacked", label: 0 };
  for (const layout of layoutsFor(slide)) {
    const label = enlarge(slide, layout)
      ? Math.round(smallestLabel(slide) / screenScale())
      : 0;
    if (label >= LARGE_LABEL) return;
    if (label > best.label) best = { layout, label };
  }
  enlarge(slide, best.layout);
}

// A picture may grow as it is redrawn. Its layout stays, for a hand may be on a control.
export function keepFitted(slide) {
  if (overflows(slide)) enlarge(slide, slide.dataset.layout);
}
