// The code editor: CodeMirror, in the colours that course.css sets for each theme.
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
} from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import {
  bracketMatching,
  forceParsing,
  HighlightStyle,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], class: "rc-keyword" },
  { tag: [tags.string, tags.special(tags.string)], class: "rc-string" },
  { tag: tags.number, class: "rc-number" },
  { tag: tags.comment, class: "rc-comment" },
  { tag: tags.function(tags.definition(tags.variableName)), class: "rc-definition" },
]);

const PARSING_TIME = 1000; // ms
const LEAVING_TIME = 600_000; // ms after Escape in which Tab leaves; any other key ends it

// Where lines wrap, course.css starts the rest of a line to the right of its indent.
const indents = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const marks = [];
  for (let number = 1; number <= doc.lines; number++) {
    const { text, from } = doc.line(number);
    const indent = text.length - text.trimStart().length;
    const style = `--indent: ${indent}ch`;
    marks.push(Decoration.line({ attributes: { style } }).range(from));
  }
  return Decoration.set(marks);
});

// AltGr and a Mac's Option key type characters, which no shortcut may take.
function letCharactersThrough(event) {
  if (event.altKey && (event.key.length === 1 || event.key === "Dead")) {
    event.stopPropagation();
  }
}

// A binding returns true if it has used the key, and false to pass it to the next.
function bindings(run) {
  function runCell() {
    run();
    return true;
  }
  function letTabLeave(view) {
    view.setTabFocusMode(LEAVING_TIME);
    return true;
  }
  // On a slow device the parser falls behind the keys, and a new line would not indent.
  function catchUp(view) {
    forceParsing(view, view.state.doc.length, PARSING_TIME);
    return false;
  }
  return [
    { key: "Enter", run: catchUp },
    { key: "Ctrl-Enter", run: runCell },
    { key: "Mod-Enter", run: runCell },
    { key: "Shift-Enter", run: runCell },
    { key: "Escape", run: letTabLeave },
    indentWithTab,
    ...defaultKeymap,
    ...historyKeymap,
  ];
}

// Returns the editor's element, and a function that replaces its text. `keys` tells a
// screen reader the shortcuts. `run`, `changed` and `focused` are called on those events.
export function createEditor({ text, keys, run, changed, focused }) {
  const view = new EditorView({
    doc: text,
    extensions: [
      keymap.of(bindings(run)),
      history(),
      drawSelection(),
      highlightSpecialChars(),
      lineNumbers(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of("    "),
      indents,
      python(),
      syntaxHighlighting(colours),
      EditorView.contentAttributes.of({
        "aria-label": "Python code",
        "aria-description": keys,
        tabindex: "0",
      }),
      EditorView.domEventHandlers({
        focus() {
          focused();
        },
        blur() {
          view.setTabFocusMode(false);
        },
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) changed(update.state.doc.toString());
      }),
    ],
  });
  view.dom.addEventListener("keydown", letCharactersThrough, { capture: true });
  // The page's own shortcuts, such as / for its search, do not know an editor.
  view.dom.addEventListener("keydown", (event) => event.stopPropagation());
  function setText(newText) {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: newText } });
  }
  return { dom: view.dom, setText };
}
