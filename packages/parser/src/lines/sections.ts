import {
  type EndSection,
  type LogDuration,
  type LogSection,
  MAX_SECTION_DEPTH,
  NO_SECTIONS,
  type SectionKind,
  type StartSection,
} from "@tagged-string/log";

interface Open {
  readonly group: string;
  readonly section: LogSection;
  /** When it started, or NaN. */
  readonly time: number;
  /** Whether a timer has given that. */
  readonly timed: boolean;
}

/** Follows the sections of one input from line to line, and works out how long each took. */
export class Sections {
  /** The tags of the open sections, the outermost first. */
  kinds: readonly SectionKind[] = NO_SECTIONS;
  /** The group of the first section that was started. */
  firstGroup: string | undefined = undefined;
  /** The durations of the sections that have ended. The caller takes them. */
  durations: readonly LogDuration[] = [];
  #open: readonly Open[] = [];
  /** The latest time, and the index of its line. */
  #time = NaN;
  #timeLine = -1;

  /** A copy that can go on reading without changing this one. */
  copy(): Sections {
    const copy = new Sections();
    copy.kinds = this.kinds;
    copy.firstGroup = this.firstGroup;
    copy.durations = this.durations;
    copy.#open = this.#open;
    copy.noteTime(this.#time, this.#timeLine);
    return copy;
  }

  noteTime(time: number, line: number): void {
    this.#time = time;
    this.#timeLine = line;
  }

  /** Starts a section on a line, and returns it. One that would lie too deep is not started. */
  start({ group, name, collapsed, time, endsPrevious, unfolds }: StartSection, line: number): LogSection | undefined {
    if (endsPrevious) this.end({ type: "endSection", group });
    this.firstGroup ??= group;
    const depth = this.#open.length;
    if (depth >= MAX_SECTION_DEPTH) return undefined;
    const section = { name, collapsed, depth, line };
    if (!unfolds) Object.freeze(section);
    const started = time ?? (this.#timeLine === line ? this.#time : NaN);
    this.#open = [...this.#open, { group, section, time: started, timed: false }];
    this.kinds = [...this.kinds, { name: "logSection", value: section, grow: undefined }];
    return section;
  }

  /** Ends the innermost section of a group, or of a group and a name, and those inside it. */
  end({ group, name, time }: EndSection): void {
    const depth = this.#open.findLastIndex(
      (open) => open.group === group && (name ?? open.section.name) === open.section.name,
    );
    if (depth >= 0) this.endFrom(depth, time);
  }

  /** Ends the sections from a depth on. Without a time, they end at the latest one after their headings. */
  endFrom(depth: number, time?: number): void {
    const ended = this.#open
      .slice(depth)
      .reverse()
      .flatMap(({ section, time: started }) => {
        const milliseconds = (time ?? (this.#timeLine > section.line ? this.#time : NaN)) - started;
        return milliseconds >= 0 ? Object.freeze({ line: section.line, depth: section.depth, milliseconds }) : [];
      });
    this.durations = [...this.durations, ...ended];
    this.#open = this.#open.slice(0, depth);
    this.kinds = depth === 0 ? NO_SECTIONS : this.kinds.slice(0, depth);
  }

  /** A section starts when its first timer does. */
  startTimer(time: number): void {
    this.#open = this.#open.map((open) => (open.timed ? open : { ...open, time, timed: true }));
  }
}
