// Remembers what `Output` writes for each stretch of sequences in each style. Programs use few of either, so a line can
// then be restyled without reading its SGR again.
import { ownCopy } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, Pen, PenState } from "@tagged-string/style/internal";
import { Output } from "./output.js";
import { overlay } from "./overlay.js";
import { Scanner } from "./scanner.js";

/** A table starts afresh when it has this many nodes, and takes no stretch that is longer than this. */
const MOST_NODES = 4096;
const LONGEST = 128;

const ESC = 0x1b;
const BRACKET = 0x5b;
const ZERO = 0x30;
const SGR = 0x6d;
const ERASE_IN_LINE = 0x4b;

/** The digits, the colon and the semicolon follow each other. The two finals take the places after them. */
const PARAMETER_UNITS = 12;

/** A tree of spellings, with a branch for each character after a CSI. A map would first need a hash of each. */
class Node {
  readonly branches = new Array<Node | undefined>(PARAMETER_UNITS + 2).fill(undefined);
  transition: Transition | undefined = undefined;
}

/** The style of some text in the input, and in the output. */
export interface State {
  readonly own: Pen;
  readonly shown: Pen;
  /** What ends the output after that text. */
  readonly close: string;
  readonly spellings: Node;
}

/** SGR sequences and erases that follow each other. */
export interface Transition {
  readonly spelling: string;
  readonly next: State;
  /** What is written for them before text, or nothing if that is their own spelling. */
  readonly beforeText: string | undefined;
  /** What is written for them at the end. */
  readonly atEnd: string;
  /** The erases alone, or nothing if one of them paints a background. */
  readonly erases: string | undefined;
}

function stateOf(own: Pen, shown: Pen): State {
  return { own, shown, close: new Output(shown).finish(), spellings: new Node() };
}

/** The transitions of lines that are written over one style, which has no link. */
export class Transitions {
  /** The state before any output, and what takes that to the state of text with no style of its own. */
  start!: State;
  opening!: Transition;
  readonly #under: Pen;
  #states!: Map<Pen, State>;
  #count!: number;

  constructor(under: Pen) {
    this.#under = under;
    this.#reset();
  }

  /** The transition at an ESC, or nothing if there are other sequences. */
  at(source: string, start: number, state: State): Transition | undefined {
    let node = state.spellings;
    let at = start;
    do {
      if (source.charCodeAt(++at) !== BRACKET) return undefined;
      for (let branch = 0; branch < PARAMETER_UNITS;) {
        const unit = source.charCodeAt(++at);
        if (unit >= ZERO && unit < ZERO + PARAMETER_UNITS) branch = unit - ZERO;
        else if (unit === SGR || unit === ERASE_IN_LINE) branch = PARAMETER_UNITS + Number(unit === SGR);
        else return undefined;
        if (at - start > LONGEST) return undefined;
        node = node.branches[branch] ??= this.#newNode();
      }
    } while (++at < source.length && source.charCodeAt(at) === ESC);
    return (node.transition ??= this.#compute(state, ownCopy(source.slice(start, at))));
  }

  #newNode(): Node {
    if (++this.#count > MOST_NODES) this.#reset();
    return new Node();
  }

  #reset(): void {
    this.#count = 0;
    this.#states = new Map();
    this.start = stateOf(Pen.plain, Pen.plain);
    this.opening = this.#compute(this.start, "");
  }

  #compute({ own, shown }: State, spelling: string): Transition {
    const style = new PenState().restyle(own);
    const output = new Output(shown);
    let erases: string | undefined = "";
    for (const scanner = new Scanner(spelling, style); scanner.next();) {
      const erase = spelling.slice(scanner.start, scanner.end);
      output.sequence(erase, overlay(this.#under, scanner.pen));
      erases = erases === undefined || scanner.pen.bg !== DEFAULT_COLOR ? undefined : erases + erase;
    }
    const pen = style.pen();
    const next = this.#states.get(pen) ?? stateOf(pen, overlay(this.#under, pen));
    this.#states.set(pen, next);
    const beforeText = output.before(next.shown);
    return {
      spelling,
      next,
      beforeText: beforeText === spelling ? undefined : beforeText,
      atEnd: output.finish(),
      erases,
    };
  }
}
