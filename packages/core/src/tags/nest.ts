import { Offsets } from "../text/units.js";
import type { NestEvent, NestOptions } from "../types.js";
import { nameSet, sameValue } from "../values.js";
import { firstPieces } from "./stacks.js";
import { Sweep } from "./sweep.js";
import type { TagKind, TagTable } from "./tag-table.js";

/** A tag or an element that stays open over several runs in a row, up to the offset `end`. */
export interface Stretch {
  end: number;
  /** Whether the others are split around it, so that it need not be. Opening it clears this. */
  isUnsplit?: boolean;
}

/** Keeps what is open well nested, by closing and reopening what is in the way. */
export class Nester<T extends Stretch> {
  readonly #stack: T[] = [];
  readonly #isOpen = new Set<T>();
  readonly #open: (stretch: T) => void;
  readonly #close: (stretch: T) => void;

  constructor(open: (stretch: T) => void, close: (stretch: T) => void) {
    this.#open = open;
    this.#close = close;
  }

  /** Closes the outermost stretch that fails a test, and those inside it. */
  keep(canStay: (stretch: T) => boolean): void {
    const stack = this.#stack;
    const lost = stack.findIndex((stretch) => !canStay(stretch));
    while (lost >= 0 && stack.length > lost) {
      const stretch = stack.pop()!;
      this.#isOpen.delete(stretch);
      this.#close(stretch);
    }
  }

  /** Closes what does not reach beyond an offset. */
  closeAt(offset: number): void {
    if (this.#stack.length > 0) this.keep(({ end }) => end > offset);
  }

  /** Closes what would end inside a wanted stretch that must not be split. It can then be opened again inside that. */
  makeRoomForUnsplit(wanted: readonly T[]): void {
    for (const { isUnsplit, end } of wanted) if (isUnsplit) this.keep((open) => open.end >= end);
  }

  /**
   * Of the wanted stretches, those that are not open yet, in the order to open them in: the one that lasts longest
   * first.
   */
  missing(wanted: readonly T[]): T[] {
    return wanted.filter((stretch) => !this.#isOpen.has(stretch)).sort((a, b) => b.end - a.end);
  }

  open(stretches: readonly T[]): void {
    for (const stretch of stretches) {
      stretch.isUnsplit = false;
      this.#stack.push(stretch);
      this.#isOpen.add(stretch);
      this.#open(stretch);
    }
  }
}

interface TagStretch extends Stretch {
  readonly kind: TagKind;
}

/** For each run: where it ends, and the stretches that start with it. */
function planRuns(table: TagTable, length: number, options: NestOptions): [number, TagStretch[]][] {
  const [stack, unsplit] = [nameSet(options.stack), nameSet(options.unsplit)];
  const firsts = firstPieces(table, stack);
  const runs: [number, TagStretch[]][] = [];
  let before = new Map<string | number, TagStretch>();
  for (const run = new Sweep(table, 0, length, { stack }); run.next();) {
    const present = new Map<string | number, TagStretch>();
    const starting: TagStretch[] = [];
    run.winners.forEach((kind, index) => {
      const key = stack?.has(kind.name) ? (firsts.get(run.rows[index]) ?? run.rows[index]) : kind.name;
      let stretch = before.get(key);
      if (!stretch || !sameValue(stretch.kind.value, kind.value)) {
        stretch = { kind, end: 0, isUnsplit: unsplit?.has(kind.name) };
        starting.push(stretch);
      }
      stretch.end = run.end;
      present.set(key, stretch);
    });
    const last = runs.at(-1);
    // Where the pieces of a cut tag meet, nothing starts or ends.
    if (last && starting.length === 0 && present.size === before.size) last[0] = run.end;
    else runs.push([run.end, starting]);
    before = present;
  }
  return runs;
}

/** A text and its tags as well-nested events. */
export function* nest(text: string, table: TagTable, options: NestOptions): Generator<NestEvent> {
  const offsets = Offsets.of(text, options.unit);
  const { kinds, starts, ends } = table;
  const markers = [...(table.orderByStart() ?? kinds.keys())].filter((row) => starts[row] === ends[row]);
  const events: NestEvent[] = [];
  const emit = (type: "open" | "close", { name, value }: TagKind): void => {
    events.push({ type, name, value });
  };
  const nester = new Nester<TagStretch>(
    ({ kind }) => emit("open", kind),
    ({ kind }) => emit("close", kind),
  );
  let marker = 0;
  const passMarkers = (offset: number): void => {
    for (; marker < markers.length && starts[markers[marker]] <= offset; marker++) {
      emit("open", kinds[markers[marker]]);
      emit("close", kinds[markers[marker]]);
    }
  };

  let start = 0;
  let wanted: TagStretch[] = [];
  for (const [runEnd, starting] of planRuns(table, text.length, options)) {
    nester.closeAt(start);
    wanted = wanted.filter(({ end }) => end > start).concat(starting);
    while (start < runEnd) {
      passMarkers(start);
      nester.makeRoomForUnsplit(wanted);
      nester.open(nester.missing(wanted));
      const end = Math.min(runEnd, starts[markers[marker]] ?? runEnd);
      const range = offsets?.fromUtf16({ start, end }) ?? { start, end };
      events.push({ type: "text", text: text.slice(start, end), ...range });
      start = end;
    }
    yield* events.splice(0);
  }
  nester.closeAt(start);
  passMarkers(start);
  yield* events;
}
