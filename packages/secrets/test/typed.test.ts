import { redact } from "tagged-string";

const recording = (keys) => keys.map((each, index) => `${JSON.stringify([index, "i", each])}\n`).join("");

function warningsFor(keys, secret) {
  const codes = [];
  redact(recording(keys), secret, { onWarning: ({ code }) => codes.push(code) });
  return codes;
}

test.each([
  ["key by key", [..."hunter 2\r"]],
  ["without Enter", [..."hunter 2"]],
  ["with Backspace", [..."hunx\x7fter 2\r"]],
  ["with Ctrl+H, in one record", ["hunxy\b\bter 2\r"]],
  ["with an emoji that is erased", [..."hun😀\x7fter 2\r"]],
  ["with Ctrl+W", [..."hunter 33\x172\r"]],
  ["with the arrows", [..."hunte 2", "\x1b[D", "\x1bOD", "r", "\r"]],
  ["with Home and Delete", [..."hxunter 2\x01", "\x1b[C", "\x1b[3~", "\r"]],
  ["and then erased", [..."hunter 2\x15ls\r"]],
  ["and partly pasted", ["\x1b[200~hunt\x1b[201~", ..."er 2\r"]],
])("a secret that was typed %s is reported as left", (_, keys) => {
  expect(warningsFor(keys, "hunter 2")).toEqual(["leftoverSecret"]);
});

test.each([[[..."hunter\r 2\r"]], [[..."hunter\x15 2"]], [["hunter 2\r"]]])("the keys %j leave no secret", (keys) => {
  expect(warningsFor(keys, "hunter 2")).toEqual([]);
});

test.each([
  "hunx\x7fter2",
  "hun\x7fter2",
  "hunxy\b\bter2",
  "hunxy\b \b\b \bter2",
  "hunxy\b\b  \b\bter2",
  "hun😀\bter2",
])("the corrections in %j do not hide a secret", (typed) =>
  expect(redact(`$ ${typed}\r\x1b[K`, "hunter2")).toBe("$ ***\r\x1b[K"),
);

test.each(["hunter2 ", "\thunter2\r\n", '"hunter2"', "' hunter2 '\n", "“hunter2”"])(
  "what is around the secret %j does not save it",
  (secret) => expect(redact("(hunter2) (aHVudGVyMg==)", secret)).toBe("(***) (***)"),
);
