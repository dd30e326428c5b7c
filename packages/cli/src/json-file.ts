import { readFileSync } from "node:fs";
import { reasonOf, UsageError } from "./errors.js";

/** What a JSON file that a flag names holds. An error in reading it, or from `check`, names the file. */
export function readJsonFile<Content>(path: string, check: (content: Content) => unknown = () => {}): Content {
  try {
    const content = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")) as Content;
    check(content);
    return content;
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
}
