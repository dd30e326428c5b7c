/** The viewer's own CSS. The theme's stylesheet goes before it. */
export const VIEWER_CSS = `
:host{display:block;position:relative;box-sizing:border-box;height:24em;overflow:auto;overflow-anchor:none;
color:var(--ansi-fg);background:var(--ansi-bg);font:13px/18px ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace}
:host([hidden]),[hidden]{display:none!important}
.content{position:relative;overflow-y:clip}
.row{position:absolute;box-sizing:border-box;min-width:100%;height:1lh;padding:0 1ch 0 2.5ch;white-space:pre}
.probe{top:0;visibility:hidden}
.text{display:inline-block;vertical-align:top}
.heading{background:color-mix(in srgb,var(--ansi-fg) 7%,transparent)}
.number,.time{display:none;color:color-mix(in srgb,var(--ansi-fg) 65%,transparent);user-select:none;padding-right:2ch}
:host([line-numbers]) .number{display:inline-block;min-width:var(--digits);text-align:right}
:host([timestamps]) .time{display:inline-block;width:8ch}
.number::before,.time::before{content:attr(data-text)}
.cut::after{content:" …"}
.toggle{position:absolute;left:0;width:2.5ch;padding:0;border:0;color:inherit;background:none;font:inherit;cursor:pointer;user-select:none}
.toggle::before{content:"▸"}
.toggle[aria-expanded=true]::before{content:"▾"}
mark{color:inherit;background:none;outline:1px solid #d9a400}
mark,mark span{--tint:var(--ansi-match,#ffc80033);background-image:linear-gradient(var(--tint),var(--tint))}
mark.current{outline:2px solid #ff7b00}
.search{position:sticky;top:0;left:0;height:0;z-index:1}
.box{position:absolute;top:.5em;right:.5em;padding:.3em .6em;border:1px solid;border-radius:4px;background:var(--ansi-bg)}
input{width:20ch;border:0;outline:0;color:inherit;background:none;font:inherit}
`;
