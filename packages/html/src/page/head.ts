import { contrast, schemesOf } from "@tagged-string/style/internal";
import { stylesheet } from "../css/stylesheet.js";
import { escapeText } from "../elements/escape.js";
import type { PageOptions } from "../options.js";
import { LANDING_CSS } from "./landing.js";
import { GROUP_LINES } from "./line-groups.js";
import { LEVEL_CSS } from "./outcomes.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

const tint = (color: string, percent: number): string =>
  `color-mix(in srgb,var(--ansi-${color}) ${percent}%,transparent)`;

/**
 * Selectors for the lines with a tinted background, and for their text that has a colour but no background of its own.
 */
const TINTED = ":is(summary,.line:is(.error,.warning,.notice,:target))";
const INKED = '[class*="fg-"]:not([class*="bg-"],[class*="reverse"],[class*="conceal"],[style*="background"],:empty)';
/**
 * Moves a colour towards the theme's text colour. A theme's colours are chosen for its background, and would lose
 * contrast on a tinted line.
 */
const stronger = (color: string): string => `color-mix(in srgb,var(--${color}) 70%,var(--ansi-fg))`;

// The page streams, so what is known last is written last and placed by CSS: a section's duration and mark, and the
// header. None of that can be selected, and numbers and times are generated content, so a copy has the log alone.
// There is one <pre>, and only its lines can be selected, since Firefox copies an empty line at the edge of each.
//
// Lines are as high as the font says, but no higher for a glyph from another font. At this size, browsers round the
// height of DejaVu Sans Mono and Menlo alike, so that underscores lie within their line and box lines join.
// A block that is laid out lazily also clips what it holds, so it has room for glyphs that reach beyond their line.
const PAGE_CSS = `html{background:var(--ansi-bg);color:var(--ansi-fg)}
body{margin:0;display:flex;flex-direction:column;font:12.7px ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace;font-variant-ligatures:none;-webkit-text-size-adjust:100%}
main[class]{padding:1em 1em 1em 1.5em;line-height:normal;overflow-wrap:anywhere}
pre{margin:0;font:inherit;line-height:1lh;white-space:inherit}
header,main,.line::before,.gutter{-webkit-user-select:none;user-select:none}
.block,summary{-webkit-user-select:text;user-select:text}
.block,details:not([open]){content-visibility:auto;overflow-clip-margin:1em}
.block{padding-bottom:.25em;margin-bottom:-.25em;contain-intrinsic-height:auto 10lh}
.block+.block{contain-intrinsic-height:auto ${GROUP_LINES}lh}
.line{display:block;position:relative;padding-left:calc(var(--number,0ch) + var(--time,0ch))}
.numbered{--number:8ch}
.timed{--time:10ch}
.error,.failed{${LEVEL_CSS.error}}
.warning{${LEVEL_CSS.warning}}
.passed{--level:var(--ansi-2);--sign:"✔"}
.unknown{--sign:"?"}
.notice{--level:var(--ansi-4)}
.line:is(.error,.warning,.notice){background:color-mix(in srgb,var(--level) 14%,transparent);box-shadow:inset 3px 0 var(--level)}
.line:is(.error,.warning)::before{color:${stronger("level")};font-weight:bold}
.command{color:${stronger("ansi-4")}}
.debug{color:${stronger("ansi-5")}}
${TINTED} ${INKED}{color:${stronger("ansi-ink")}}
.line:target{background:${tint("3", 25)}}
${LANDING_CSS}
.line::before,.outcome,.links{color:${tint("fg", 72)}}
.line::before,.gutter,.outcome{position:absolute;white-space:pre}
.line::before,.gutter{left:0;width:calc(var(--number,0ch) + var(--time,0ch) - 2ch);text-align:right}
.numbered::before{content:attr(data-number)/""}
.timed::before{content:attr(data-time)}
.numbered.timed::before{content:attr(data-number) "  " attr(data-time)/attr(data-time)}
.gutter{display:none;top:0;height:1lh}
:hover>.gutter,.gutter:focus-within,#gutters:checked~pre .gutter{display:block}
.number{display:block;width:6ch;height:100%;border-radius:2px}
.number:hover{background:${tint("fg", 14)}}
#gutters,#gutters+label{position:fixed;top:0;right:0;z-index:2}
#gutters{margin:.7em;z-index:3}
#gutters+label::before{content:"Tab stops at line numbers";display:block;padding:.6em 3em .6em 1em;border:1px solid;background:var(--ansi-bg)}
#gutters:not(:focus,:checked),#gutters:not(:focus,:checked)+label{opacity:0;pointer-events:none}
.links a::before{content:attr(data-text)}
.section{position:relative;padding-top:1px}
.section>.gutter{top:3px;width:auto;z-index:1}
details{margin-left:-1.2em;padding-left:1.2em;contain-intrinsic-height:auto calc(1lh + 4px)}
summary{display:block;position:relative;padding:2px 10ch 2px 0;cursor:pointer;background:${tint("fg", 7)}}
summary::before{content:"▸"/"";position:absolute;left:-1.1em}
[open]>summary::before{content:"▾"/""}
.links{padding:2px 0 2px calc(var(--number,0ch) + var(--time,0ch))}
.links a{margin-right:2ch}
.outcome{inset:1px 0 auto;height:1lh;padding:2px 1ch;text-align:right;pointer-events:none;box-shadow:inset 3px 0 var(--level);background:color-mix(in srgb,var(--level) 10%,transparent)}
.outcome::before{content:var(--sign) " "/var(--holds);color:var(--level)}
header{order:-1;display:grid;gap:.5em;padding:1em 1.5em;border-bottom:1px solid ${tint("fg", 20)};overflow-wrap:anywhere}
header p,header h2{margin:0;font:inherit;font-weight:bold}
header p{font-size:1.25em}
header p::before{content:var(--sign) " "/"";color:var(--level)}
nav ul{margin:.5em 0 0;padding:0;max-height:40vh;overflow:auto;scrollbar-color:${tint("fg", 40)} transparent;list-style:none;line-height:18px}
nav li a{display:block;padding:3px 0 3px 9ch;text-indent:-9ch;color:inherit;text-decoration:none;outline-offset:-2px}
nav li a:hover{background:${tint("fg", 7)}}
nav li a::before{content:var(--sign) " " attr(data-text);display:inline-block;min-width:8ch;margin-right:1ch;text-indent:0;color:var(--level)}
@media (max-width:600px){main[class]{padding-right:.3em}.numbered{--number:6ch}.timed{--time:0ch}.line::before,.number{width:5ch}.timed::before{content:none}.numbered.timed::before{content:attr(data-number)/""}nav li a{padding-left:2ch;text-indent:-2ch}nav li a::before{min-width:0}}
@media (forced-colors:active){.line:is(.error,.warning){margin-left:-4px;border-left:4px solid}.line.warning{border-left-style:double}.line:target{outline:2px solid Highlight;outline-offset:1px;z-index:1}}
@media print{#gutters,#gutters+label{display:none}.block,details:not([open]){content-visibility:visible}}
`;

/** A page up to its body. */
export function headOf(options: PageOptions): string {
  const { title = "Log", theme = "auto" } = options;
  const [{ background }, other] = schemesOf(theme);
  const isLight = contrast(background, 0) > contrast(background, 0xffffff);
  const scheme = isLight ? "light" : "dark";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="referrer" content="no-referrer">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${other ? "light dark" : scheme}">
<link rel="icon" href="data:,">
<title>${escapeText(title)}</title>
<style>
${stylesheet({ ...options, selectorPrefix: "" })}${PAGE_CSS}</style>
</head>
`;
}
