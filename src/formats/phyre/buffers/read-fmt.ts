import { FormatError } from '../../../binary/format-error';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import { fieldPath } from '../../../binary/tree/tree-path';
import type { DecodeContext } from '../../format';
import type { ComponentType } from '../../shared/geometry/interleaved';
import type { Topology } from '../indices';
import { elementEnd, type Element } from '../vertex-streams';

export interface FmtElement extends Element {
  semantic: string;
  index: number;
}

/** One vertex buffer: the file with this extension. */
export interface FmtBuffer {
  extension: string;
  stride: number;
  elements: FmtElement[];
}

export interface Fmt {
  topology: Topology;
  indexType: 'u16' | 'u32';
  buffers: FmtBuffer[];
}

const TOPOLOGIES = new Map<string, Topology>([
  ['trianglelist', 'list'],
  ['trianglestrip', 'strip'],
]);
const COMPONENT_TYPES = ['f16', 'f32', 'u8', 'u16', 'u32', 'i8', 'i16', 'i32'] as const;
const DXGI_FORMAT = /^(?:DXGI_FORMAT_)?((?:[RGBAD]\d+){1,4})_(FLOAT|[US]INT|[US]NORM)(?:_SRGB)?$/;

/** The `key: value` lines of the file's head, or of one element. */
class Section {
  readonly values = new Map<string, string>();

  constructor(readonly tree: TreeGroup) {}

  count(key: string, fallback?: number): number {
    const text = this.values.get(key);
    if (text === undefined && fallback !== undefined) return fallback;
    if (text !== undefined && /^\d{1,9}$/.test(text)) return Number(text);
    throw this.fault(key, `expected a whole number for ${key}`);
  }

  fault(key: string, message: string): FormatError {
    return new FormatError(message, { field: fieldPath(this.tree.path, key) });
  }
}

function readSections(scanner: TextScanner, tree: TreeGroup): Section[] {
  const sections = [new Section(tree)];
  let elements: TreeGroup | undefined;
  for (; !scanner.done; scanner.nextLine()) {
    const start = scanner.position;
    const line = scanner.restOfLine();
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    const [key, value] = [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    if (key.startsWith('element[')) {
      sections.push(new Section((elements ??= tree.list('elements')).group('', 'Element')));
      continue;
    }
    const section = sections[sections.length - 1];
    section.values.set(key, value);
    section.tree.add(scanner.node(key, 'text', { value }, start));
    if (key === 'SemanticName') section.tree.node.meaning = value;
  }
  return sections;
}

/** The layout of a DXGI format whose components are all of one size. */
function parseFormat(
  name: string,
): Pick<Element, 'type' | 'components' | 'normalized'> | undefined {
  const [, channels = '', kind = ''] = DXGI_FORMAT.exec(name) ?? [];
  const bits = channels.split(/[A-Z]/).slice(1);
  const letter = kind.startsWith('S') ? 'i' : kind.charAt(0).toLowerCase();
  const type: ComponentType | undefined = COMPONENT_TYPES.find((it) => it === letter + bits[0]);
  if (!type || bits.some((size) => size !== bits[0])) return undefined;
  return { type, components: bits.length, normalized: kind.endsWith('NORM') };
}

function readBuffers(context: DecodeContext, head: Section, sections: Section[]): FmtBuffer[] {
  const buffers = new Map<string, FmtBuffer>();
  for (const section of sections) {
    const { values } = section;
    if (values.get('InputSlotClass') === 'per-instance') continue;
    const slot = `vb${section.count('InputSlot', 0)}`;
    const extension = head.values.has(`${slot} stride`) ? slot : 'vb';
    const stride = head.count(extension === slot ? `${slot} stride` : 'stride');
    const buffer = buffers.get(extension) ?? { extension, stride, elements: [] };
    buffers.set(extension, buffer);

    const semantic = values.get('SemanticName')?.toUpperCase() ?? '';
    const format = parseFormat(values.get('Format') ?? '');
    if (!format) {
      const message = `${semantic} is left out: the format ${values.get('Format') ?? ''} is not read`;
      context.report('warning', 'unsupported', message, { field: section.tree.path });
      continue;
    }
    const previous = buffer.elements.at(-1);
    const next = previous ? elementEnd(previous) : 0;
    const isAppended = values.get('AlignedByteOffset') === 'append';
    const offset = isAppended ? next : section.count('AlignedByteOffset', next);
    const index = section.count('SemanticIndex', 0);
    const element = { name: `${semantic}${index || ''}`, semantic, index, offset, ...format };
    if (elementEnd(element) > stride) {
      throw section.fault('AlignedByteOffset', `${semantic} does not fit in ${stride} bytes`);
    }
    buffer.elements.push(element);
  }
  return [...buffers.values()].filter(({ elements }) => elements.length > 0);
}

/** Reads 3DMigoto's description of a mesh's buffers. */
export async function readFmt(context: DecodeContext): Promise<Fmt> {
  const [head, ...sections] = readSections(new TextScanner(await context.text()), context.tree);
  const stated = head.values.get('topology') ?? 'trianglelist';
  const topology = TOPOLOGIES.get(stated);
  if (!topology) {
    const message = `expected a list or strip of triangles, found ${stated}`;
    throw new FormatError(message, { field: 'topology' }, 'unsupported');
  }
  const indexType = parseFormat(head.values.get('format') ?? 'R16_UINT')?.type;
  if (indexType !== 'u16' && indexType !== 'u32') {
    throw head.fault('format', 'expected indices of R16_UINT or R32_UINT');
  }
  return { topology, indexType, buffers: readBuffers(context, head, sections) };
}
