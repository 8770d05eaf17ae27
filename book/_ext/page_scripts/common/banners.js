// Messages that stay in view at the foot of the window, wherever the reader is.
import { button, element, isFramed } from "./site.js";

const stack = element("div", { className: "rc-banners" });

// The scratch cell stands above the banners, and the page's end can scroll clear of them.
function publishHeight() {
  document.documentElement.style.setProperty("--rc-banners", `${stack.offsetHeight}px`);
}
new ResizeObserver(publishHeight).observe(stack);

// Returns a banner that is not yet shown.
export function banner(className, role) {
  const line = element("div", { className: `rc-banner rc-tools ${className}`, role });
  return {
    show(words, ...controls) {
      line.replaceChildren(element("span", {}, words), ...controls);
      stack.append(line);
      if (!stack.isConnected) document.body.append(stack);
    },
    hide: () => line.remove(),
    isShown: () => line.isConnected,
  };
}

export function offerOwnTab() {
  if (!isFramed) return;
  const offer = banner("rc-framed", "status");
  const href = location.href;
  // A frame may forbid new tabs too, so the address can be read and copied.
  const link = element(
    "a",
    { href, target: "_blank" },
    `Open it in a tab of its own: ${href}`,
  );
  const words =
    "This page is in a frame, where your work may be lost and Save may be blocked.";
  offer.show(words, link, button("Stay here", offer.hide));
}
