import { stamped } from "#support/records";
import { run } from "./process";

const withSecret = (TOKEN) => ({ env: { ...process.env, TOKEN } });
const split = stamped(7, "^[[36;1mlogin^[[0m", "key QXZ^[[0m9WV ^[[1mQX^[(B^[[mZ9^[]8;;^GWV end");
const resultOf = ({ status, stdout, stderr }) => [status, stdout.includes("end"), (stdout + stderr).match(/QX|WV/)];
const removed = [0, true, null];

test.each([
  "text",
  "text --from auto",
  "text --from github",
  "text --from ansi",
  "text --from azure",
  "text --unescape",
  "text --strict",
  "ansi --lossless",
  "json --lossless --from github",
  "page",
])("%s removes a secret that sequences in caret notation split", (args) =>
  expect(resultOf(run(`${args} --secret-env TOKEN`, split, withSecret("QXZ9WV")))).toEqual(removed),
);

test.each(["text", "text --from auto", "ansi --lossless"])("%s removes the whole match of a pattern", (args) =>
  expect(resultOf(run(`${args} --redact QX\\w+`, split))).toEqual(removed),
);

test.each([
  ["after a real ESC", `\x1b[1m${split}`, "QXZ9WV"],
  ["that itself looks like a sequence", stamped(7, "QXZ^[[1m9WV end"), "QXZ^[[1m9WV"],
])("a secret goes %s", (_, log, secret) =>
  expect(resultOf(run("text --from github --secret-env TOKEN", log, withSecret(secret)))).toEqual(removed),
);

test("a declaration counts after a garbled byte order mark", () =>
  expect(resultOf(run("text", `∩╗┐${stamped(7, "::add-mask::QXZ9WV")}${split}`))).toEqual(removed));

test.each(["text", "text --from auto"])("%s finds a declaration among such sequences", (args) =>
  expect(resultOf(run(args, stamped(7, "^[[0m::add-mask::QXZ9WV^[[0m") + split))).toEqual(removed),
);
