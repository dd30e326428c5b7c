// The flows of TeamCity's service messages. Processes that run at the same time each give their messages a `flowId`,
// and a message applies to the blocks, suites and tests of its own flow. Messages without one are in the root flow.
import { type LineFact, MAX_SECTION_DEPTH } from "@tagged-string/log";
import { MAX_SOURCES } from "../limits.js";

export type Kind = "block" | "compilation" | "suite" | "test";
/** The identifier of a flow, or nothing for the root flow. */
type Flow = string | undefined;

interface Open {
  kind: Kind;
  name: string;
  flow: Flow;
}

function groupOf({ kind, flow }: Open): string {
  return flow === undefined ? kind : `${kind} ${flow}`;
}

function endOf(open: Open): LineFact {
  return { type: "endSection", group: groupOf(open), name: open.name };
}

/** Follows the flows of one input. Of each thing that it remembers, it forgets the oldest after `MAX_SOURCES`. */
export class Flows {
  /** What has started and not ended. Its section may have ended already, with that of another flow around it. */
  #open: Open[] = [];
  /** The flows that each subflow lies in. */
  readonly #parents = new Map<string, readonly string[]>();
  /** The flows whose messages are text. If the root flow is among them, that holds for all. */
  readonly #disabled = new Set<Flow>();

  /** A test or a suite ends the test before it in its flow, so tests nest only if they are in different flows. */
  start(kind: Kind, name: string, flow: Flow): LineFact[] {
    const isTest = (open: Open): boolean => open.kind === "test" && open.flow === flow;
    const facts = kind === "test" || kind === "suite" ? this.#endAt(this.#open.findLastIndex(isTest)) : [];
    const open = { kind, name, flow };
    if (this.#open.push(open) > MAX_SOURCES) this.#open.shift();
    return [...facts, { type: "startSection", group: groupOf(open), name, collapsed: true }];
  }

  /** Without a name, it ends the innermost of a kind. Some tools state the flow in only one of the two messages. */
  end(kind: Kind, name: string | undefined, flow: Flow): LineFact[] {
    const find = (isInFlow: (open: Open) => boolean): number =>
      this.#open.findLastIndex((open) => open.kind === kind && (name ?? open.name) === open.name && isInFlow(open));
    const own = find((open) => open.flow === flow);
    return this.#endAt(own >= 0 ? own : find((open) => open.flow === undefined || flow === undefined));
  }

  startFlow(flow: string, parent: Flow): void {
    if (parent === undefined) return;
    const parents = this.#parents;
    parents.set(flow, [...(parents.get(parent) ?? []), parent].slice(-MAX_SECTION_DEPTH));
    if (parents.size > MAX_SOURCES) parents.delete(parents.keys().next().value!);
  }

  /** Ends all that is open in a flow and in its subflows. */
  endFlow(flow: string): LineFact[] {
    const isWithin = ({ flow: own }: Open): boolean =>
      own === flow || (own !== undefined && Boolean(this.#parents.get(own)?.includes(flow)));
    const facts = this.#open.filter(isWithin).reverse().map(endOf);
    this.#open = this.#open.filter((open) => !isWithin(open));
    this.#parents.delete(flow);
    return facts;
  }

  isEnabled(flow?: Flow): boolean {
    return !this.#disabled.has(undefined) && !this.#disabled.has(flow);
  }

  disable(flow: Flow): void {
    const disabled = this.#disabled.add(flow);
    if (disabled.size > MAX_SOURCES) disabled.delete(disabled.keys().next().value);
  }

  /** Says whether messages had been disabled. */
  enable(flow: Flow): boolean {
    const disabled = this.#disabled;
    if (flow !== undefined) return disabled.delete(flow) || disabled.delete(undefined);
    const wereDisabled = disabled.size > 0;
    disabled.clear();
    return wereDisabled;
  }

  /** Ends one of the open things, and those that its flow has started since. */
  #endAt(index: number): LineFact[] {
    if (index < 0) return [];
    const ended = this.#open[index];
    const isEnded = (open: Open, at: number): boolean => at >= index && open.flow === ended.flow;
    const facts = this.#open.filter(isEnded).reverse().map(endOf);
    this.#open = this.#open.filter((open, at) => !isEnded(open, at));
    return facts;
  }
}
