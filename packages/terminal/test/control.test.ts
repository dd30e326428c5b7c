import { stripAnsi } from "@tagged-string/parser";
import { control } from "@tagged-string/terminal";

const { iterm } = control;
const own = (text) => `\x1b]1337;${text}\x07`;

test.each([
  [
    control.cursorUp() + control.cursorDown(2) + control.cursorForward(0) + control.cursorBack(3),
    "\x1b[1A\x1b[2B\x1b[3D",
  ],
  [
    control.cursorNextLine() + control.cursorPreviousLine(2) + control.cursorToColumn(5) + control.cursorTo(24, 60),
    "\x1b[1E\x1b[2F\x1b[5G\x1b[24;60H",
  ],
  [
    control.saveCursor() + control.restoreCursor() + control.cursorVisible(false) + control.lineWrap(),
    "\x1b7\x1b8\x1b[?25l\x1b[?7h",
  ],
  [
    control.cursorShape("bar") + control.cursorShape("block", true) + control.cursorShape("default"),
    "\x1b[6 q\x1b[1 q\x1b[0 q",
  ],
  [
    control.eraseLine() + control.eraseLine("toStart") + control.eraseScreen("toEnd") + control.clearScreen(),
    "\x1b[2K\x1b[1K\x1b[0J\x1b[2J\x1b[H",
  ],
  [
    control.scrollUp(2) + control.scrollDown() + control.scrollRegion(1, 20) + control.scrollRegion(),
    "\x1b[2S\x1b[1T\x1b[1;20r\x1b[r",
  ],
  [control.screenMode(3) + control.mapKey("a", "b") + control.mapKey([0, 59]), "\x1b[=3h\x1b[97;98p\x1b[0;59;0;59p"],
  [control.title("é") + control.clipboard("é"), "\x1b]0;é\x07\x1b]52;c;w6k=\x07"],
  [
    iterm.mark() + iterm.profile("P") + iterm.attention("fireworks"),
    own("SetMark") + own("SetProfile=P") + own("RequestAttention=fireworks"),
  ],
  [iterm.notify("done") + iterm.notify("4;1"), "\x1b]9;done\x07\x1b]9; 4;1\x07"],
  [
    iterm.paletteColor("br_red", "p3:f0f0f0") + iterm.badge("hi"),
    own("SetColors=br_red=p3:f0f0f0") + own("SetBadgeFormat=aGk="),
  ],
  [
    iterm.annotation("m", { length: 3 }) + iterm.annotation("m", { length: 3, position: { x: 1, y: 2 }, hidden: true }),
    own("AddAnnotation=3|m") + own("AddHiddenAnnotation=m|3|1|2"),
  ],
  [
    iterm.image(Uint8Array.of(1), { width: "50%", height: 2 }) + iterm.file("hi", "a"),
    own("File=size=1;width=50%;height=2;inline=1:AQ==") + own("File=name=YQ==;size=2:aGk="),
  ],
  [
    iterm.keyLabel("F20", "Go") + iterm.popKeyLabels("x") + iterm.pushUnicodeVersion("x"),
    own("SetKeyLabel=F20=Go") + own("PopKeyLabels=x") + own("UnicodeVersion=push x"),
  ],
  [iterm.queryColor("background") + iterm.queryVariable("a"), `\x1b]4;-2;?\x07${own("ReportVariable=YQ==")}`],
])("%j", (sequence, expected) => expect(sequence).toBe(expected));

test("replies are read", () => {
  expect(control.parseCursorPosition("x\x1b[3;14R")).toEqual({ row: 3, column: 14 });
  expect(iterm.parseColor("\x1b]4;-1;rgb:ffff/80/0000\x07")).toEqual({ red: 255, green: 128, blue: 0 });
  expect(iterm.parseCellSize(own("ReportCellSize=17.50;8.00;2.0"))).toEqual({ height: 17.5, width: 8, scale: 2 });
  expect(iterm.parseVariable(own("ReportVariable=w6k="))).toBe("é");
  expect([[...iterm.parseUpload("ok\nAQ==\n")], iterm.parseUpload("abort\n"), iterm.parseCellSize("other")]).toEqual([
    [1],
    null,
    undefined,
  ]);
});

test("no argument can end its sequence early", () => {
  const hostile = "\x07a\x1b\\b\x9cc\x18d\ne";
  const writers = Object.entries({ ...control, ...iterm }).filter(
    ([name, value]) => typeof value === "function" && !name.startsWith("parse"),
  );
  let accepted = 0;
  for (const [name, write] of writers) {
    for (const args of [[hostile], [hostile, hostile], ["F1", hostile], ["a", hostile]]) {
      let sequence;
      try {
        sequence = write(...args);
      } catch {
        continue;
      }
      accepted++;
      expect([name, stripAnsi(sequence)]).toEqual([name, ""]);
    }
  }
  expect(accepted).toBeGreaterThan(50);
  expect(() => control.cursorUp("1;2")).toThrow('"1;2"');
  expect(() => iterm.annotation("a|b")).toThrow('"a|b"');
});
