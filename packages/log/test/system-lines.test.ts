import { meaningOf, SYSTEM_LINES } from "../src/report/system-lines.js";

test.each(SYSTEM_LINES)("%s: %s", (system, meaning, pattern, sample) => {
  expect([pattern.test(sample), meaningOf(sample, system)?.meaning]).toEqual([true, meaning]);
});
