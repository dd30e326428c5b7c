/** The lines from `start` up to, but not including, `end`. */
export interface Lines {
  start: number;
  end: number;
}
