// Format reference: https://github.com/assimp/assimp/tree/master/code/AssetLib/STL
import { normalizeVectors } from '../../asset/finish/normals';
import { gatherRows } from '../../asset/finish/welding';
import { createMaterial } from '../../asset/model/material';
import { createModel, type Mesh } from '../../asset/model/model';
import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { NumberList } from '../../binary/struct/number-arrays';
import { u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { decodeText, looksLikeText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { stemOf } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { withChosenUpAxis } from '../shared/authoring';
import { InterleavedBuffer } from '../shared/geometry/interleaved';
import { faceNormals } from '../shared/geometry/smoothing';
import { sequence } from '../shared/geometry/topology';
import { LineRows } from '../shared/text/line-rows';
import { CONVENTIONS, Facet, HEADER_BYTES } from './stl-layout';

const COLOR_FLAG = 0x8000;
const COLOR_KEY = 'COLOR=';
const UNCOLORED = [0.7, 0.7, 0.7];

/** Stored normals are often zero or stale, so they follow from the corners, as in most tools. */
function facetMesh(name: string, positions: Float32Array): Mesh {
  const indices = sequence(positions.length / 3);
  const facetOfCorner = indices.map((corner) => corner / 3);
  const normals = gatherRows(normalizeVectors(faceNormals(positions, indices)), facetOfCorner, 3);
  return { name, geometry: { positions, indices, normals, uvs: [] }, material: 0, node: -1 };
}

/**
 * Magics names a colour in the header, clears the flag of a facet that has its own, and puts red
 * lowest. VisCAM and SolidView set the flag, and put blue lowest.
 */
function facetColors(header: Uint8Array, words: Uint32Array): Float32Array | undefined {
  const keyAt = header.findIndex((_, at) => startsWith(header, COLOR_KEY, at));
  const isMagics = keyAt >= 0;
  if (!isMagics && !words.some((word) => word & COLOR_FLAG)) return undefined;
  const overall = isMagics
    ? [0, 1, 2].map((channel) => (header.at(keyAt + COLOR_KEY.length + channel) ?? 0) / 255)
    : UNCOLORED;
  const colors = new Float32Array(words.length * 12).fill(1);
  for (let corner = 0; corner < words.length * 3; corner++) {
    const word = words[Math.floor(corner / 3)];
    const hasOwn = isMagics === !(word & COLOR_FLAG);
    for (let channel = 0; channel < 3; channel++) {
      const shift = 5 * (isMagics ? channel : 2 - channel);
      colors[corner * 4 + channel] = hasOwn ? ((word >> shift) & 31) / 31 : overall[channel];
    }
  }
  return colors;
}

async function readBinary(context: DecodeContext): Promise<Mesh[]> {
  const reader = await context.reader();
  reader.read('header', fixedString(HEADER_BYTES));
  let count = reader.read('facetCount', u32);
  if (count === 0 && reader.remaining > 0 && reader.remaining % Facet.size === 0) {
    count = reader.remaining / Facet.size;
    const message = `the count is 0, but ${count} facets follow it`;
    context.report('info', 'tolerated', message, { field: 'facetCount' });
  }
  const facets = new InterleavedBuffer(
    reader.stored('facets', Facet, count, true).bytes,
    Facet.size,
  );
  if (reader.remaining >= Facet.size) {
    const message = `${reader.remaining} bytes follow the last of the ${count} facets`;
    context.report('warning', 'count-mismatch', message, { field: 'facetCount' });
  }
  const mesh = facetMesh(stemOf(context.file.path), facets.floats(Facet.offsets.a, 'f32', 9));
  const header = reader.cursor.bytes.subarray(0, HEADER_BYTES);
  const array = (mesh.source = context.ref('facets'));
  Object.assign(mesh.geometry, {
    colors: facetColors(header, facets.integers(Facet.offsets.color, 'u16')),
    vertexSource: { array, rows: sequence(count * 3).map((corner) => corner / 3) },
    triangleSource: { array },
  });
  return [mesh];
}

/** Reads as far as `endsolid`. */
function readSolid(context: DecodeContext, scanner: TextScanner, list: TreeGroup): Mesh {
  const tree = list.group('', 'Solid');
  const name = (tree.node.meaning = scanner.restOfLine());
  tree.add(scanner.node('name', 'string', { value: name }));
  const [facets, vertices] = ['facets', 'vertices'].map((key) => new LineRows(scanner, tree, key));
  const positions = new NumberList(Float32Array);
  try {
    for (let word = nextWord(scanner); word !== 'endsolid'; word = nextWord(scanner)) {
      if (word === undefined) {
        scanner.tolerate('the last solid lacks its end');
        break;
      }
      if (word === 'facet') facets.add(scanner.tokenStart);
      if (word === 'vertex') vertices.add(scanner.tokenStart);
      for (let axis = 0; word === 'vertex' && axis < 3; axis++) positions.push(scanner.number());
    }
  } finally {
    facets.close();
    vertices.close();
  }
  if (vertices.count !== facets.count * 3) {
    throw scanner.fault(
      `expected 3 vertices for each of ${facets.count} facets, found ${vertices.count}`,
    );
  }
  scanner.nextLine();
  const mesh = facetMesh(name || stemOf(context.file.path), positions.view());
  mesh.geometry.vertexSource = { array: context.ref(vertices.path) };
  mesh.geometry.triangleSource = { array: context.ref(facets.path) };
  return { ...mesh, source: context.ref(tree.path) };
}

function nextWord(scanner: TextScanner): string | undefined {
  return scanner.token(true)?.toLowerCase();
}

async function readText(context: DecodeContext): Promise<Mesh[]> {
  const scanner = new TextScanner(await context.text());
  const list = context.tree.list('solids', 'Solid[]');
  const meshes: Mesh[] = [];
  while (nextWord(scanner) === 'solid') meshes.push(readSolid(context, scanner, list));
  return meshes;
}

/** Many binary files begin with `solid` too. */
function isText(bytes: Uint8Array): boolean {
  const start = HEADER_BYTES + u32.size;
  const count = bytes.length >= start ? viewOf(bytes).getUint32(HEADER_BYTES, true) : -1;
  if (bytes.length === start + count * Facet.size) return false;
  const { text } = decodeText(bytes.subarray(0, 1024), { partial: true });
  return /^\s*solid\b/i.test(text) && looksLikeText(text);
}

export const decodeStl: Decoder = async (context) => {
  const isAscii = isText(await context.bytes());
  const solids = await (isAscii ? readText(context) : readBinary(context));
  const meshes = solids.filter(({ geometry }) => geometry.indices.length > 0);
  if (meshes.length === 0) context.report('warning', 'not-drawn', 'the file has no faces');
  const vertexColors = meshes.some(({ geometry }) => geometry.colors);
  const materials = [createMaterial('', { vertexColors })];
  const model = createModel(withChosenUpAxis(context, CONVENTIONS), { meshes, materials });
  return { version: isAscii ? 'text' : 'binary', model };
};
