import { Place } from "./place.js";
import { LogSelection } from "./selection.js";

/** All that the reader has chosen. The element has one, whichever log it shows. */
export class Reader {
  readonly place: Place = new Place();
  readonly selection: LogSelection = new LogSelection();
  search: string | RegExp | undefined;
  filter: { pattern: string | RegExp; context: number } | undefined;
}
