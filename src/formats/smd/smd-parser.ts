import { NumberList } from '../../binary/struct/number-arrays';
import { TextScanner } from '../../binary/text/text-scanner';
import type { DecodeContext } from '../format';
import { LineRows } from '../shared/text/line-rows';

/** A position and a normal, then u and v. */
export const CORNER_WIDTH = 8;
/** A position, then Euler angles. */
export const POSE_WIDTH = 6;

const CORNER_LINE = /^\s*-?\d+(\s+[-+.\d]\S*){8}/;

export interface SmdBone {
  name: string;
  parentId: number;
  path: string;
}

/** Reads the blocks of an SMD file. Bones are given as places in `bones`, not by their ids. */
export class SmdParser {
  version = 0;
  readonly bones: SmdBone[] = [];
  readonly boneOfId = new Map<number, number>();
  /** Each line of the skeleton block: its bone, and its numbers. */
  readonly poseBones = new NumberList(Int32Array);
  readonly poses = new NumberList(Float32Array);
  /** The first such line of each frame. */
  readonly frameStarts: number[] = [];
  readonly corners = new NumberList(Float32Array);
  /** Corner, bone and weight, for each weight. */
  readonly weights = new NumberList(Float64Array);
  /** The triangles of each material. */
  readonly materials = new Map<string, number[]>();

  private constructor(
    private readonly context: DecodeContext,
    private readonly scanner: TextScanner,
  ) {}

  static async read(context: DecodeContext): Promise<SmdParser> {
    const scanner = new TextScanner(await context.text(), { lineComments: ['//', '#', ';'] });
    const parser = new SmdParser(context, scanner);
    while (scanner.hasToken(true)) parser.readBlock();
    return parser;
  }

  private readBlock(): void {
    const { scanner, context } = this;
    const keyword = scanner.token()?.toLowerCase();
    const start = scanner.tokenStart;
    if (keyword === 'version') {
      this.version = scanner.integer();
      context.tree.add(scanner.node('version', 'integer', { value: this.version }, start));
    } else if (keyword === 'nodes') {
      this.readNodes();
    } else if (keyword === 'skeleton') {
      this.readLines('skeleton', () => this.readPose());
    } else if (keyword === 'triangles') {
      this.readTriangles();
    } else if (keyword === 'vertexanimation') {
      this.readLines('vertexanimation', () => undefined);
      context.report('info', 'not-drawn', 'vertex animation is listed, not played', {
        field: 'vertexanimation',
      });
    } else {
      scanner.position = start;
      throw scanner.unexpected('"nodes", "skeleton" or "triangles"');
    }
    scanner.nextLine();
  }

  /** Moves to the next line of a block. The last block may lack its `end`. */
  private nextInBlock(): boolean {
    this.scanner.nextLine();
    return this.scanner.hasToken(true) && !this.scanner.accept('end');
  }

  /** A texture's name may begin as a comment does. It is a name if a corner follows it. */
  private nextTriangle(): boolean {
    const { scanner } = this;
    for (scanner.nextLine(); !scanner.done; scanner.nextLine()) {
      const start = scanner.position;
      if (scanner.hasToken()) return !scanner.accept('end');
      const ahead = scanner.fork(start);
      if (!/^[#;]\S/.test(ahead.restOfLine())) continue;
      ahead.nextLine();
      if (!CORNER_LINE.test(ahead.restOfLine())) continue;
      scanner.position = start;
      return true;
    }
    return false;
  }

  private readLines(name: string, readLine: () => void): void {
    const rows = new LineRows(this.scanner, this.context.tree, name);
    try {
      while (this.nextInBlock()) {
        rows.add(this.scanner.position);
        readLine();
      }
    } finally {
      rows.close();
    }
  }

  private readNodes(): void {
    const { scanner } = this;
    const list = this.context.tree.list('nodes', 'Node[]');
    while (this.nextInBlock()) {
      const row = list.group('', 'Node');
      const id = scanner.integer();
      row.add(scanner.node('id', 'integer', { value: id }));
      const name = (row.node.meaning = scanner.token() ?? '');
      row.add(scanner.node('name', 'string', { value: name }));
      const parentId = scanner.integer();
      const parent = this.boneOfId.get(parentId);
      const link = parent === undefined ? undefined : { path: this.bones[parent].path };
      row.add(scanner.node('parent', 'integer', { value: parentId, link }));
      this.boneOfId.set(id, this.bones.push({ name, parentId, path: row.path }) - 1);
    }
  }

  private readBone(): number {
    return this.boneOfId.get(this.scanner.integer()) ?? -1;
  }

  private readPose(): void {
    if (this.scanner.accept('time')) {
      this.frameStarts.push(this.poseBones.length);
      return;
    }
    this.poseBones.push(this.readBone());
    for (let i = 0; i < POSE_WIDTH; i++) this.poses.push(this.scanner.number());
  }

  private readTriangles(): void {
    const { scanner, context } = this;
    const names = new LineRows(scanner, context.tree, 'triangles');
    const corners = new LineRows(scanner, context.tree, 'vertices');
    try {
      while (this.nextTriangle()) {
        names.add(scanner.position);
        const material = scanner.restOfLine().replaceAll('"', '');
        const triangles = this.materials.get(material) ?? [];
        this.materials.set(material, triangles);
        triangles.push(this.corners.length / CORNER_WIDTH / 3);
        for (let corner = 0; corner < 3; corner++) {
          scanner.nextLine();
          scanner.hasToken(true);
          corners.add(scanner.position);
          this.readCorner();
        }
      }
    } finally {
      names.close();
      corners.close();
    }
  }

  /** Source adds a list of weights. What they leave of 1 goes to the line's first bone. */
  private readCorner(): void {
    const { scanner } = this;
    const corner = this.corners.length / CORNER_WIDTH;
    const ownBone = this.readBone();
    for (let i = 0; i < CORNER_WIDTH; i++) this.corners.push(scanner.number());
    let rest = 1;
    for (let links = scanner.integer(0); links > 0; links--) {
      const [bone, weight] = [this.readBone(), scanner.number()];
      this.addWeight(corner, bone, weight);
      rest -= weight;
    }
    if (rest > 1e-3) this.addWeight(corner, ownBone, rest);
  }

  private addWeight(corner: number, bone: number, weight: number): void {
    this.weights.push(corner);
    this.weights.push(bone);
    this.weights.push(weight);
  }
}
