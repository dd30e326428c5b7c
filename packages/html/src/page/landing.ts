// CSS that brings a link's line into view and keeps it there. A page has no script with which to scroll.

/**
 * For a link to the first line of a group or a section. The view must then show nothing of the group before, or the
 * browser would keep that group in place as it grows, and push the target away. So the view starts exactly at the line,
 * and a margin keeps the earlier group's padding out of view. Laying that group out instead needs `:has(+ …)`, which
 * costs Firefox seconds on 100,000 lines.
 */
const AT_GROUP_START =
  ".line:target:is(:nth-child(-n+5),:not(.numbered,.timed)){scroll-margin-top:2px}" +
  ".block:has(>:target:first-child),.section:has(>details>summary>:target){margin-top:6px}";

/**
 * Makes the target the only place at which the view can rest, for a moment after a click and after the page has loaded.
 * On a reload, a browser goes back to the pixel that it showed and not to the target, though the lines above have other
 * heights until they are laid out. And after any jump, Firefox still lays out the groups just outside the view.
 * Chromium snaps again only when the target's area changes, so the animation changes a margin that moves nothing.
 */
const SNAPPING =
  "html{scroll-snap-type:y mandatory}.line:target{animation:land .5s}" +
  "@keyframes land{from,to{scroll-snap-align:start}from{scroll-margin-bottom:0}to{scroll-margin-bottom:9em}}";

/**
 * On a reload, Chromium does not open the sections around the target. Their content is then shown by an animation that
 * stays paused until the section is really opened, so that the reader can still fold it.
 */
const FOLDED = "details:has(>:not(summary) :target)";
const UNFOLDING =
  `${FOLDED}::details-content{animation:unfold 1ms paused}@keyframes unfold{from,to{content-visibility:visible}}` +
  `${FOLDED}>summary::before{animation:turn 1ms paused}@keyframes turn{from,to{content:"▾"/""}}` +
  `${FOLDED}[open]::details-content,${FOLDED}[open]>summary::before{animation-play-state:running}` +
  `${FOLDED}{content-visibility:visible}`;

/** It belongs at the end of a page, so that the moment of snapping starts when all lines are there. */
export function landingCssOf(isLaidOutLazily: boolean): string {
  return `${isLaidOutLazily ? AT_GROUP_START : ""}${SNAPPING}${UNFOLDING}`;
}
