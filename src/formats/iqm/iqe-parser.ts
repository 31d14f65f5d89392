import { TRANSFORM_WIDTH } from '../../asset/model/clip';
import { createNode, type SceneNode } from '../../asset/model/model';
import type { Transform } from '../../asset/model/transforms';
import { FormatError } from '../../binary/format-error';
import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodedText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { FieldDisplay } from '../../binary/tree/tree-node';
import type { DecodeContext } from '../format';
import { LineRows } from '../shared/text/line-rows';
import { IqeFaces } from './iqe-faces';
import { readPose } from './iqe-poses';
import { smoothFaces } from './iqe-smoothing';
import { IqeVertices, VERTEX_COMMANDS } from './iqe-vertices';
import type { IqmAnimation, IqmContent, IqmMesh } from './iqm-content';

interface OpenMesh {
  name: string;
  material: string;
  firstVertex: number;
  firstTriangle: number;
  group: TreeGroup;
}

interface OpenAnimation extends IqmAnimation {
  group: TreeGroup;
  frames: TreeGroup;
}

const PROGRESS_LINES = 50_000;

/** Reads Inter-Quake Export, the text form of IQM: one command on each line. */
export class IqeParser {
  private readonly scanner: TextScanner;
  private readonly vertices = new IqeVertices();
  private readonly faces: IqeFaces;
  private readonly meshes: OpenMesh[] = [];
  private readonly joints: SceneNode[] = [];
  private readonly bindPose: Transform[] = [];
  private readonly animations: OpenAnimation[] = [];
  private readonly poses = new NumberList(Float32Array);
  /** Where each frame begins in `poses`. */
  private readonly frameStarts: number[] = [];
  private frameLines?: LineRows;
  private readonly groups = new Map<string, TreeGroup>();
  private readonly lineRows = new Map<string, LineRows>();
  private lineStart = 0;

  private readonly commands = new Map<string, () => unknown>(
    Object.entries({
      mesh: () => this.beginMesh(this.scanner.token() ?? ''),
      material: () => this.readMaterial(),
      fm: () => this.readFace(this.mesh().firstVertex),
      fa: () => this.readFace(0),
      fs: () => this.keepLine('edgeSmoothing').faces.readEdgeFlags(),
      smoothgroup: () => this.keepLine('smoothing').faces.setRule({ group: this.scanner.number() }),
      smoothangle: () => this.keepLine('smoothing').faces.setRule({ angle: this.scanner.number() }),
      smoothuv: () =>
        this.keepLine('smoothing').faces.setRule({ matchUvs: this.scanner.number() > 0 }),
      vertexarray: () => this.keepLine('vertexArrays'),
      joint: () => this.readJoint(),
      pq: () => this.readPose('pq'),
      pm: () => this.readPose('pm'),
      pa: () => this.readPose('pa'),
      animation: () => this.beginAnimation(this.scanner.token() ?? ''),
      framerate: () => this.setOnAnimation('frameRate', this.scanner.number()),
      loop: () => this.setOnAnimation('loop', true),
      frame: () => this.beginFrame(),
      comment: () => this.readComment(),
    }),
  );

  constructor(
    private readonly context: DecodeContext,
    text: DecodedText,
  ) {
    this.scanner = new TextScanner(text, { lineComments: ['#'] });
    this.faces = new IqeFaces(this.scanner);
  }

  parse(): IqmContent {
    const { scanner, context } = this;
    context.tree.add(scanner.node('header', 'string', { value: scanner.restOfLine() }));
    try {
      for (let line = 1; !scanner.done; scanner.nextLine(), line++) {
        if (line % PROGRESS_LINES === 0) context.progress(scanner.position / scanner.text.length);
        const command = scanner.token();
        this.lineStart = scanner.tokenStart;
        if (command !== undefined) this.run(command);
      }
    } finally {
      for (const rows of this.lineRows.values()) rows.close();
      this.frameLines?.close();
    }
    return { ...this.finishGeometry(), ...this.finishSkeleton() };
  }

  private run(command: string): void {
    const array = VERTEX_COMMANDS.get(command);
    if (array === undefined) {
      (this.commands.get(command) ?? (() => this.keepLine('otherLines')))();
      return;
    }
    this.rowsFor(command, array, 'vertices').add(this.lineStart);
    this.vertices.read(command, this.scanner);
  }

  private section(name: string, kind: 'group' | 'list'): TreeGroup {
    const group = this.groups.get(name) ?? this.context.tree[kind](name);
    this.groups.set(name, group);
    return group;
  }

  private rowsFor(key: string, name: string, section?: string): LineRows {
    let rows = this.lineRows.get(key);
    if (!rows) {
      const parent = section ? this.section(section, 'group') : this.context.tree;
      this.lineRows.set(key, (rows = new LineRows(this.scanner, parent, name)));
    }
    return rows;
  }

  private keepLine(name: string): this {
    this.rowsFor(name, name).add(this.lineStart);
    return this;
  }

  private addLine(group: TreeGroup, name: string, shown: FieldDisplay): void {
    group.add(this.scanner.node(name, typeof shown.value, shown, this.lineStart));
  }

  private beginRecord(section: string, type: string, name: string): TreeGroup {
    const group = this.section(section, 'list').group('', type);
    group.node.meaning = name;
    this.addLine(group, 'name', { value: name });
    return group;
  }

  private beginMesh(name: string, firstVertex = this.vertices.count): OpenMesh {
    const group = this.beginRecord('meshes', 'mesh', name);
    const mesh = {
      name,
      material: '',
      firstVertex,
      firstTriangle: this.faces.triangleCount,
      group,
    };
    this.meshes.push(mesh);
    return mesh;
  }

  private mesh(): OpenMesh {
    return this.meshes.at(-1) ?? this.beginMesh('', 0);
  }

  private readMaterial(): void {
    const material = this.scanner.token() ?? '';
    let mesh = this.mesh();
    // A new material after some faces goes on with the same vertices.
    if (this.faces.triangleCount > mesh.firstTriangle && mesh.material !== '') {
      mesh = this.beginMesh(mesh.name, mesh.firstVertex);
    }
    mesh.material = material;
    this.addLine(mesh.group, 'material', { value: material, link: { file: material } });
  }

  private readFace(base: number): void {
    this.mesh();
    this.keepLine('triangles').faces.readFace(base, this.vertices.count);
  }

  private readJoint(): void {
    const { scanner } = this;
    const name = scanner.token() ?? '';
    const group = this.beginRecord('joints', 'joint', name);
    const parent = scanner.integer(-1);
    const link = parent < 0 ? undefined : { path: `joints[${parent}]` };
    group.add(scanner.node('parent', 'number', { value: parent, link }));
    this.joints.push(createNode(name, 'bone', { parent, source: this.context.ref(group.path) }));
  }

  private readPose(command: string): void {
    const { translation, rotation, scale } = readPose(command, this.scanner);
    if (this.animations.length === 0) {
      this.keepLine('bindPose').bindPose.push({ translation, rotation, scale });
      return;
    }
    (this.frameLines ?? this.beginFrame()).add(this.lineStart);
    for (const value of [...translation, ...rotation, ...scale]) this.poses.push(value);
  }

  private beginAnimation(name: string): OpenAnimation {
    this.frameLines?.close();
    this.frameLines = undefined;
    const group = this.beginRecord('animations', 'animation', name);
    const timing = {
      firstFrame: this.frameStarts.length,
      frameCount: 0,
      frameRate: 0,
      loop: false,
    };
    const animation = { name, ...timing, path: group.path, group, frames: group.list('frames') };
    this.animations.push(animation);
    return animation;
  }

  private animation(): OpenAnimation {
    return this.animations.at(-1) ?? this.beginAnimation('');
  }

  private setOnAnimation<K extends 'frameRate' | 'loop'>(key: K, value: OpenAnimation[K]): void {
    this.animation()[key] = value;
    this.addLine(this.animation().group, key, { value });
  }

  private beginFrame(): LineRows {
    const animation = this.animation();
    animation.frameCount++;
    this.frameStarts.push(this.poses.length);
    this.frameLines?.close();
    return (this.frameLines = new LineRows(this.scanner, animation.frames, ''));
  }

  private readComment(): void {
    const { scanner } = this;
    scanner.nextLine();
    const start = scanner.position;
    scanner.position = scanner.text.length;
    const value = scanner.text.slice(start).replace(/\r\n?/g, '\n').trimEnd();
    this.context.tree.add(scanner.node('comment', 'string', { value }, start));
  }

  /** In a file without faces, each three vertices of a mesh are a triangle. */
  private addImpliedTriangles(): void {
    this.mesh();
    this.meshes.forEach((mesh, index) => {
      const end = this.meshes.at(index + 1)?.firstVertex ?? this.vertices.count;
      mesh.firstTriangle = this.faces.triangleCount;
      for (let at = mesh.firstVertex; at + 2 < end; at += 3) {
        this.faces.addTriangle(at, at + 1, at + 2, at);
      }
    });
  }

  private finishGeometry(): Pick<IqmContent, 'arrays' | 'vertexRows' | 'meshes'> {
    const hasFaces = this.faces.triangleCount > 0;
    if (!hasFaces && this.vertices.count > 0) this.addImpliedTriangles();
    const faces = this.faces.finish(this.vertices.count);
    const { arrays, smoothing } = this.vertices.finish(this.context);
    const vertices =
      arrays.position && !arrays.normal
        ? smoothFaces(arrays, arrays.position, { ...faces, keys: smoothing })
        : { arrays };

    const meshes = this.meshes.map((mesh, index): IqmMesh => {
      const next = this.meshes.at(index + 1);
      const [first, end] = [mesh.firstTriangle, next?.firstTriangle ?? this.faces.triangleCount];
      return {
        ...mesh,
        path: mesh.group.path,
        vertexCount: (next?.firstVertex ?? this.vertices.count) - mesh.firstVertex,
        triangles: faces.triangles.subarray(first * 3, end * 3),
        triangleSource: {
          path: hasFaces ? 'triangles' : 'vertices.position',
          rows: this.faces.lines.view().subarray(first, end),
        },
      };
    });
    return { ...vertices, meshes };
  }

  private finishSkeleton(): Omit<IqmContent, 'arrays' | 'meshes'> {
    const { frameStarts, joints, animations } = this;
    const poses = this.poses.view();
    const frameOf = (frame: number) =>
      poses.subarray(frameStarts[frame], frameStarts.at(frame + 1));
    const poseCount = frameStarts.length > 0 ? frameOf(0).length / TRANSFORM_WIDTH : 0;
    for (const { firstFrame, frameCount, path } of animations) {
      for (let frame = 0; frame < frameCount; frame++) {
        const found = frameOf(firstFrame + frame).length / TRANSFORM_WIDTH;
        if (found === poseCount) continue;
        const message = `expected ${poseCount} poses, as in the first frame, found ${found}`;
        throw new FormatError(message, { field: `${path}.frames[${frame}]` });
      }
    }
    return {
      joints: joints.map((joint, index) => ({ ...joint, ...this.bindPose.at(index) })),
      animations,
      poseCount,
      frameCount: frameStarts.length,
      readFrame: (frame, transforms) => transforms.set(frameOf(frame)),
    };
  }
}
