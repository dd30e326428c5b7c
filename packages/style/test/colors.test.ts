import {
  contrast,
  downgradeColor,
  mix,
  packColor,
  schemesOf,
  THEME_NAMES,
  xtermRgb,
} from "@tagged-string/style/internal";
import fc from "fast-check";

test("the palette is xterm's", () => {
  expect([16, 21, 208, 231, 232, 255].map(xtermRgb)).toEqual([0, 0x0000ff, 0xff8700, 0xffffff, 0x080808, 0xeeeeee]);
});

test("a true colour goes down to the nearest of the cube and the ramp", () => {
  const distance = (a, b) =>
    [0, 8, 16].reduce((sum, shift) => sum + (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2, 0);
  fc.assert(
    fc.property(fc.nat(0xffffff), (rgb) => {
      const least = Math.min(...Array.from({ length: 240 }, (_, index) => distance(rgb, xtermRgb(16 + index))));
      expect(distance(rgb, xtermRgb(downgradeColor(0x1000000 + rgb, 2)))).toBe(least);
    }),
  );
  expect(["#ff0000", "#000080", 46, 3].map((color) => downgradeColor(packColor(color), 1))).toEqual([9, 4, 10, 3]);
});

test("going down to 16 colours keeps the hue", () => {
  const colors = ["#ff8080", "#90ee90", "#3050a0", "#808088", "#fafafa", "#cdcd00"];
  expect(colors.map((color) => downgradeColor(packColor(color), 1))).toEqual([9, 10, 12, 8, 15, 3]);
});

test("contrast is WCAG's", () => {
  expect(contrast(0, 0xffffff)).toBeCloseTo(21);
  expect(contrast(0xffffff, 0x767676)).toBeCloseTo(4.54, 2);
});

test.each(["light", "dark"])(
  "in the %s theme all 16 colours reach 4.5:1 on the background, and 3:1 when faint",
  (name) => {
    const [{ foreground, background, onBackground }] = schemesOf(name);
    expect(onBackground.filter((rgb) => contrast(rgb, background) < 4.5)).toEqual([]);
    expect(onBackground.filter((rgb) => contrast(mix(background, rgb, 0.75), background) < 3)).toEqual([]);
    expect(contrast(mix(background, foreground, 0.75), background)).toBeGreaterThan(4.5);
  },
);

test("every theme has 16 colours, and a bad one throws", () => {
  for (const name of THEME_NAMES) expect(schemesOf(name)[0].palette).toHaveLength(16);
  expect(() => schemesOf("neon")).toThrow('"neon"');
  expect(() => schemesOf({ foreground: "red;x", background: "#000", palette: new Array(16).fill("#000") })).toThrow(
    '"red;x"',
  );
});
