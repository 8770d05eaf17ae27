// A control's name must hold the words that it shows, or it cannot be worked by voice.
// The theme and the code folds give theirs other names.
{
  const MISNAMED = "details.hide > summary, .search-button-field";
  for (const control of document.querySelectorAll(MISNAMED)) {
    control.removeAttribute("aria-label");
  }
  for (const control of document.querySelectorAll(".theme-switch-button")) {
    control.setAttribute("aria-label", "Colour mode: light, dark or system settings");
  }
}
