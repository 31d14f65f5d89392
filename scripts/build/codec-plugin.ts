import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

interface Codec {
  /** For the list of licences: the work, its licence and owner, and the packaged licence texts. */
  credit: string;
  licenceFiles: (string | URL)[];
  /** A `.wasm` file, or a script that holds one in base64. */
  wasm: string;
  /** Emscripten's script, where the binary needs one, and the variable that gets its factory. */
  script?: string;
  factory?: string;
  edits?: [RegExp, string][];
  /** A text in the binary, and one of the same length to replace it. */
  binaryEdit?: [string, string];
}

/** Embind compiles its call wrappers from text, which a strict content policy forbids. */
const WITHOUT_EVAL: [RegExp, string][] = [
  [
    /var invokerFn=newFunc\(Function,args\)\(\.\.\.closureArgs\);/,
    `var invokerFn = function (...values) {
      const destructors = [];
      const wired = values.map((value, i) => argTypes[i + 2].toWireType(destructors, value));
      if (isClassMethodFunc) wired.unshift(argTypes[1].toWireType(destructors, this));
      const result = cppInvokerFunc(cppTargetFunc, ...wired);
      runDestructors(destructors);
      return returns ? argTypes[0].fromWireType(result) : undefined;
    };`,
  ],
  [
    /var invokerFunction=newFunc\(Function,params\)\(\.\.\.args\);/,
    `var invokerFunction = (object, method, destructorsRef, pointer) => {
      const values = types.map((type) => {
        const value = type.readValueFromPointer(pointer);
        pointer += type.argPackAdvance;
        return value;
      });
      const result = kind === 1 ? new method(...values) : method.apply(object, values);
      return retType.isVoid ? undefined : emval_returnValue(retType, destructorsRef, result);
    };`,
  ],
];

/** Draco and Basis come without the text of their licence, which is the same as this package's. */
const APACHE_LICENCE = 'typescript/LICENSE.txt';

/** Some packages lack the texts of their licences, so copies are kept here. */
const ownCopy = (name: string) => new URL(`./licences/${name}.txt`, import.meta.url);
const LIBARCHIVE_LICENCES = ['libarchive', 'zlib', 'bzip2', 'libarchive-wasm'].map(ownCopy);

/** Node has no ImageData, and only the texels are wanted. */
const IMAGE_GLOBALS =
  '{ Uint8ClampedArray, ImageData: class { constructor(data) { this.data = data; } } }';

const AS_PLAIN_SCRIPT: [RegExp, string][] = [
  [/export default Module;/, ''],
  [/import\.meta\.url/g, 'codecAddress'],
];

const CODECS: Record<string, Codec | undefined> = {
  'codec:draco': {
    credit: 'Draco (Apache-2.0), copyright The Draco Authors',
    licenceFiles: [APACHE_LICENCE],
    script: 'three/examples/jsm/libs/draco/draco_wasm_wrapper.js',
    wasm: 'three/examples/jsm/libs/draco/draco_decoder.wasm',
    factory: 'DracoDecoderModule',
  },
  'codec:basis': {
    credit: 'Basis Universal (Apache-2.0), copyright Binomial LLC',
    licenceFiles: [APACHE_LICENCE],
    script: 'three/examples/jsm/libs/basis/basis_transcoder.js',
    wasm: 'three/examples/jsm/libs/basis/basis_transcoder.wasm',
    factory: 'BASIS',
    edits: WITHOUT_EVAL,
  },
  'codec:webp': {
    credit: 'libwebp (BSD-3-Clause), as built by @jsquash/webp (Apache-2.0)',
    licenceFiles: ['@jsquash/webp/codec/LICENSE.codec.md', '@jsquash/webp/LICENSE'],
    script: '@jsquash/webp/codec/dec/webp_dec.js',
    wasm: '@jsquash/webp/codec/dec/webp_dec.wasm',
    factory: 'Module',
    edits: [...AS_PLAIN_SCRIPT, [/function emval_get_global\(\)\{/, `$& return ${IMAGE_GLOBALS};`]],
  },
  'codec:jpeg': {
    credit: 'MozJPEG (IJG, BSD-3-Clause and Zlib), as built by @jsquash/jpeg (Apache-2.0)',
    licenceFiles: ['@jsquash/jpeg/codec/LICENSE.codec.md', '@jsquash/jpeg/LICENSE'],
    script: '@jsquash/jpeg/codec/dec/mozjpeg_dec.js',
    wasm: '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm',
    factory: 'Module',
    edits: [...AS_PLAIN_SCRIPT, [/emval_get_global=\(\)=>\{/, `$& return ${IMAGE_GLOBALS};`]],
  },
  'codec:zstd': {
    credit: 'Zstandard (BSD-3-Clause), as built by zstddec (MIT)',
    licenceFiles: ['zstddec/LICENSE'],
    wasm: 'zstddec/dist/zstddec.mjs',
  },
  'codec:deflate': {
    credit: 'libdeflate (MIT) and libdeflater (Apache-2.0), as built by @gmod/bbi (MIT)',
    licenceFiles: [ownCopy('libdeflate'), '@gmod/bbi/LICENSE', APACHE_LICENCE],
    wasm: '@gmod/bbi/src/wasm/inflate_wasm_bg.wasm',
  },
  'codec:libarchive': {
    credit:
      'libarchive (BSD-2-Clause), copyright Tim Kientzle and others, with zlib (Zlib), bzip2 ' +
      '(bzip2-1.0.6), liblzma (0BSD) and OpenSSL (Apache-2.0), as built by libarchive-wasm (MIT)',
    licenceFiles: [...LIBARCHIVE_LICENCES, APACHE_LICENCE],
    script: 'libarchive-wasm/src/libarchive.js',
    wasm: 'libarchive-wasm/src/libarchive.wasm',
    factory: 'libarchive',
    // The build never leaves the C locale, whose character set would turn most names into stars.
    binaryEdit: ['ASCII\0', 'UTF-8\0'],
  },
};

function readPackaged(path: string | URL): Buffer {
  return readFileSync(new URL(path, new URL('../../node_modules/', import.meta.url)));
}

function editedBinary({ wasm, binaryEdit }: Codec): Buffer {
  const bytes = readPackaged(wasm);
  if (!binaryEdit) return bytes;
  const at = bytes.indexOf(binaryEdit[0]);
  if (at < 0) throw new Error(`${wasm} has changed: it lacks ${binaryEdit[0]}`);
  bytes.write(binaryEdit[1], at);
  return bytes;
}

function base64Of(codec: Codec): string {
  const { wasm } = codec;
  if (wasm.endsWith('.wasm')) return editedBinary(codec).toString('base64');
  const embedded = /AGFzbQ[\w+/=]+/.exec(readPackaged(wasm).toString());
  if (!embedded) throw new Error(`${wasm} has changed: it holds no WebAssembly`);
  return embedded[0];
}

function moduleText(codec: Codec): string {
  const { script, factory, edits = [] } = codec;
  const compiler = `
    let compiled;
    export function compile() {
      if (compiled) return compiled;
      const text = atob('${base64Of(codec)}');
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      return (compiled = WebAssembly.compile(bytes));
    }`;
  if (!script) return compiler;

  let text = readPackaged(script)
    .toString()
    .replace(/\brequire\(/g, 'unavailable(');
  for (const [pattern, replacement] of edits) {
    if (text.search(pattern) < 0) throw new Error(`${script} has changed: it lacks ${pattern}`);
    text = text.replace(pattern, replacement);
  }
  // With these names hidden, the script takes the same path on every platform and loads nothing.
  return `${compiler}
    function createFactory(process, module, exports, define, unavailable, codecAddress) {
      ${text}
      return ${factory};
    }
    export async function create() {
      const module = await compile();
      return new Promise((resolve, reject) => {
        createFactory()({
          instantiateWasm(imports, receive) {
            WebAssembly.instantiate(module, imports).then((made) => receive(made, module), reject);
            return {};
          },
          locateFile: (name) => name,
          print() {},
          printErr() {},
        }).then(resolve, reject);
      });
    }
    let instance;
    export default function load() {
      return (instance ??= create());
    }`;
}

/** The licence notice of the codec that a module of the bundle is, if it is one. */
export function codecNotice(moduleId: string): string | undefined {
  const codec = CODECS[moduleId.slice(1)];
  const texts = codec?.licenceFiles.map((path) => readPackaged(path).toString().trim()) ?? [];
  return codec && [`## ${codec.credit}`, ...texts].join('\n\n');
}

/**
 * Turns each WebAssembly codec into one module that holds its binary, so that the same
 * `import('codec:…')` works in the worker, in the command and in tests. `src/formats/codecs.d.ts`
 * has their types.
 */
export function codecs(): Plugin {
  return {
    name: 'codecs',
    resolveId: (id) => (CODECS[id] ? `\0${id}` : undefined),
    load(id) {
      const codec = CODECS[id.slice(1)];
      return codec && moduleText(codec);
    },
  };
}
