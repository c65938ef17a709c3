type Table<Key, Value> = Pick<Map<Key, Value>, "get"> & { set(key: Key, value: Value): unknown };

/**
 * A table that keeps its latest hit at hand. A routed call makes half a dozen lookups, nearly always with the same
 * key as last time, and comparing a key is cheaper than hashing it.
 */
export class Memo<Key, Value> {
  readonly #table: Table<Key, Value>;
  #key: Key | undefined;
  #value: Value | undefined;

  constructor(table: Table<Key, Value> = new Map()) {
    this.#table = table;
  }

  get(key: Key): Value | undefined {
    if (key !== this.#key) {
      this.#key = key;
      this.#value = this.#table.get(key);
    }
    return this.#value;
  }

  set(key: Key, value: Value): Value {
    this.#table.set(key, value);
    this.#key = key;
    this.#value = value;
    return value;
  }
}
