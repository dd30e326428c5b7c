import { spawn } from "node:child_process";
import { once } from "node:events";
import { BIN, ok, run, saying } from "./process";

const MARKDOWN = "## A\n[docs](https://example.org/d)";
const HTML = '<h2>A</h2><a href="https://example.org/d">docs</a>';

test.each([
  ["text --from markdown", MARKDOWN],
  ["ansi --level 0 --from markdown", MARKDOWN],
  ["text --from markdown -f", MARKDOWN],
  ["text --from html --layout", HTML],
])("%s writes as text what styles would show", (args, input) =>
  expect(run(args, input)).toEqual(ok("## A\n\ndocs (https://example.org/d)\n")),
);

test("with styles a link is a link, and without --layout HTML is only its text", () => {
  expect(run("ansi --from html --layout", HTML)).toEqual(run("ansi --from markdown", MARKDOWN));
  expect(run("ansi --from markdown", MARKDOWN).stdout).toContain("\x1b]8;;https://example.org/d");
  expect(run("text --from html", HTML)).toEqual(ok("A\ndocs\n"));
});

test.each(["text --layout", "text --from html --columns 9"])("%s is refused", (args) =>
  expect(run(args)).toEqual({ status: 2, stdout: "", stderr: saying("--layout") }),
);

test.each([
  ["--from html --layout", "<li>a correct <b>horse</b> <a href='/?k=correct%20horse'>b</a>"],
  ["--from markdown", "- a correct **horse** [b](</?k=correct horse>)"],
  ["--from markdown -f", "- a correct **horse** [b](</?k=correct horse>)"],
])("%s removes a secret before it wraps, also from a target", (args, input) => {
  const env = { ...process.env, TOKEN: "correct horse" };
  expect(run(`text ${args} --columns 12 --secret-env TOKEN`, input, { env })).toEqual(ok("• a *** b\n  (/?k=***)\n"));
});

test("with -f, a block of Markdown is written while the input is open", async () => {
  const child = spawn(process.execPath, [BIN, "text", "--from", "markdown", "-f"]);
  child.stdin.write("**a**\n\nb");
  expect(String(await once(child.stdout, "data"))).toBe("a\n");
  child.stdin.end();
  expect(String(await once(child.stdout, "data"))).toBe("\nb\n");
});

test("a link keeps a colour that it has", () =>
  expect(run("ansi --from html --layout", '<a href=/a style="color:#fe0;background:#00f">b</a>').stdout).toContain(
    "38;2;255;238;0",
  ));

test.each([
  ["text --from markdown --breaks", "a\nb", "a\nb\n"],
  ["text --from markdown --breaks -f", "a\nb", "a\nb\n"],
  ["text --from markdown --columns 12 --narrow-tables records", "Name|Size\n-|-\ncore|1", "Name: core\nSize: 1\n"],
  [
    "text --from html --layout --columns 9 --narrow-tables records",
    "<table><th>A<th>B<tr><td>core<td>1",
    "A: core\nB: 1\n",
  ],
])("%s lays out %j", (args, input, stdout) => expect(run(args, input)).toMatchObject({ status: 0, stdout }));

test.each(["text --breaks", "text --from html --narrow-tables records", "text --from markdown --narrow-tables rows"])(
  "%s is refused",
  (args) => expect(run(args, "a")).toMatchObject({ status: 2, stdout: "" }),
);
