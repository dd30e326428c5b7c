const tint = (color: string, percent: number): string => `color-mix(in srgb,var(--${color}) ${percent}%,transparent)`;

/** The viewer's own CSS. The theme's stylesheet goes before it. */
export const VIEWER_CSS = `
:host{display:block;position:relative;box-sizing:border-box;height:24em;overflow:auto;overflow-anchor:none;
color:var(--ansi-fg);background:var(--ansi-bg);font:14px/16px ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace;
font-variant-ligatures:none;-webkit-text-size-adjust:100%}
:host([hidden]),[hidden]{display:none!important}
:host .content{position:relative;min-height:calc(100% - var(--bar,0px));overflow:visible clip;line-height:inherit}
.row{position:absolute;display:flex;align-items:start;box-sizing:border-box;min-width:100%;min-height:1lh;padding:0 1ch 0 2.5ch;white-space:pre;background:var(--row)}
.parked{bottom:calc(100% + 1lh)}
.probe{top:0;width:100%;height:1lh;overflow:hidden;visibility:hidden}
.columns{position:absolute;width:100ch}
.text{flex:1 0 auto}
:host([wrap]) .row{width:100%}
:host([wrap]) .text{flex:1 1 0;min-width:0;white-space:break-spaces;line-break:anywhere;overflow-x:clip}
button{padding:0;border:0;color:inherit;background:none;font:inherit;cursor:pointer;-webkit-user-select:none;user-select:none}
[data-text]::before{content:attr(data-text)}
.number,.time,.outcome{flex:none;color:${tint("ansi-fg", 65)};-webkit-user-select:none;user-select:none}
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
.filtered .toggle::before{content:"↩";color:${tint("ansi-fg", 65)}}
.filtered.after-gap{box-shadow:0 -1px ${tint("ansi-fg", 30)}}
.context .text{opacity:.7}
.heading{--row:${tint("ansi-fg", 7)}}
.heading .text{cursor:pointer}
[data-level=error],[data-holds=error],.errors,.failure{--level:var(--ansi-1);--sign:"✖ "}
[data-level=warning],[data-holds=warning]{--level:var(--ansi-3);--sign:"▲ "}
[data-level=notice]{--level:var(--ansi-4)}
[data-level=error],[data-level=warning],[data-level=notice],[data-holds]{--row:${tint("level", 14)};box-shadow:inset 3px 0 var(--level)}
[data-holds] .outcome::before{content:var(--sign) attr(data-text);color:var(--level)}
[data-level=command] .text{color:var(--ansi-4)}
[data-level=debug] .text{color:var(--ansi-5)}
.row.selected{--row:${tint("ansi-3", 25)}}
mark{color:inherit;background:none;outline:1px solid #d9a400}
mark,mark span{--tint:var(--ansi-match,#ffc80033);background-image:linear-gradient(var(--tint),var(--tint))}
mark.current{outline:2px solid #ff7b00}
.toolbar{position:sticky;bottom:0;left:0;display:flex;flex-wrap:wrap;gap:2px 2ch;padding:3px 1ch;
border-top:1px solid ${tint("ansi-fg", 25)};background:var(--ansi-bg);font-size:12px;line-height:26px}
:host([no-toolbar]) .toolbar:not(.searching),:host([no-toolbar]) :is(.group:not(.search),.problems),.failure:empty{display:none}
.group{display:flex;gap:2px;white-space:nowrap}
.search{flex:1 1 42ch;min-width:0}
.toolbar input{flex:1;width:0;padding:0 1ch;border:0;border-radius:4px;color:inherit;background:${tint("ansi-fg", 8)};font:inherit}
.toolbar output:not(:empty){padding:0 1ch}
.toolbar button{min-width:26px;padding:0 1ch;border-radius:4px}
.toolbar button:hover,.toolbar [aria-pressed=true]{background:${tint("ansi-fg", 16)}}
.errors span,.failure{color:var(--level)}
.problems{flex:0 1 44ch;min-width:0;width:20ch;border:0;border-radius:4px;color:inherit;background:var(--ansi-bg);font:inherit;text-overflow:ellipsis}
.failure{flex:100%}
@media (pointer:coarse){.toolbar input{font-size:16px}}
`;
