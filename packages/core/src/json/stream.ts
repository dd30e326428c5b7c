import { fromTable, tableOf, type TaggedString } from "../tagged-string.js";
import { checkEnvelope, checkLength, damaged, decodePart, encodePart, FORMAT, VERSION } from "./parts.js";

/** Writes one JSON document, with each piece as a part on a line of its own. */
export class JsonRenderer {
  #head = `{"format":"${FORMAT}","version":${VERSION},"parts":[`;
  #length = 0;

  render(s: TaggedString): string {
    // JSON leaves DEL and the C1 controls as they are, and a terminal would obey them.
    const part = JSON.stringify(encodePart(s.text, tableOf(s))).replace(
      /[\x7f-\x9f]/g,
      (c) => `\\u00${c.charCodeAt(0).toString(16)}`,
    );
    const json = `${this.#head || ","}\n${part}`;
    this.#head = "";
    this.#length += s.length;
    return json;
  }

  end(): string {
    return `${this.#head}\n],"length":${this.#length}}\n`;
  }
}

/** The code units of a document, without its parts, that the reader holds. */
const MAX_ENVELOPE = 16 * 2 ** 20;

/** The nesting depth in a stored document of a top-level field's value, and of a part. */
const FIELD = 2;
const PART = 3;

function parseJson(json: string, place: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    // The engine's own message quotes the input, which may hold a secret.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    throw damaged(place, `it is not valid JSON${position ? ` at its character ${position}` : ""}`);
  }
}

/**
 * Reads one stored document in chunks, however it is laid out, and holds only one part at a time. It follows just
 * the nesting: `JSON.parse` checks each part, and at the end the envelope, in which a 0 stands for each part.
 */
export class JsonReader {
  #envelope = "";
  /** The part being read. */
  #part: string | undefined;
  #inParts = false;
  #depth = 0;
  #inString = false;
  /** Whether the last chunk ended in a backslash that escapes the next character. */
  #escaping = false;
  #partCount = 0;
  #textLength = 0;
  #offset = 0;

  /** Takes a chunk, and returns the parts that it completed. */
  write(chunk: string): TaggedString[] {
    if (chunk === "") return [];
    const parts: TaggedString[] = [];
    const special = /["\\[\]{}]/g;
    let copied = 0;
    const copyUpTo = (end: number): void => {
      if (this.#part === undefined) this.#envelope += chunk.slice(copied, end);
      else this.#part += chunk.slice(copied, end);
      copied = end;
    };
    if (this.#depth === 0 && !/^\s*(?:\{|$)/.test(chunk)) {
      throw damaged(`offset ${this.#offset + chunk.search(/\S/)}`, "expected a JSON object");
    }
    special.lastIndex = Number(this.#escaping);
    this.#escaping = false;
    while (special.test(chunk)) {
      const at = special.lastIndex - 1;
      const character = chunk[at];
      if (character === '"') {
        this.#inString = !this.#inString;
      } else if (character === "\\") {
        special.lastIndex++;
        this.#escaping = special.lastIndex > chunk.length;
      } else if (!this.#inString && (character === "{" || character === "[")) {
        this.#depth++;
        if (this.#depth === FIELD || this.#depth === PART) copyUpTo(at);
        if (this.#depth === FIELD) this.#enterField(character);
        else if (this.#depth === PART && this.#inParts) this.#part = "";
      } else if (!this.#inString) {
        this.#depth--;
        if (this.#depth !== FIELD || this.#part === undefined) continue;
        copyUpTo(at + 1);
        parts.push(this.#finishPart(this.#part));
      }
    }
    copyUpTo(chunk.length);
    this.#offset += chunk.length;
    if (this.#envelope.length > MAX_ENVELOPE)
      throw damaged(
        `offset ${this.#offset}`,
        `the data outside the parts exceeds the envelope limit of ${MAX_ENVELOPE}`,
      );
    return parts;
  }

  end(): void {
    if (this.#depth > 0 || this.#inString || this.#envelope.trim() === "") {
      const place = this.#part === undefined ? "" : `parts[${this.#partCount}], `;
      throw damaged(`${place}offset ${this.#offset}`, "the data is cut off");
    }
    const { parts, length } = checkEnvelope(parseJson(this.#envelope, "the top"));
    if (parts.length !== this.#partCount) throw damaged("parts", "expected one array of nothing but objects");
    checkLength(length, this.#textLength);
  }

  /** At the start of the parts, checks the fields before them, so that a newer version is refused as such. */
  #enterField(bracket: string): void {
    this.#inParts = bracket === "[" && /"parts"\s*:\s*$/.test(this.#envelope.slice(-256));
    if (!this.#inParts) return;
    if (this.#partCount > 0) throw damaged("parts", "expected one array of nothing but objects");
    checkEnvelope({ format: FORMAT, version: VERSION, ...(parseJson(`${this.#envelope}[]}`, "the top") as object) });
  }

  #finishPart(json: string): TaggedString {
    const s = fromTable(...decodePart(parseJson(json, `parts[${this.#partCount}]`), this.#partCount));
    this.#part = undefined;
    this.#envelope += " 0";
    this.#partCount++;
    this.#textLength += s.length;
    return s;
  }
}
