// node bundle.mjs TARGET: joins the page's scripts into one, and the editor into another.
import { join } from "node:path";
import { build } from "esbuild";

const [target] = process.argv.slice(2);

function bundle(script, options) {
  return build({
    entryPoints: [join(import.meta.dirname, "../page_scripts", script)],
    outdir: target,
    bundle: true,
    charset: "utf8",
    ...options,
  });
}

// A classic script, because a module would not load from file:// to explain itself.
await bundle("page.js", { format: "iife" });
await bundle("editor.js", { format: "esm", minify: true });
