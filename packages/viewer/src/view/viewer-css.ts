const tint = (color: string, percent: number): string => `color-mix(in srgb,var(--${color}) ${percent}%,transparent)`;

/** A colour that is moved towards the text's, so that it keeps its contrast on a tinted row. */
const strong = (color: string): string => `color-mix(in srgb,var(--${color}) 70%,var(--ansi-fg))`;

const TINTED = ":is(.heading,.selected,[data-level=error],[data-level=warning],[data-level=notice])";
const HAS_BACKGROUND = '[class*="ansi-bg-"],.ansi-reverse,[style*=background]';
const BOX = '.ansi-cell,.ansi-fill,[class*="ansi-symbol"]';
/** The pixels along an edge in which an overlay scrollbar takes the clicks. */
const SCROLLBAR = 16;

/**
 * A browser that forces colours drops tints and shadows, and paints a plate behind each line that covers part of the
 * next. So the rows opt out of that, and use the reader's colours themselves. A fill reaches one pixel below its row, or
 * an underscore would look like a notch in it.
 */
const FORCED_COLORS = `
.row{forced-color-adjust:none;color:CanvasText;--row:transparent!important;--level:CanvasText!important}
.row :not(mark){color:inherit!important;background:none!important;border-image:none!important;text-decoration-color:currentColor!important}
.row :focus-visible{outline:2px solid}
.row .text :any-link{color:LinkText!important}
.row .text .ansi-conceal{color:transparent!important}
.row .outcome:is([data-text],[data-holds] *){color:CanvasText!important;background:Canvas!important}
.toggle::before{color:inherit!important}
.row .text{color-scheme:inherit}
.heading .text{font-weight:bold}
.filtered.after-gap{--gap:inset 0 1px CanvasText}
:is([data-level=error],[data-level=warning]):not(.heading,.filtered)::before{content:var(--sign);position:absolute;left:.8ch}
.row.selected{color:HighlightText;background:Highlight;--level:HighlightText!important;--below:0 1px Highlight}
.row mark{color:MarkText;background:Mark;box-shadow:0 1px Mark,0 1px 0 1px CanvasText;outline:none}
.row mark.current{box-shadow:0 1px Mark,0 1px 0 3px CanvasText}
.row .text :is(.selected *,mark *):any-link{color:inherit!important}
.toolbar [aria-pressed=true]{forced-color-adjust:none;color:HighlightText!important;background:Highlight!important;outline-color:CanvasText}
.toolbar :is(input,select){border:1px solid}
progress{forced-color-adjust:none;--done:Highlight}
`;

/** The viewer's own CSS. The theme's stylesheet goes before it. Text has a `color-scheme` for `light-dark()`. */
export const VIEWER_CSS = `
:host{display:block;position:relative;box-sizing:border-box;height:24em;overflow:auto;overflow-anchor:none;
color:var(--ansi-fg);background:var(--ansi-bg);font:14px ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace;
font-variant-ligatures:none;-webkit-text-size-adjust:100%}
:host([hidden]),[hidden]{display:none!important}
:host .content{background:none;position:relative;isolation:isolate;min-height:calc(100% - var(--bar,0px));padding-bottom:var(--bar,0px);overflow:visible clip;line-height:var(--line)}
.row{position:absolute;display:flex;align-items:start;box-sizing:border-box;min-width:100%;min-height:1lh;padding:0 1ch 0 2.5ch;white-space:pre;background:var(--row);
box-shadow:var(--edge,0 0 #0000),var(--gap,0 0 #0000),var(--below,0 0 #0000)}
.parked{bottom:calc(100% + 1lh)}
.probe{top:0;width:100%;height:1lh;overflow:hidden;visibility:hidden}
.sample{position:absolute;width:100ch;line-height:normal}
.sample::before{content:"x"}
.gauge{position:absolute}
.scroller{position:absolute;width:100px;height:100px;overflow:scroll}
.text{flex:1 0 auto;color-scheme:light dark}
.text :is(mark,mark span,${HAS_BACKGROUND}):not(${BOX}){padding-block:var(--leading)}
:host([wrap]) .row{width:100%}
:host([wrap]) .text{flex:1 1 0;min-width:0;white-space:break-spaces;line-break:anywhere;overflow-x:clip}
button{padding:0;border:0;color:inherit;background:none;font:inherit;cursor:pointer;-webkit-user-select:none;user-select:none}
[data-text]::before{content:attr(data-text)}
.number,.time,.outcome{flex:none;color:${tint("ansi-fg", 75)};-webkit-user-select:none;user-select:none}
.number,.time{display:none;margin-right:2ch}
:host([line-numbers]) .number{display:block;min-width:var(--digits);text-align:right}
.number:hover{text-decoration:underline}
.timed .time{display:block;width:8ch}
.outcome{position:sticky;right:0;margin-right:-1ch;padding:0 1ch}
.outcome[data-text],[data-holds] .outcome{background-color:var(--ansi-bg);background-image:linear-gradient(var(--row),var(--row))}
.cut .text::after{content:" …"}
.toggle{position:absolute;left:0;width:2.5ch}
.toggle::before{content:"▸"}
.toggle[aria-expanded=true]::before{content:"▾"}
.filtered .toggle::before{content:"↩";color:${tint("ansi-fg", 75)}}
.filtered.after-gap{--gap:inset 0 1px ${tint("ansi-fg", 30)}}
.context .text{color:${tint("ansi-fg", 70)}}
.heading{--row:${tint("ansi-fg", 7)}}
.heading .text{cursor:pointer}
[data-level=error],[data-holds=error],.errors,.failure,[data-state=failed]{--level:var(--ansi-1);--sign:"✖ "}
[data-level=warning],[data-holds=warning],[data-state=lost]{--level:var(--ansi-3);--sign:"▲ "}
[data-state=passed]{--level:var(--ansi-2);--sign:"✔ "}
[data-state=running]{--level:var(--ansi-4);--sign:"● "}
[data-level=notice]{--level:var(--ansi-4)}
[data-level=error],[data-level=warning],[data-level=notice],[data-holds]{--row:${tint("level", 14)};--edge:inset 3px 0 var(--level)}
[data-holds] .outcome::before{content:var(--sign) attr(data-text);color:${strong("level")}}
[data-level=command] .text{color:${strong("ansi-4")}}
[data-level=debug] .text{color:${strong("ansi-5")}}
${TINTED} [class*="ansi-fg-"]:not(${HAS_BACKGROUND},.ansi-faint,.ansi-conceal){color:${strong("ansi-ink")}}
.row.selected{--row:${tint("ansi-3", 25)}}
.row[aria-current]{--edge:inset 6px 0 var(--level);outline:1px solid var(--level);outline-offset:-1px}
:host(:focus-visible),:focus-visible{outline:2px solid var(--ansi-4);outline-offset:-2px}
.row :focus-visible{outline-offset:0}
.notice{position:sticky;left:0;height:0;text-align:center;line-height:4}
mark{color:inherit;background:none;outline:1px solid #d9a400}
mark,mark span{--tint:var(--ansi-match,#ffc80033);background-image:linear-gradient(var(--tint),var(--tint))}
mark.current{outline:2px solid #ff7b00}
.dock{position:sticky;z-index:1;top:100%;left:0;height:0;display:flex;flex-direction:column;justify-content:flex-end}
.bar{flex:none;background:var(--ansi-bg)}
progress{--done:var(--ansi-4);display:block;position:relative;appearance:none;width:100%;height:3px;border:0;background:${tint("done", 30)}}
:host(:not([no-toolbar])) progress{margin-bottom:-3px}
progress::-webkit-progress-bar{background:none}
progress::-webkit-progress-value{background:var(--done)}
progress::-moz-progress-bar{background:var(--done)}
progress:indeterminate::-moz-progress-bar{background:none}
.toolbar{display:flex;flex-wrap:wrap;gap:2px 1.5ch;padding:3px 1ch;
border-top:1px solid ${tint("ansi-fg", 25)};font-size:12px;line-height:26px;-webkit-user-select:none;user-select:none}
.under-scrollbar .toolbar{padding-right:${SCROLLBAR + 4}px;padding-bottom:${SCROLLBAR}px}
:host([no-toolbar]) .toolbar:not(.searching),:host([no-toolbar]) .toolbar>:not(.search),:is(.failure,.state):empty{display:none}
.group{display:flex;gap:2px;white-space:nowrap}
.search{flex:3 1 38ch;min-width:0}
.toolbar input{flex:1;width:0;padding:0 1ch;border:0;border-radius:4px;color:inherit;background:${tint("ansi-fg", 8)};font:inherit;-webkit-user-select:text;user-select:text}
.toolbar output:not(:empty),.activity[data-text]{padding:0 1ch}
.toolbar :is(button,a){box-sizing:border-box;min-width:26px;padding:0 1ch;border-radius:4px;color:inherit;text-decoration:none}
.toolbar :is(button,a):hover{background:${tint("ansi-fg", 12)}}
.toolbar button[aria-pressed=true]{color:var(--ansi-bg);background:${tint("ansi-fg", 80)}}
.toolbar button[aria-pressed=true]:hover{background:var(--ansi-fg)}
.toolbar [aria-pressed=true]:focus-visible{outline-offset:0}
.errors span,.failure,.state{color:var(--level)}
.errors span{text-align:right}
.state::before{content:var(--sign)/""}
.problems{position:relative;display:flex;flex:1 1 18ch;min-width:0;max-width:44ch}
.problems::before{position:absolute;inset:0 3ch 0 4px;overflow:hidden;white-space:nowrap;text-overflow:ellipsis;pointer-events:none}
select{flex:1;width:0;height:26px;border:0;border-radius:4px;color:inherit;background:var(--ansi-bg);font:inherit;text-overflow:ellipsis}
.failure{padding:6px 1ch;border-top:1px solid;font-size:12px;overflow-wrap:anywhere}
@media (pointer:coarse){.toolbar input{font-size:16px}}
@media (forced-colors:active){${FORCED_COLORS}}
`;
