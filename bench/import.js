// Prints the milliseconds that importing a package takes in a fresh process, with converting a file if one is named.
import { readFileSync } from "node:fs";

const [name, path] = process.argv.slice(2);
const text = path && readFileSync(path, "utf8");
const start = performance.now();
const { AnsiUp, ansiToHtml } = await import(name);
if (path) (AnsiUp ? new AnsiUp().ansi_to_html(text) : ansiToHtml(text)).charCodeAt(0);
console.log(performance.now() - start);
