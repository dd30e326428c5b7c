/**
 * Counts the evidence for a guess, less that against it. The count is bounded, so that recent lines soon outweigh
 * earlier ones.
 */
export class EvidenceCount {
  lead: number = 0;

  constructor(readonly bound: number) {}

  add(weight: number): void {
    this.lead = Math.max(-this.bound, Math.min(this.lead + weight, this.bound));
  }
}
