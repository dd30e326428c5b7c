// The stored form of `Changes`, which docs/stored-json.md describes.
import { TaggedString, type TaggedStringJSON } from "@tagged-string/core";
import { checkRange, EditList } from "./edit-list.js";
import { type ListedTag, Retag } from "./retag.js";

const FORMAT = "tagged-string-changes";
const VERSION = 1;

export type Step = EditList | Retag;

type StoredEdit = [start: number, end: number, insert: string | TaggedStringJSON];
type StoredStep = { edits: StoredEdit[] } | { remove: ListedTag[]; add: ListedTag[] };

/** What `Changes.toJSON` gives. Later releases may add fields and kinds of steps, under a higher version. */
export interface ChangesJSON {
  format: typeof FORMAT;
  version: number;
  length: number;
  steps: unknown[];
}

/** The tags as markers of an empty text, which checks their names and `grow`. */
function asMarkers(tags: readonly ListedTag[]): TaggedString {
  const markers = tags.map((tag) => ({ ...tag, start: 0, end: 0 }));
  return TaggedString.from("", markers);
}

function encodeTags(tags: readonly ListedTag[]): ListedTag[] {
  asMarkers(tags).toJSON(); // Throws for a value that JSON cannot hold.
  return tags.map((tag) => ({ ...tag }));
}

function encodeStep(step: Step): StoredStep {
  if (step instanceof Retag) return { remove: encodeTags(step.removed), add: encodeTags(step.added) };
  return {
    edits: step.edits.map(({ start, end, insert }) => [
      start,
      end,
      typeof insert === "string" ? insert : insert.toJSON(),
    ]),
  };
}

export function encode(steps: readonly Step[], length: number): ChangesJSON {
  return { format: FORMAT, version: VERSION, length, steps: steps.map(encodeStep) };
}

function listIn<Item>(name: string, value: Item[] | undefined): Item[] {
  if (!Array.isArray(value)) throw new TypeError(`${name} is not a list`);
  return value;
}

function decodeTags(tags: ListedTag[], length: number): ListedTag[] {
  for (const { start, end, index, value } of tags) {
    checkRange(start, end, length);
    if (!Number.isInteger(index) || value === undefined) throw new TypeError("a tag lacks its index or its value");
  }
  return asMarkers(tags).tagList.map((tag, row) => {
    const { start, end, index } = tags[row];
    return { ...tag, start, end, index };
  });
}

function decodeStep(step: StoredStep, length: number): Step {
  if (!("edits" in step)) {
    return new Retag(decodeTags(listIn("remove", step.remove), length), decodeTags(listIn("add", step.add), length));
  }
  const edits = listIn("edits", step.edits).map((edit) => {
    const [start, end, insert] = listIn("an edit", edit) as StoredEdit;
    return { start, end, insert: typeof insert === "string" ? insert : TaggedString.fromJSON(insert) };
  });
  return EditList.of(edits, length);
}

export function decode(data: unknown): { steps: Step[]; length: number } {
  const { format, version, length, steps } = (data ?? {}) as ChangesJSON;
  if (format !== FORMAT) throw new SyntaxError(`These are no stored changes: their format is not "${FORMAT}"`);
  if (version > VERSION) {
    throw new SyntaxError(`These changes have version ${version}, and this release reads up to ${VERSION}: upgrade it`);
  }
  let place = "their head";
  try {
    if (version !== VERSION) throw new TypeError(`there is no version ${String(version)}`);
    let { newLength } = EditList.of([], length);
    const decoded = listIn("steps", steps).map((stored, index) => {
      place = `step ${index}`;
      const step = decodeStep(stored as StoredStep, newLength);
      if (step instanceof EditList) newLength = step.newLength;
      return step;
    });
    return { steps: decoded, length };
  } catch (cause) {
    throw new SyntaxError(`The stored changes are damaged at ${place}: ${(cause as Error).message}`, { cause });
  }
}
