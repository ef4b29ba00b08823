/** Remembers the last few results by key. Only finished ones, so that one caller's cancel cannot fail another. */
export class Memo<Value> {
  /** In order of last use. */
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  has(inputs: unknown): boolean {
    return this.values.has(JSON.stringify(inputs));
  }

  async get(inputs: unknown, compute: () => Promise<Value>): Promise<Value> {
    const key = JSON.stringify(inputs);
    const value = this.values.get(key) ?? (await compute());
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of [...this.values.keys()].slice(0, -this.capacity)) this.values.delete(oldest);
    return value;
  }
}
