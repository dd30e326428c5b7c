import type { FormatDescription } from "@tagged-string/parser";
import { describedFormat } from "@tagged-string/parser/internal";
import { readFileSync } from "node:fs";
import { reasonOf, UsageError } from "./errors.js";

/** The description that `--from` names, if its value is a `.json` file. A bad one is an error that names the file. */
export function formatInFile(path: string | undefined): FormatDescription | undefined {
  if (!path?.endsWith(".json")) return undefined;
  try {
    const description: unknown = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
    describedFormat(description);
    return description as FormatDescription;
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
}
