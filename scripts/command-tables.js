// Writes the tables of commands and flags in docs/command.md from those of the built command. With --check, it only
// fails if they are out of date.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../dist/cli/commands.js";
import { FLAG_GROUPS } from "../dist/cli/flags.js";
import { root, write } from "./workspace.js";

const PAGE = "docs/command.md";

/** Words of the help that Markdown would misread, or that a user types, become code. */
function rowOf(spelling, { help, see }) {
  const text = help.replace(/--[\w-]+(?: (?:\d|html|json))?|\S*[\\^*#]\S*|\.json/g, "`$&`");
  const name = see ? `[\`${spelling}\`](${see})` : `\`${spelling}\``;
  return `| ${name} | ${text[0].toUpperCase()}${text.slice(1)} |`;
}

function tableOf(headings, rows) {
  return [`| ${headings} |`, "| --- | --- |", ...rows].join("\n");
}

function flagTable([title, flags]) {
  const rows = Object.entries(flags).map(([name, flag]) =>
    rowOf(`${flag.short ? `-${flag.short}, ` : ""}--${name} ${flag.value ?? ""}`.trim(), flag),
  );
  return tableOf(`${title} | Effect`, rows);
}

const commandRows = Object.entries(COMMANDS).map(([name, command]) => rowOf(name, command));
const TABLES = {
  commands: tableOf("Command | Gives", commandRows),
  flags: Object.entries(FLAG_GROUPS).map(flagTable).join("\n\n"),
};

const old = readFileSync(join(root, PAGE), "utf8");
const page = old.replace(
  /(<!-- (\w+) -->\n)[^]*?(<!-- end -->)/g,
  (_, start, name, end) => `${start}\n${TABLES[name]}\n\n${end}`,
);
if (!process.argv.includes("--check")) write(PAGE, page);
else if (page !== old) throw new Error(`${PAGE} is out of date. Run: node scripts/command-tables.js`);
