export const MISSING = -1;

/** A key's bits from this one on number a node. */
export const NODE_BIT = 9;
/** Keys that differ only in these bits are of neighbours in a row, and are kept side by side. */
const NEIGHBOURS = 15 << NODE_BIT;
/** Odd, and beyond such a group. */
const PROBE_STEP = 17;

/** A map from wall points' keys to slots, by open addressing. It is several times faster than a `Map`. */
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
    const mask = values.length - 1;
    let place = ((Math.imul(key & ~NEIGHBOURS, 0x9e3779b1) >>> this.shift) + ((key & NEIGHBOURS) >> NODE_BIT)) & mask;
    while (values[place] !== 0 && keys[place] !== key) place = (place + PROBE_STEP) & mask;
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
