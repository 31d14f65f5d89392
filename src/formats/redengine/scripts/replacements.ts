import type { DecodedText } from '../../../binary/text/text-decoding';
import { belongTogether, type FileEntry } from '../../../files/file-entry';
import { extensionOf, foldPath } from '../../../files/paths';
import { cachedByTree } from '../../../files/tree-cache';
import type { DecodeContext } from '../../format';
import { quietTextReader } from '../../shared/text/quiet-text';
import { TextPlaces } from '../../shared/text/text-places';
import { outlineOf } from './outline';

interface Replacement {
  /** The class, the method and its parameters' types, which tell overloads apart. */
  signature: string;
  /** Its text, without blanks. */
  code: string;
  file: FileEntry;
  line: number;
  offset: number;
}

function typesOf(parameters = ''): string {
  const types = parameters.split(',').map((parameter) => parameter.replace(/^[^:]*:|\s/g, ''));
  return types.filter(Boolean).join(', ');
}

function replacementsIn(source: DecodedText, file: FileEntry): Replacement[] {
  if (!source.text.includes('@replace')) return [];
  const places = new TextPlaces(source);
  return outlineOf(source.text).flatMap(({ name, annotations, parameters, start, end }) => {
    const replaces = annotations.find(({ name }) => /^replace(Method|Global)$/.test(name));
    // Mods avoid each other with `@if`, whose result depends on what else is installed.
    if (!replaces || annotations.some(({ name }) => name === 'if')) return [];
    const owner = replaces.argument === '' ? '' : `${replaces.argument}.`;
    const signature = `${owner}${name}(${typesOf(parameters)})`;
    const code = source.text.slice(start, end).replace(/\s/g, '');
    return { signature, code, file, line: places.lineAt(start), offset: source.byteOffset(start) };
  });
}

const loadReplacements = quietTextReader(replacementsIn);

const replacementsBySignature = cachedByTree(async (files) => {
  const all = new Map<string, Replacement[]>();
  for (const file of files.all().filter(({ path }) => extensionOf(path) === 'reds')) {
    for (const replacement of (await loadReplacements(file)) ?? []) {
      const { signature } = replacement;
      if (!all.get(signature)?.push(replacement)) all.set(signature, [replacement]);
    }
  }
  return all;
});

/** A project often holds a script twice: as its source, and in the `r6/scripts` of its release. */
function areCopies(a: Replacement, b: Replacement): boolean {
  const [first, second] = [a, b].map(({ file }) =>
    /^(.*)r6\/scripts\/(.*)/.exec(foldPath(file.gamePath)),
  );
  return first?.[1] !== second?.[1] && (first?.[2] === second?.[2] || a.code === b.code);
}

/** Only one replacement of a method takes effect. Each after the first is reported. */
export async function checkReplacements(context: DecodeContext): Promise<void> {
  const all = await replacementsBySignature(context.files);
  for (const own of (await loadReplacements(context.file)) ?? []) {
    const first = all
      .get(own.signature)
      ?.find((other) => belongTogether(other.file, own.file) && !areCopies(other, own));
    if (!first || first === own) continue;
    const place = first.file === own.file ? 'on' : `in ${first.file.path},`;
    const message = `${own.signature} is also replaced ${place} line ${first.line}; only one takes effect`;
    context.report('warning', 'repeated-replacement', message, {
      line: own.line,
      offset: own.offset,
    });
  }
}
