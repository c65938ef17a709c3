const MOST_GREETINGS = 2048;
/** The ages, in ticks, at which a hello is sent again. */
const REPEATS = [2, 5, 10];
export const GREETING_TICKS = 15;

/** The hellos that wait for a welcome. An answer in time proves that its sender is alive now, whatever the clocks say. */
export class Greetings {
  readonly #open = new Map<string, { readonly id: number; age: number }>();
  #lastId = 0;

  constructor(private readonly sayHello: (address: string, id: number) => void) {}

  get addresses(): Iterable<string> {
    return this.#open.keys();
  }

  greet(address: string): void {
    if (this.#open.has(address) || this.#open.size >= MOST_GREETINGS) return;
    const id = ++this.#lastId;
    this.#open.set(address, { id, age: 0 });
    this.sayHello(address, id);
  }

  /** Closes a greeting, and gives the address that it went to. One that is closed or too old gives none. */
  answer(id: number): string | undefined {
    for (const [address, greeting] of this.#open) {
      if (greeting.id !== id) continue;
      this.#open.delete(address);
      return address;
    }
    return undefined;
  }

  tick(): void {
    for (const [address, greeting] of this.#open) {
      if (++greeting.age >= GREETING_TICKS) this.#open.delete(address);
      else if (REPEATS.includes(greeting.age)) this.sayHello(address, greeting.id);
    }
  }
}
