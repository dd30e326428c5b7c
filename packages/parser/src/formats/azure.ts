// Azure Pipelines. The agent stamps each line, and stores the marks that runner.ts reads. A task's own output also has
// logging commands, `##vso[area.action key=value;key=value]text`, as the agent's Command.cs reads them.
import { type Commands, CommandStage, messageOf, type Outcome } from "./commands.js";
import { type Format, lastOf } from "./format.js";
import { PrefixStage } from "./prefixes.js";
import { type Command, COMMAND_LINE, commandOf, readCommandLine, readMark, type Spelling, STORED } from "./runner.js";
import { StampPrefix } from "./stamps.js";

const ESCAPES = /%(?:0A|0D|3B|5D|AZP25)/g;
const LOGGING: Spelling = { ...STORED, opener: "##vso[", propertyEscapes: ESCAPES, textEscapes: ESCAPES };
/** The agent obeys the commands of these areas, and does not show them. */
const OBEYED = /^(?:task|artifact|build|release|results|codecoverage|telemetry|plugininternal)\.\w+$/;

function readIssue({ properties, text }: Command): Outcome | undefined {
  const level = properties.get("type")?.toLowerCase();
  if (level !== "error" && level !== "warning") return undefined;
  const message = messageOf(level, properties.get("sourcepath"), properties.get("linenumber"), properties.get("code"));
  return { facts: [message], text };
}

function readLoggingCommand(command: Command): Outcome | undefined {
  const { name, properties, text } = command;
  if (name === "task.logissue" || name === "task.issue") return readIssue(command);
  if (name === "task.debug") return { facts: [messageOf("debug")], text };
  const fails = name === "task.complete" && properties.get("result") === "Failed";
  if (fails && text !== "") return { facts: [messageOf("error")], text };
  return OBEYED.test(name) ? { facts: [] } : undefined;
}

function readLine(line: string): Outcome | undefined {
  if (line.startsWith(COMMAND_LINE)) return readCommandLine(line);
  const [logging, stored] = [commandOf(line, LOGGING), commandOf(line, STORED)];
  return logging ? readLoggingCommand(logging) : stored && readMark(stored);
}

const COMMANDS: Commands = {
  openers: [STORED.opener, LOGGING.opener, COMMAND_LINE],
  anywhere: LOGGING.opener,
  read(line) {
    const outcome = readLine(line);
    return outcome && [outcome];
  },
};

export const azure: Format = {
  recognises: (lines) => /^(?:\S+Z )?##(?:\[section\]|vso\[\w+\.\w)/.test(lastOf(lines)),
  open: (next, reading) => new PrefixStage(new StampPrefix(), new CommandStage(COMMANDS, next, reading), reading),
  continuesMessages: true,
};
