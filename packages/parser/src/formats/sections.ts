import type { LineFact } from "../facts.js";
import type { SectionKind } from "../lines/line.js";
import { MAX_SECTION_DEPTH } from "../limits.js";

type Dialect = "github" | "marker" | "buildkite";

interface Open {
  dialect: Dialect;
  kind: SectionKind;
}

/** What to do with a line. */
export interface Verdict {
  /** The code units at its start that only mark a heading. They are ASCII. */
  prefix: number;
  /** Whether the line only marks the end of a section. */
  onlyMarks: boolean;
}

const GITHUB_START = /^(?:##\[group\]|::group::)/;
const GITHUB_END = /^(?:##\[endgroup\]|::endgroup::)\s*$/;
const BUILDKITE_START = /^(~~~|---|\+\+\+) +(?=\S)/;
/** The lines of diffs and of Go's tests that start as Buildkite's headings do. */
const LOOKALIKE =
  /^... (?:[ab]\/|\S*\/\S*\s*$|\S+\.[a-z]+\s*$|[^\t]*\t|(?:PASS|FAIL|SKIP|BENCH):|.* (?:---|\+\+\+)\s*$)/;

/** Follows the sections of GitHub Actions, GitLab, Travis and Buildkite from line to line. */
export class Sections {
  #open: readonly Open[] = [];
  /** Whether Buildkite's headings count. They do until the log shows that it comes from elsewhere. */
  #maybeBuildkite = true;

  copy(): Sections {
    const copy = new Sections();
    copy.#open = this.#open;
    copy.#maybeBuildkite = this.#maybeBuildkite;
    return copy;
  }

  /** The tags of the open sections, the innermost last. */
  kinds(): SectionKind[] {
    return this.#open.map(({ kind }) => kind);
  }

  /** Reads a line's text and the markers noted on it. */
  read(text: string, notes: readonly LineFact[], line: number): Verdict {
    for (const note of notes) {
      if (note.type === "startSection") this.#start("marker", note.name, note.collapsed, line);
      else this.#end((open) => open.dialect === "marker" && open.kind.value.name === note.name);
    }
    if (GITHUB_END.test(text)) return { prefix: 0, onlyMarks: this.#end((open) => open.dialect === "github") };
    const github = GITHUB_START.exec(text);
    const heading = github ?? (this.#maybeBuildkite && !LOOKALIKE.test(text) ? BUILDKITE_START.exec(text) : null);
    if (!heading) return { prefix: 0, onlyMarks: false };
    // A Buildkite section lasts until the next.
    if (!github) this.#end((open) => open.dialect === "buildkite");
    const name = text.slice(heading[0].length).trim();
    const started = this.#start(github ? "github" : "buildkite", name, heading[1] !== "+++", line);
    return { prefix: started ? heading[0].length : 0, onlyMarks: false };
  }

  #start(dialect: Dialect, name: string, collapsed: boolean, line: number): boolean {
    const depth = this.#open.length;
    if (dialect !== "buildkite" && this.#open[0]?.dialect !== "buildkite") this.#maybeBuildkite = false;
    if (depth >= MAX_SECTION_DEPTH) return false;
    const value = Object.freeze({ name, collapsed, depth, line });
    this.#open = [...this.#open, { dialect, kind: { name: "logSection", value, grow: undefined } }];
    return true;
  }

  /** Ends the innermost section that passes a test, and those inside it. Says whether there was one. */
  #end(test: (open: Open) => boolean): boolean {
    const index = this.#open.findLastIndex(test);
    if (index >= 0) this.#open = this.#open.slice(0, index);
    return index >= 0;
  }
}
