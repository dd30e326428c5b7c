/** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into another. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, isSwap ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The word among some that another was probably meant to be. */
export function nearest(typed: string, words: readonly string[]): string | undefined {
  const word = typed.toLowerCase().slice(0, 64);
  const distances = words.map((each) => distance(word, each.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= Math.max(1, Math.floor(word.length / 3))) return words[distances.indexOf(least)];
  return word.length < 3 ? undefined : words.find((each) => each.includes(word));
}

/** The end of a message about a mistyped word, or nothing if no word is near. */
export function suggestion(typed: string, words: readonly string[], prefix: string = ""): string {
  const word = nearest(typed, words);
  return word === undefined ? "" : `; did you mean ${prefix}${word}?`;
}
