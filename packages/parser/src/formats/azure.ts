// Azure Pipelines. GitHub's runner descends from its agent, and the two share their stamps and `##[name]` marks. A
// task's own output also has logging commands: `##vso[area.action key=value;key=value]text`.
import { type Format, lastOf, type Mark } from "./format.js";
import { messageOf, propertiesOf, readCommand } from "./github.js";
import { PrefixStage } from "./prefixes.js";
import { StampPrefix } from "./stamps.js";
import { stampLength } from "./times.js";

const ISSUE = /^##vso\[task\.(?:log)?issue ([^\]]*)\]/i;

function readIssue(text: string): Mark | undefined {
  const match = ISSUE.exec(text);
  if (!match) return undefined;
  const properties = propertiesOf(match[1], ";");
  const level = properties.get("type")?.toLowerCase();
  if (level !== "error" && level !== "warning") return undefined;
  const message = messageOf(level, properties.get("sourcepath"), properties.get("linenumber"), properties.get("code"));
  const cut = match[0].length;
  const meant = text.slice(cut).replace(/%(?:0A|0D|AZP25)/g, (escape) => decodeURIComponent(escape.replace("AZP", "")));
  return { facts: [message], cut, text: meant === text.slice(cut) ? undefined : meant };
}

export const azure: Format = {
  recognises: (lines) => /^(?:\S+Z )?##(?:\[section\]|vso\[\w+\.\w)/.test(lastOf(lines)),
  open: (next, reading) => new PrefixStage(new StampPrefix(), next, reading),
  prefixLength: stampLength,
  marks: { starts: "#[", read: (text) => readIssue(text) ?? readCommand(text), continuesMessages: true },
};
