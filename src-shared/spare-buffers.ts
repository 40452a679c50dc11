/** Room for the next frame's mesh to be a little larger. */
const SLACK = 1.05;
const MOST_KEPT = 32;

interface ArrayType<View> {
  new (buffer: ArrayBuffer, offset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

/** Uses the large arrays of one frame again for a later one. Fresh memory costs more than filling it. */
export class SpareBuffers {
  private buffers: ArrayBuffer[] = [];

  /** The array may hold anything. */
  take<View>(Type: ArrayType<View>, length: number): View {
    const bytes = length * Type.BYTES_PER_ELEMENT;
    const index = this.buffers.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= SLACK ** 2 * bytes);
    const buffer = index < 0 ? new ArrayBuffer(Math.floor(SLACK * bytes)) : this.buffers.splice(index, 1)[0];
    return new Type(buffer, 0, length);
  }

  /** Nothing may use these arrays any more. */
  giveBack(arrays: ArrayBufferView[]): void {
    const given = arrays.filter(({ byteLength }) => byteLength > 0).map(({ buffer }) => buffer as ArrayBuffer);
    this.buffers = [...given, ...this.buffers].slice(0, MOST_KEPT);
  }
}
