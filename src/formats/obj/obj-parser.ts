import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodedText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { DecodeContext } from '../format';
import { PolygonSurface } from '../shared/geometry/polygon-surface';
import { LineRows } from '../shared/text/line-rows';
import { readSlashedIndices } from '../shared/text/slashed-indices';
import { fileNameIn, groupName } from './obj-names';

/** The faces of one group that have one material. A corner is a position, a UV and a normal. */
export interface ObjPart {
  name: string;
  material: string;
  surface: PolygonSurface;
  /** The statement that began it. */
  path: string;
}

/** In a corner, stands for a UV or normal that is not given. Lower numbers are smoothing groups. */
export const ABSENT = -1;

const [SPACE, BACKSLASH, F, N, T, V] = [...' \\fntv'].map((mark) => mark.charCodeAt(0));
const PROGRESS_STEP = 2 ** 21;
const WHITE = 1;
const NAMING_KEYWORDS = new Set(['o', 'g', 'usemtl', 'mtllib']);

/** Reads an OBJ file in one pass, without making a string of any vertex or face line. */
export class ObjParser {
  readonly positions = new NumberList(Float32Array);
  readonly uvs = new NumberList(Float32Array);
  readonly normals = new NumberList(Float32Array);
  /** Red, green and blue for each position, from the first that has a colour. */
  readonly colors = new NumberList(Float32Array);
  /** Pairs of positions that `l` statements join. */
  readonly lineEnds = new NumberList(Int32Array);
  readonly parts = new Map<string, ObjPart>();
  readonly libraries: { names: string; path: string }[] = [];

  private readonly scanner: TextScanner;
  private readonly rows: Record<'v' | 'vt' | 'vn' | 'f' | 'other', LineRows>;
  private readonly statements: TreeGroup;
  private readonly corner = new Int32Array(3);
  private current = { name: '', material: '', path: 'faces' };
  private surface?: PolygonSurface;
  private readonly smoothingGroups = new Map<string, number>();
  /** What corners without a normal get in its place, or undefined while each face is flat. */
  private smoothing: number | undefined;
  private lastSmoothing = ABSENT;
  private hasFreeForm = false;

  /** `startsSmooth` says how faces without normals are shaded until an `s` statement. */
  constructor(
    private readonly context: DecodeContext,
    text: DecodedText,
    startsSmooth: boolean,
  ) {
    this.scanner = new TextScanner(text, { lineComments: ['#'] });
    this.statements = context.tree.list('statements', 'statement[]');
    const rows = (name: string) => new LineRows(this.scanner, context.tree, name);
    this.rows = {
      v: rows('vertices'),
      vt: rows('uvs'),
      vn: rows('normals'),
      f: rows('faces'),
      other: rows('otherLines'),
    };
    this.smoothing = startsSmooth ? ABSENT : undefined;
  }

  parse(): this {
    const { scanner } = this;
    try {
      for (let reported = 0; scanner.hasToken(true); scanner.nextLine()) {
        this.readLine();
        if (scanner.position - reported < PROGRESS_STEP) continue;
        reported = scanner.position;
        this.context.progress(reported / scanner.text.length);
      }
    } finally {
      for (const rows of Object.values(this.rows)) rows.close();
    }
    return this;
  }

  private readLine(): void {
    const { scanner, rows } = this;
    const start = scanner.position;
    const first = scanner.codeAt(start);
    const second = scanner.codeAt(start + 1);
    const isPair = first === V && second > SPACE && scanner.codeAt(start + 2) <= SPACE;
    scanner.position += isPair ? 2 : 1;
    if (first === V && second <= SPACE) {
      rows.v.add(start);
      this.readVertex();
    } else if (first === F && second <= SPACE) {
      rows.f.add(start);
      this.readFace();
    } else if (isPair && second === T) {
      rows.vt.add(start);
      this.uvs.push(this.number());
      this.uvs.push(this.hasValue() ? scanner.number() : 0);
    } else if (isPair && second === N) {
      rows.vn.add(start);
      for (let axis = 0; axis < 3; axis++) this.normals.push(this.number());
    } else {
      scanner.position = start;
      this.readStatement(start);
    }
  }

  /** Whether the statement goes on. A backslash carries it over to the next line. */
  private hasValue(): boolean {
    const { scanner } = this;
    while (scanner.hasToken()) {
      if (scanner.codeAt(scanner.position) !== BACKSLASH) return true;
      scanner.nextLine();
    }
    return false;
  }

  private number(): number {
    this.hasValue();
    return this.scanner.number();
  }

  /** After the position may come a weight, which only curves use, or a colour. */
  private readVertex(): void {
    const { scanner, positions, colors } = this;
    for (let axis = 0; axis < 3; axis++) positions.push(this.number());
    if (!this.hasValue()) return;
    const red = scanner.number();
    if (!this.hasValue()) return;
    while (colors.length < positions.length - 3) colors.push(WHITE);
    colors.push(red);
    colors.push(scanner.number());
    colors.push(scanner.number(0));
  }

  /** Indices count from 1, or back from the last element so far. */
  private readCorner(smoothing: number): Int32Array {
    const { corner, rows } = this;
    readSlashedIndices(this.scanner, corner, 0);
    corner[0] += corner[0] < 0 ? rows.v.count : -1;
    corner[1] += corner[1] < 0 ? rows.vt.count : -1;
    const normal = corner[2] + (corner[2] < 0 ? rows.vn.count : -1);
    corner[2] = normal < 0 || rows.vn.count === 0 ? smoothing : normal;
    return corner;
  }

  private readFace(): void {
    const surface = (this.surface ??= this.currentPart().surface);
    const smoothing = this.smoothing ?? --this.lastSmoothing;
    while (this.hasValue()) surface.addCorner(this.readCorner(smoothing));
    surface.endPolygon(this.rows.f.count - 1);
  }

  private currentPart(): ObjPart {
    const key = `${this.current.name}\n${this.current.material}`;
    const part = this.parts.get(key) ?? { ...this.current, surface: new PolygonSurface(3) };
    this.parts.set(key, part);
    return part;
  }

  private readStatement(start: number): void {
    const keyword = this.scanner.token() ?? '';
    if (NAMING_KEYWORDS.has(keyword)) return this.readName(keyword, start);
    this.rows.other.add(start);
    if (keyword === 's') this.setSmoothing(this.scanner.token() ?? 'off');
    if (keyword === 'l') this.readPolyline();
    if (keyword === 'cstype' && !this.hasFreeForm) {
      this.hasFreeForm = true;
      const line = this.scanner.lineOf(start);
      this.context.report('info', 'not-drawn', 'free-form curves and surfaces are not drawn', {
        line,
      });
    }
  }

  private readName(keyword: string, start: number): void {
    const text = this.scanner.restOfLine();
    const clean = keyword === 'mtllib' ? fileNameIn : groupName;
    const value = keyword === 'usemtl' ? text : clean(text);
    const link = keyword === 'mtllib' ? { file: value } : undefined;
    const path = this.statements.add(this.scanner.node('', keyword, { value, link }, start));
    if (keyword === 'mtllib') this.libraries.push({ names: value, path });
    else
      this.current = { ...this.current, [keyword === 'usemtl' ? 'material' : 'name']: value, path };
    this.surface = undefined;
  }

  private setSmoothing(group: string): void {
    const { smoothingGroups: groups } = this;
    if (group !== 'off' && group !== '0' && !groups.has(group))
      groups.set(group, --this.lastSmoothing);
    this.smoothing = groups.get(group);
  }

  private readPolyline(): void {
    for (let previous: number | undefined; this.hasValue();) {
      const [position] = this.readCorner(ABSENT);
      if (previous !== undefined) {
        this.lineEnds.push(previous);
        this.lineEnds.push(position);
      }
      previous = position;
    }
  }
}
