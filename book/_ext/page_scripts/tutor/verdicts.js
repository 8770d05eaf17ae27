// Sets a student's guess against the answer that the build found in the chapter.
import { element } from "../common/site.js";

const NUMBER = /-?(?:\d+\.?\d*|\.\d+)/g; // "19", "-4.5", "3." or ".5"
const GROUPED_THOUSANDS = /(?<![\d.,])[1-9]\d{0,2}([, ]\d{3})+(?!\d)/g; // "1,838", "1 838"
const DECIMAL_COMMA = /(\d),(\d)/; // "4,5"
const FRACTION_BAR = /\d\s*\/\s*\d/; // "9/2"

// Reads "19", "about 19 s", "1,838", "4,5" or "9/2". Two numbers, or none, are undefined.
export function readNumber(typed) {
  const text = typed
    .replaceAll("−", "-")
    .replace(GROUPED_THOUSANDS, (grouped) => grouped.replace(/[, ]/g, ""))
    .replace(DECIMAL_COMMA, "$1.$2");
  const numbers = (text.match(NUMBER) ?? []).map(Number);
  if (numbers.length === 2 && FRACTION_BAR.test(text)) {
    const [numerator, denominator] = numbers;
    return denominator === 0 ? undefined : numerator / denominator;
  }
  return numbers.length === 1 ? numbers[0] : undefined;
}

const praise = (words) => element("strong", { className: "rc-right" }, `✓ ${words} `);

function numberVerdict(guess, { answer, within }) {
  const miss = Math.abs(readNumber(guess) - Number(answer));
  const decimals = answer.split(".")[1]?.length ?? 0;
  const rounding = 0.5 * 10 ** -decimals; // a guess this near rounds to the answer
  const words = `You said ${guess}; it is ${answer}.`;
  if (miss < rounding) return [praise("Right."), words];
  // Without a `within` the sum is NaN, and no guess is close enough.
  if (miss < Number(within) + rounding) return [praise("Close enough."), words];
  return [words];
}

function choiceVerdict(guess, { answer }, fields) {
  function quoted(value) {
    const radio = [...fields.elements].find((each) => each.value === value);
    return element("q", {}, radio?.nextSibling.cloneNode(true) ?? value);
  }
  if (guess === answer) return [praise("Right."), "You said ", quoted(guess), "."];
  return ["You said ", quoted(guess), "; the answer is ", quoted(answer), "."];
}

// The words and elements of the verdict. `answerKey` has the `answer`, and its `choices`
// or its `within`. `fields` holds the radio buttons of the choices.
export function verdict(guess, answerKey, fields) {
  if (answerKey.choices) return choiceVerdict(guess, answerKey, fields);
  return numberVerdict(guess, answerKey);
}
