import { meaningOf, SYSTEM_LINES } from "../src/report/system-lines.js";

test.each(SYSTEM_LINES)("%s: %s", (_, meaning, pattern, sample) => {
  expect([pattern.test(sample), meaningOf(sample)?.meaning]).toEqual([true, meaning]);
});
