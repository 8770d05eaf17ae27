// Paper is white, so a page is printed in the light theme and then gets its own back.
{
  const root = document.documentElement;
  let screenTheme; // while the page is being printed

  const startPrinting = () => {
    screenTheme ??= root.dataset.theme;
    root.dataset.theme = "light";
  };
  const endPrinting = () => {
    if (!screenTheme) return;
    root.dataset.theme = screenTheme;
    screenTheme = undefined;
  };

  // Browsers differ in which of these they report.
  addEventListener("beforeprint", startPrinting);
  addEventListener("afterprint", endPrinting);
  matchMedia("print").addEventListener("change", (media) => {
    if (media.matches) startPrinting();
    else endPrinting();
  });
}
