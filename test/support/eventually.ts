import { setTimeout } from "node:timers/promises";

/** A wait gives up shortly before Jest would end its test, so that the failure says what was waited for. */
export const PATIENCE = 150_000;

/** Asks until the answer is as expected. */
export async function eventually(ask, expected) {
  for (const start = Date.now(); ; await setTimeout(25)) {
    const answer = await ask();
    try {
      return expect(answer).toEqual(expected);
    } catch (error) {
      if (Date.now() - start > PATIENCE) throw error;
    }
  }
}
