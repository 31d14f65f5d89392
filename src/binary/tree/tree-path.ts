import { childAt, fieldsOf, type NodeRef, type TreeNode } from './tree-node';

/**
 * Paths read like JavaScript: `meshes[1].material`. A name that is not an identifier is quoted,
 * `["two words"]`, and the second and later fields of one name are numbered, `stage#2`.
 */
type Step = number | { name: string; occurrence: number };

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const STEP = /\[(\d+)\]|(?:\.?([A-Za-z_$][\w$]*)|\[("(?:[^"\\]|\\.)*")\])(?:#(\d+))?/y;

export function fieldPath(parent: string, name: string, occurrence = 1): string {
  const suffix = occurrence > 1 ? `#${occurrence}` : '';
  if (!IDENTIFIER.test(name)) return `${parent}[${JSON.stringify(name)}]${suffix}`;
  return (parent === '' ? name : `${parent}.${name}`) + suffix;
}

const occurrenceCache = new WeakMap<TreeNode[], number[]>();

/** For each field, how many fields up to and including it have its name. */
function occurrences(fields: TreeNode[]): number[] {
  let numbers = occurrenceCache.get(fields);
  if (numbers?.length !== fields.length) {
    const seen = new Map<string, number>();
    numbers = fields.map(({ name }) => {
      const occurrence = (seen.get(name) ?? 0) + 1;
      seen.set(name, occurrence);
      return occurrence;
    });
    occurrenceCache.set(fields, numbers);
  }
  return numbers;
}

/** The path of the child at `index` of the node at `path`. */
export function childPath(node: TreeNode, path: string, index: number): string {
  if (node.rows) return `${path}[${index}]`;
  const fields = fieldsOf(node);
  return fieldPath(path, fields[index].name, occurrences(fields)[index]);
}

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted;
  }
}

function parsePath(path: string): Step[] {
  const steps: Step[] = [];
  STEP.lastIndex = 0;
  for (let match = STEP.exec(path); match; match = STEP.exec(path)) {
    const [, index, name, quoted, occurrence] = match as (string | undefined)[];
    if (index !== undefined) steps.push(Number(index));
    else steps.push({ name: name ?? unquote(quoted ?? ''), occurrence: Number(occurrence ?? 1) });
  }
  return steps;
}

function indexOfStep(node: TreeNode, step: Step): number {
  if (typeof step === 'number') return step < (node.rows?.count ?? 0) ? step : -1;
  const fields = fieldsOf(node);
  for (let i = 0, seen = 0; i < fields.length; i++) {
    if (fields[i].name === step.name && ++seen === step.occurrence) return i;
  }
  return -1;
}

export interface TrailStep {
  node: TreeNode;
  path: string;
  /** The node's position among its siblings. */
  index: number;
}

/** The nodes from the root down to `path`, or as far along it as exists. */
export function followPath(root: TreeNode, path: string): TrailStep[] {
  let last: TrailStep = { node: root, path: '', index: 0 };
  const trail = [last];
  for (const step of parsePath(path)) {
    const index = indexOfStep(last.node, step);
    if (index < 0) break;
    last = { node: childAt(last.node, index), path: childPath(last.node, last.path, index), index };
    trail.push(last);
  }
  return trail;
}

/** Where the node at `path` begins, or else the last one along it that exists. */
export function offsetAt(root: TreeNode, path: string): number | undefined {
  const steps = parsePath(path);
  let node = root;
  for (let i = 0; i < steps.length; i++) {
    const index = indexOfStep(node, steps[i]);
    if (index < 0) break;
    const stride = node.rows?.stride;
    // Making a row reads all of its record.
    if (i === steps.length - 1 && stride && node.offset !== undefined && !node.unpacked) {
      return node.offset + index * stride;
    }
    node = childAt(node, index);
  }
  return node.offset;
}

/** The node at exactly `path`. */
export function nodeAt(root: TreeNode, path: string): TreeNode | undefined {
  const last = followPath(root, path).at(-1);
  return last?.path === path ? last.node : undefined;
}

/** A node reference as one string, for ids. A path has no bare line break: names are quoted. */
export function refToId({ file, path }: NodeRef): string {
  return `${file}\n${path}`;
}

export function idToRef(id: string): NodeRef {
  const split = id.lastIndexOf('\n');
  return { file: id.slice(0, split), path: id.slice(split + 1) };
}
