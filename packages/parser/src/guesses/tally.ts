/**
 * The lead of the evidence for something over that against it. The lead is bounded, so what a log shows now soon
 * outweighs what it showed before.
 */
export class Tally {
  lead: number = 0;

  constructor(readonly bound: number) {}

  add(weight: number): void {
    this.lead = Math.max(-this.bound, Math.min(this.lead + weight, this.bound));
  }
}
