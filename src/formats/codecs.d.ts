// The WebAssembly codecs that scripts/build/codec-plugin.ts provides. The default export
// gives the one shared instance, and `create` a new one, whose memory goes when it is dropped.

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

declare module 'codec:jpeg' {
  export interface Jpeg {
    decode(bytes: Uint8Array, applyOrientation: boolean): { data: Uint8ClampedArray } | null;
  }
  export function create(): Promise<Jpeg>;
}

declare module 'codec:zstd' {
  export interface Zstd {
    memory: WebAssembly.Memory;
    malloc(size: number): number;
    free(pointer: number): void;
    /** The unpacked size, or an error code below 0. */
    ZSTD_decompress(output: number, room: number, input: number, length: number): number;
  }
  export function compile(): Promise<WebAssembly.Module>;
}

declare module 'codec:deflate' {
  /** The names are those that wasm-bindgen gives. */
  export interface Deflate {
    memory: WebAssembly.Memory;
    /** Allocates. */
    __wbindgen_export: (size: number, alignment: number) => number;
    /** Frees. */
    __wbindgen_export2: (pointer: number, size: number, alignment: number) => void;
    /** Frees the input, and writes the output's place and length as two words at `result`. */
    inflate_raw(result: number, input: number, length: number, size: number): void;
  }
  export function compile(): Promise<WebAssembly.Module>;
}

declare module 'codec:libarchive' {
  /** Numbers are pointers into `HEAPU8`, which is replaced whenever the memory grows. */
  export interface Libarchive {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _archive_read_new_memory(data: number, size: number, passphrase: number): number;
    _archive_read_next_entry(archive: number): number;
    _archive_read_data(archive: number, output: number, size: number): number;
    _archive_read_free(archive: number): number;
    _archive_error_string(archive: number): number;
    _archive_entry_pathname_utf8(entry: number): number;
    _archive_entry_filetype(entry: number): number;
    _archive_entry_size(entry: number): number | bigint;
    _archive_entry_is_encrypted(entry: number): number;
  }
  export function create(): Promise<Libarchive>;
}
