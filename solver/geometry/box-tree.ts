const LEAF_SIZE = 4;
const GREATEST_DEPTH = 64;

/** What a tree holds. */
export interface Items {
  squaredDistance(item: number, x: number, y: number, z: number): number;
}

/**
 * A search tree over items with bounding boxes, in double precision, whose queries allocate nothing.
 * A box is six numbers: the least x, y and z, then the greatest.
 */
export class BoxTree {
  /** The largest coordinate of any item, by size. */
  readonly extent: number;
  private readonly order: Int32Array;
  private readonly bounds: Float64Array;
  /** A leaf's start in `order`, or a branch's second child. Its first child is the next node. */
  private readonly link: Int32Array;
  /** The number of a leaf's items, and -1 for a branch. */
  private readonly size: Int32Array;
  private readonly stack = new Int32Array(GREATEST_DEPTH);
  private readonly stackDistance = new Float64Array(GREATEST_DEPTH);
  private nodes = 0;

  constructor(boxes: Float64Array) {
    const count = boxes.length / 6;
    this.extent = boxes.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    this.order = Int32Array.from({ length: count }, (_, item) => item);
    // A split leaves at least two items on each side, so there are no more nodes than items.
    this.bounds = new Float64Array(6 * (count + 1));
    this.link = new Int32Array(count + 1);
    this.size = new Int32Array(count + 1);
    this.build(boxes, 0, count);
  }

  /** To the nearest item, or `cap` if that is less. */
  distance(items: Items, x: number, y: number, z: number, cap = Infinity): number {
    const { stack, stackDistance, link, size, order } = this;
    let best = cap * cap;
    stack[0] = stackDistance[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (stackDistance[top] >= best) continue;
      if (size[node] >= 0) {
        for (let at = link[node], end = at + size[node]; at < end; at++) {
          best = Math.min(best, items.squaredDistance(order[at], x, y, z));
        }
        continue;
      }
      const first = this.squaredDistanceToNode(node + 1, x, y, z);
      const second = this.squaredDistanceToNode(link[node], x, y, z);
      stack[top] = first < second ? link[node] : node + 1;
      stackDistance[top++] = Math.max(first, second);
      stack[top] = first < second ? node + 1 : link[node];
      stackDistance[top++] = Math.min(first, second);
    }
    return best < cap * cap ? Math.sqrt(best) : cap;
  }

  /** Puts into `search.found` every item whose box meets `search.box`, with a few near ones, and returns their number. */
  find({ box, found }: Search): number {
    const { stack, bounds, link, size, order } = this;
    let count = 0;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      const at = 6 * node;
      if (bounds[at] > box[3] || bounds[at + 1] > box[4] || bounds[at + 2] > box[5]) continue;
      if (bounds[at + 3] < box[0] || bounds[at + 4] < box[1] || bounds[at + 5] < box[2]) continue;
      if (size[node] < 0) {
        stack[top++] = link[node];
        stack[top++] = node + 1;
      }
      for (let index = 0; index < size[node]; index++) found[count++] = order[link[node] + index];
    }
    return count;
  }

  private squaredDistanceToNode(node: number, x: number, y: number, z: number): number {
    const { bounds } = this;
    const at = 6 * node;
    return (
      gap(x, bounds[at], bounds[at + 3]) ** 2 +
      gap(y, bounds[at + 1], bounds[at + 4]) ** 2 +
      gap(z, bounds[at + 2], bounds[at + 5]) ** 2
    );
  }

  /** Halves the items at the median along the axis on which their centres spread most. */
  private build(boxes: Float64Array, start: number, end: number): number {
    const node = this.nodes++;
    const items = this.order.subarray(start, end);
    let widest = 0;
    let widestSpread = 0;
    for (let axis = 0; axis < 3; axis++) {
      let [low, high, lowCentre, highCentre] = [Infinity, -Infinity, Infinity, -Infinity];
      for (const item of items) {
        low = Math.min(low, boxes[6 * item + axis]);
        high = Math.max(high, boxes[6 * item + 3 + axis]);
        lowCentre = Math.min(lowCentre, centre(boxes, item, axis));
        highCentre = Math.max(highCentre, centre(boxes, item, axis));
      }
      this.bounds[6 * node + axis] = low;
      this.bounds[6 * node + 3 + axis] = high;
      if (highCentre - lowCentre > widestSpread) [widest, widestSpread] = [axis, highCentre - lowCentre];
    }
    if (items.length <= LEAF_SIZE) {
      this.link[node] = start;
      this.size[node] = items.length;
      return node;
    }
    items.sort((a, b) => centre(boxes, a, widest) - centre(boxes, b, widest));
    const middle = (start + end) >> 1;
    this.size[node] = -1;
    this.build(boxes, start, middle);
    this.link[node] = this.build(boxes, middle, end);
    return node;
  }
}

/** The box and the result of a query, kept for reuse. Queries that may overlap in time need one each. */
export class Search {
  readonly box = new Float64Array(6);
  readonly found: Int32Array;

  constructor(itemCount: number) {
    this.found = new Int32Array(itemCount);
  }

  /** Along `axis`, covers both ends (in either order) and `reach` beyond. */
  cover(axis: number, from: number, to: number, reach: number): void {
    this.box[axis] = Math.min(from, to) - reach;
    this.box[axis + 3] = Math.max(from, to) + reach;
  }
}

const gap = (value: number, low: number, high: number): number =>
  value < low ? low - value : value > high ? value - high : 0;

const centre = (boxes: Float64Array, item: number, axis: number): number =>
  (boxes[6 * item + axis] + boxes[6 * item + 3 + axis]) / 2;
