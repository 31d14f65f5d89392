import { SORT, type Material } from '../../../../asset/model/material';
import type { Deform, Pass, Wave } from '../../../../asset/model/pass';
import { toNumber } from '../scripts/lines';
import type { Shader } from './shader-script';
import { numbersOf, waveOf } from './stage-pass';

/** The engines ignore any more. */
const MAX_DEFORMS = 3;
/** What the engines take for a wave whose wavelength is written as 0. */
const FALLBACK_SPREAD = 100;
const TURN = 2 * Math.PI;
const SORTS_BY_NAME = new Map(Object.entries(SORT));

/** The words, in lower case, of each of the shader's own lines that begin with `keyword`. */
export function linesWith({ directives }: Shader, keyword: string): string[][] {
  return directives
    .filter((directive) => directive.keyword === keyword)
    .map(({ values }) => values.map((value) => value.toLowerCase()));
}

function sine(amplitude: number, frequency: number): Wave {
  return { shape: 'sine', base: 0, amplitude, phase: 0, frequency };
}

function deformOf([kind, ...words]: string[]): Deform | undefined {
  const [a, b, c] = numbersOf(words, 3);
  switch (kind) {
    case 'wave': {
      const wave = waveOf(words.slice(1));
      const spread = a === 0 ? FALLBACK_SPREAD : 1 / a;
      return { kind, wave, spread: wave.frequency === 0 ? 0 : spread };
    }
    case 'bulge':
      return { kind, wave: sine(b, c / TURN), spread: a / TURN };
    case 'move':
      return { kind, wave: waveOf(words.slice(3)), direction: [a, b, c] };
    case 'normal':
      return { kind: 'normals', wave: sine(a, b) };
  }
  return undefined;
}

function sortOf(shader: Shader, first: Pass | undefined): number {
  const has = (keyword: string) => linesWith(shader, keyword).length > 0;
  if (has('skyparms')) return SORT.sky;
  const [word = ''] = linesWith(shader, 'sort').at(-1) ?? [];
  const stated = SORTS_BY_NAME.get(word) ?? toNumber(word);
  if (stated > 0) return stated;
  if (has('portal')) return SORT.portal;
  if (has('polygonoffset')) return SORT.decal;
  if (!first) return SORT.fog;
  if (!first.blend) return SORT.opaque;
  return first.writesDepth ? SORT.seethrough : SORT.blend;
}

/** What a shader says of its surface as a whole. `first` is its first pass. */
export function surfaceSettings(shader: Shader, first: Pass | undefined) {
  const [cull = ''] = linesWith(shader, 'cull').at(-1) ?? [];
  const deformLines = linesWith(shader, 'deformvertexes').slice(0, MAX_DEFORMS);
  const hasDeform = (name: string) => deformLines.some(([kind]) => kind === name);
  const deforms = deformLines.flatMap((words) => deformOf(words) ?? []);
  const isSheet = shader.directives.some(({ keyword }) => /^implicit(mask|blend)$/.test(keyword));
  return {
    doubleSided: isSheet || /^(none|disable|twosided|back)/.test(cull),
    showsOnlyBack: cull.startsWith('back'),
    decal: linesWith(shader, 'polygonoffset').length > 0,
    sort: sortOf(shader, first),
    deforms: deforms.length > 0 ? deforms : undefined,
    sprites: hasDeform('autosprite') ? 'facing' : hasDeform('autosprite2') ? 'axial' : undefined,
  } satisfies Partial<Material>;
}
