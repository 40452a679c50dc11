export const MISSING = -1;

/** A map from whole numbers to indices, by open addressing. It is several times faster than a `Map`. */
export class KeyTable {
  private keys = new Float64Array(2);
  /** One more than the value, so that zero marks a free place. */
  private values = new Int32Array(2);
  private shift = 31;
  private count = 0;

  clear(): void {
    this.values.fill(0);
    this.count = 0;
  }

  get(key: number): number {
    return this.values[this.placeOf(key)] - 1;
  }

  /** The key must be new. */
  set(key: number, value: number): void {
    if (2 * ++this.count > this.values.length) this.grow();
    this.put(key, value + 1);
  }

  private put(key: number, stored: number): void {
    const place = this.placeOf(key);
    this.keys[place] = key;
    this.values[place] = stored;
  }

  private placeOf(key: number): number {
    const { keys, values } = this;
    let place = Math.imul(key, 0x9e3779b1) >>> this.shift;
    while (values[place] !== 0 && keys[place] !== key) place = (place + 1) & (values.length - 1);
    return place;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.values = new Int32Array(2 * values.length);
    this.shift--;
    for (let place = 0; place < values.length; place++) if (values[place] !== 0) this.put(keys[place], values[place]);
  }
}
