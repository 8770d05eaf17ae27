// The homework: a student's sheet, and the instructor's links and marking.
import { connectMarking } from "./marking.js";
import { connectSheet } from "./sheet.js";

export function connectHomework() {
  if (location.protocol === "file:") return;
  document.querySelectorAll(".rc-homework").forEach(connectSheet);
  document.querySelectorAll(".rc-marking").forEach(connectMarking);
}
