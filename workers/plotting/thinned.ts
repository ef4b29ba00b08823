/** Keeps evenly spaced items of a run of unknown length, by doubling its stride whenever it is full. */
export class Thinned<Item> {
  items: Item[] = [];
  offered = 0;
  private stride = 1;

  constructor(private readonly capacity: number) {}

  /** `build` is called only if the item is kept. */
  offer(build: () => Item): void {
    if (this.offered++ % this.stride !== 0) return;
    this.items.push(build());
    if (this.items.length <= this.capacity) return;
    this.items = this.items.filter((_, place) => place % 2 === 0);
    this.stride *= 2;
  }
}
