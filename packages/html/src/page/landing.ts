// CSS that brings a link's line into view and keeps it there. A page has no script with which to scroll.
//
// For a moment after a click, and after the page has loaded, the target is the only place at which the view can rest.
// Without that, a jump would miss when the groups near the view are laid out and turn out taller than was guessed. And
// on a reload, a browser would go back to the pixel that it showed, though the lines above now have other heights.

/** The rules for the head of a page. At its end, they would have Firefox style every line again. */
export const LANDING_CSS = "html{scroll-snap-type:y mandatory}.line:target{scroll-margin:5em;animation:land .5s}";

/** Chromium snaps again only when the target's area changes, so this also changes a margin that moves nothing. */
const SNAPPING =
  "@keyframes land{from,to{scroll-snap-align:start}from{scroll-margin-bottom:0}to{scroll-margin-bottom:9em}}";

/** The target has its true place only once its group is laid out. */
const LAYING_OUT = ".block:has(>:target){content-visibility:visible;contain:paint}";

/**
 * On a reload, Chromium does not open the sections around the target. Their content is then shown by an animation that
 * stays paused until the section is really opened, so that the reader can still fold it.
 */
const FOLDED = "details:has(>:not(summary) :target)";
const UNFOLDING =
  `${FOLDED}::details-content{animation:unfold 1ms paused}@keyframes unfold{from,to{content-visibility:visible}}` +
  `${FOLDED}>summary::before{animation:turn 1ms paused}@keyframes turn{from,to{content:"▾"/""}}` +
  `${FOLDED}[open]::details-content,${FOLDED}[open]>summary::before{animation-play-state:running}` +
  `details:has(:target){content-visibility:visible}`;

/**
 * The rules for the end of a page. An animation starts when its keyframes arrive, and so when all lines are there.
 * Firefox needs none of the rules with `:has`, and they would make it load a large page more slowly.
 */
export const LAST_LANDING_CSS: string = `${SNAPPING}@supports not (-moz-appearance:none){${LAYING_OUT}${UNFOLDING}}`;
