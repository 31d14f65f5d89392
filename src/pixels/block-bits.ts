/** Reads the bits of one 16-byte block, lowest first. */
export class BlockBits {
  private position = 0;
  private start = 0;

  constructor(private readonly data: Uint8Array) {}

  begin(byteOffset: number): void {
    this.start = byteOffset;
    this.position = 0;
  }

  /** Up to 16 bits. */
  read(count: number): number {
    const { data } = this;
    const at = this.start + (this.position >> 3);
    const window = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
    const value = (window >> (this.position & 7)) & ((1 << count) - 1);
    this.position += count;
    return value;
  }
}
