// Where a web address without brackets starts and ends.
import type { MarkdownIt, StateInline } from "markdown-it";
import { matchAt } from "../match-at.js";

const MAX_BARE_ADDRESS = 4096;
/** The end of a word, or marks within it that may close emphasis: those before its last punctuation, and double ones. */
const POSSIBLE_END = /[*_~]{1,8}(?=\p{P}{0,8}(?:[\s<]|$)|(?![!-~])\p{P})|[*~]{2,8}|\s|$/gu;
/** How many delimiters before an address are searched for open ones. */
const REACH = 64;

/** The latest match of `POSSIBLE_END` in each text, so that no part of it is searched twice. */
const possibleEnds = new WeakMap<StateInline, RegExpExecArray>();

function isOpen({ delimiters, tokens }: StateInline, mark: string): boolean {
  let depth = 0;
  for (const { token, open, close } of delimiters.slice(-REACH)) {
    if (tokens[token].content[0] === mark) depth += close && depth > 0 ? -1 : Number(open);
  }
  return depth > 0;
}

/** The offset of the mark in the present word that closes emphasis from before that word, if there is one. */
function closingMarkIn(state: StateInline): number | undefined {
  let found = possibleEnds.get(state);
  if (!found || found.index < state.pos)
    possibleEnds.set(state, (found = matchAt(POSSIBLE_END, state.src, state.pos)!));
  const at = [...found[0]].findIndex((mark) => isOpen(state, mark));
  return at < 0 ? undefined : found.index + at;
}

/**
 * Adds `www.` names to the addresses that become links, and ends an address at the mark that closes the emphasis around
 * it. GitHub drops every final `_` and `~`. Here they stay if they close nothing, since the link needs them.
 */
export function linkBareAddresses({ linkify, inline, core }: MarkdownIt): void {
  linkify.add("//", null).add("www.", {
    validate: (text, at, self) => {
      const rest = self.testSchemaAt(`//${text.slice(at, at + MAX_BARE_ADDRESS)}`, "http:", 0);
      return rest > 0 && /^[^/?#]+\.\w/.test(text.slice(at, at + rest - 2)) ? rest - 2 : 0;
    },
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
  // markdown-it looks for the other addresses only if a paragraph's source has one. That of `_www.a.org_` has none.
  core.ruler.before("linkify", "marked_addresses", ({ tokens }) => {
    for (const token of tokens) if (/www\.|@/i.test(token.content)) token.content = "www.example.org";
  });
  const readAddress = inline.ruler.__rules__.find(({ name }) => name === "linkify")!.fn;
  inline.ruler.at("linkify", (state, silent) => {
    const { src } = state;
    if (!src.startsWith("://", state.pos)) return false;
    state.src = src.slice(0, silent || state.delimiters.length === 0 ? undefined : closingMarkIn(state));
    const isRead = readAddress(state, silent);
    state.src = src;
    return isRead;
  });
}
