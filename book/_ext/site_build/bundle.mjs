// node bundle.mjs TARGET: joins the page's scripts into one, and the editor into another.
import { join } from "node:path";
import { build } from "esbuild";

const shared = { bundle: true, outdir: process.argv[2], charset: "utf8" };
const entry = (name) => ({
  entryPoints: [join(import.meta.dirname, "../page_scripts", name)],
});
// A classic script, because a module would not load from file:// to explain itself.
await build({ ...shared, ...entry("page.js"), format: "iife" });
await build({ ...shared, ...entry("editor.js"), format: "esm", minify: true });
