// A control's name must hold the words that it shows, or it cannot be worked by voice.
// The theme and the code folds give theirs other names.
for (const control of document.querySelectorAll(
  "details.hide > summary, .search-button-field",
)) {
  control.removeAttribute("aria-label");
}
for (const control of document.querySelectorAll(".theme-switch-button")) {
  control.setAttribute("aria-label", "Colour mode: light, dark or system settings");
}
