// Sets a student's guess against the answer that the build found in the chapter.
import { element } from "../common/site.js";

const NUMBER = /-?(?:\d+\.?\d*|\.\d+)/g;

// Reads "19", "about 19 s", "1,838", "4,5" or "9/2". Two numbers, or none, are undefined.
export function readNumber(typed) {
  const text = typed
    .replaceAll("−", "-")
    .replace(/(?<![\d.,])[1-9]\d{0,2}([, ]\d{3})+(?!\d)/g, (all) =>
      all.replace(/[, ]/g, ""),
    )
    .replace(/(\d),(\d)/, "$1.$2");
  const numbers = (text.match(NUMBER) ?? []).map(Number);
  const isFraction =
    numbers.length === 2 && /\d\s*\/\s*\d/.test(text) && numbers[1] !== 0;
  if (isFraction) return numbers[0] / numbers[1];
  return numbers.length === 1 ? numbers[0] : undefined;
}

const praise = (words) => element("strong", { className: "rc-right" }, `✓ ${words} `);

function numberVerdict(guess, { answer, within }) {
  const miss = Math.abs(readNumber(guess) - Number(answer));
  const decimals = answer.split(".")[1]?.length ?? 0;
  const rounding = 0.5 * 10 ** -decimals;
  const words = `You said ${guess}; it is ${answer}.`;
  if (miss < rounding) return [praise("Right."), words];
  return miss < Number(within) + rounding ? [praise("Close enough."), words] : [words];
}

function choiceVerdict(guess, { answer }, fields) {
  function quoted(value) {
    const radio = [...fields.elements].find((each) => each.value === value);
    return element("q", {}, radio?.nextSibling.cloneNode(true) ?? value);
  }
  if (guess === answer) return [praise("Right."), "You said ", quoted(guess), "."];
  return ["You said ", quoted(guess), "; the answer is ", quoted(answer), "."];
}

// The words and elements of the verdict. `fields` holds the choices, if there are any.
export const verdict = (guess, key, fields) =>
  key.choices ? choiceVerdict(guess, key, fields) : numberVerdict(guess, key);
