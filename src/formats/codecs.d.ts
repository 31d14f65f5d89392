// The WebAssembly codecs that scripts/build/codec-plugin.ts provides. Each loads once.

declare module 'codec:draco' {
  export default function load(): Promise<import('draco3d').DecoderModule>;
}

declare module 'codec:basis' {
  export interface Ktx2File {
    isValid(): boolean;
    isHDR(): boolean;
    startTranscoding(): number;
    transcodeImage(
      out: Uint8Array,
      mip: number,
      layer: number,
      face: number,
      format: number,
      alphaForOpaque: number,
      channel0: number,
      channel1: number,
    ): number;
    close(): void;
    delete(): void;
  }
  export interface Basis {
    initializeBasis(): void;
    KTX2File: new (bytes: Uint8Array) => Ktx2File;
  }
  export default function load(): Promise<Basis>;
}

declare module 'codec:webp' {
  export default function load(): Promise<{
    decode(bytes: Uint8Array): { data: Uint8ClampedArray } | null;
  }>;
}
