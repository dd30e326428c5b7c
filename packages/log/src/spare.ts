/**
 * Keeps one object between calls, where making it costs more than a short call does. A call that starts during
 * another, or after one that threw, gets a new object, so no call sees the state of another.
 */
export class Spare<Value> {
  readonly #create: () => Value;
  #kept: Value | undefined;

  constructor(create: () => Value) {
    this.#create = create;
  }

  /** Lends the object to some work, which must leave it ready for the next. */
  use<Result>(work: (value: Value) => Result): Result {
    const value = this.#kept ?? this.#create();
    this.#kept = undefined;
    const result = work(value);
    this.#kept = value;
    return result;
  }
}
