// What scripts/build/kraken-plugin.ts provides.

/** Whether this build has the Kraken decoder, and so is distributed under the GPL. */
declare const __HAS_KRAKEN__: boolean;

declare module 'codec:kraken' {
  export interface Ooz {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    _Kraken_Decompress(from: number, packedSize: number, to: number, size: number): number;
  }
  /** Makes a new instance each time. */
  export default function create(): Promise<Ooz>;
}
