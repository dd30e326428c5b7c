import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

const page = readFileSync(join(__dirname, "../../docs/porting.md"), "utf8");

/** The replacements for npm packages that docs/porting.md gives, as a JavaScript module. */
export const RECIPE_MODULE = transformSync(/^```ts\n(.*?)^```/ms.exec(page)[1], { loader: "ts" }).code;
