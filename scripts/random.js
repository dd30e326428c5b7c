// Seeded choices for the fuzzer.
let state;

export function startRound(seed, round) {
  state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(round + 1, 0x85ebca6b) || 1;
}

/** A whole number below a limit, from a 32-bit xorshift generator. */
export function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % limit;
}
export const pick = (items) => items[below(items.length)];
export const several = (most, make) => Array.from({ length: below(most + 1) }, make);

/** About one in `odds` of some options. */
export function someOf(options, odds) {
  return Object.fromEntries(Object.entries(options).filter(() => below(odds) === 0));
}

export function* chunksOf(input) {
  for (let at = 0, end; at < input.length; at = end) {
    end = at + 1 + below(20);
    yield input.slice(at, end);
  }
}
