import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TaggedLogElement } from "@tagged-string/viewer";

test("importing it on a server does not throw", () => expect(TaggedLogElement.name).toBe("TaggedLogElement"));

test("viewer.js ends with the licences of what it contains", () => {
  const [, licences] = readFileSync(join(__dirname, "../../../dist/viewer.js"), "utf8").split(
    "/*! This file contains:",
  );
  expect(licences).toMatch(
    /^tagged-string \S+ \(MIT\)$.*Permission is hereby.*^@exodus\/bytes \S+ .*Permission is hereby/ms,
  );
});
