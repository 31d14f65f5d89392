import { utf8 } from '../../fixtures/byte-writer';
import { open, type RecordedDrop } from '../../fixtures/open';
import { looksLikeText, tryUtf8 } from '../../src/binary/text/text-decoding';
import { summarize } from '../../src/engine/summary';
import type { Seed } from './seeds';

const MAX_SEEDS = 3;

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

const TEXT_FORMS: Record<string, (text: string) => Uint8Array | string> = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  'UTF-16 LE': utf16,
  'UTF-16 BE': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replace(/\r?\n/g, '\r\n'),
  CR: (text) => text.replace(/\r?\n/g, '\r'),
  'no last newline': (text) => text.replace(/\r?\n$/, ''),
};

function renamed({ drop, request }: RecordedDrop, rename: (path: string) => string): RecordedDrop {
  return {
    drop: Object.fromEntries(
      Object.entries(drop).map(([path, content]) => [rename(path), content]),
    ),
    request: { ...request, path: rename(request.path), applied: request.applied?.map(rename) },
  };
}

function formsOf(seed: Seed): [string, RecordedDrop][] {
  const { drop, request, target } = seed;
  const content = drop[target];
  const litter = Object.keys(drop).map((path) => [`__MACOSX/${path}`, 'litter'] as const);
  const forms: [string, RecordedDrop][] = [
    [
      'upper-case names',
      renamed(seed, (path) => path.replace(/[a-z]+/g, (letters) => letters.toUpperCase())),
    ],
    ['a wrapping folder', renamed(seed, (path) => `Мой мод (2)/模型/${path}`)],
    ['litter of macOS', { request, drop: { ...Object.fromEntries(litter), ...drop } }],
  ];
  const text = tryUtf8(typeof content === 'string' ? utf8(content) : content)?.replace(
    /^\uFEFF/,
    '',
  );
  for (const [name, respell] of text && looksLikeText(text) ? Object.entries(TEXT_FORMS) : []) {
    forms.push([name, { request, drop: { ...drop, [target]: respell(text ?? '') } }]);
  }
  return forms;
}

/** What must not depend on spelling: counts and measures, but no name, path or offset. */
async function essenceOf({ drop, request }: RecordedDrop): Promise<string> {
  const opened = await open(drop, request);
  const { format, model, image, tables, archive } = await summarize(opened);
  const found = model?.textures.filter(({ path }) => path !== null).length;
  const measures = model && [model.triangles, model.area, model.bones, model.clips.length, found];
  return JSON.stringify([
    opened.asset.failure?.code,
    format,
    measures,
    image,
    tables?.map(({ rows }) => rows),
    archive,
  ]);
}

/** Opens the smallest seeds again as other people might save them, and lists what then differs. */
export async function respellingFaults(seeds: Seed[]): Promise<string[]> {
  const faults: string[] = [];
  for (const seed of seeds.slice(0, MAX_SEEDS)) {
    const expected = await essenceOf(seed).catch(String);
    for (const [name, form] of formsOf(seed)) {
      const found = await essenceOf(form).catch(String);
      if (found !== expected) faults.push(`${seed.target} with ${name}: ${found}, not ${expected}`);
    }
  }
  return faults;
}
