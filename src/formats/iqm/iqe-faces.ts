import { NumberList } from '../../binary/struct/number-arrays';
import type { TextScanner } from '../../binary/text/text-scanner';
import type { SmoothedFaces, SmoothingRules } from './iqe-smoothing';

/** Collects the faces of an IQE file, and the commands that say how to smooth them. */
export class IqeFaces {
  /** The `triangles` line that each triangle came from. */
  readonly lines = new NumberList(Uint32Array);
  private readonly corners = new NumberList(Uint32Array);
  private readonly rules: SmoothingRules[] = [];
  private readonly hardEdges: number[] = [];
  /** The first triangle of each face. `fs` lines follow the faces' order. */
  private readonly faceStarts: number[] = [];
  private flaggedFaces = 0;
  private current: SmoothingRules = { group: -1, angle: 180, matchUvs: false };
  private highest = { index: -1, position: 0 };

  constructor(private readonly scanner: TextScanner) {}

  get triangleCount(): number {
    return this.rules.length;
  }

  setRule(change: Partial<SmoothingRules>): void {
    this.current = { ...this.current, ...change };
  }

  /** Reads a convex face as a fan. Indices count from `base`, or back from the last vertex. */
  readFace(base: number, vertexCount: number): void {
    const line = this.faceStarts.push(this.triangleCount) - 1;
    const first = this.readCorner(base, vertexCount);
    let previous = this.readCorner(base, vertexCount);
    do {
      const next = this.readCorner(base, vertexCount);
      this.addTriangle(first, previous, next, line);
      previous = next;
    } while (this.scanner.hasToken());
  }

  addTriangle(a: number, b: number, c: number, line: number): void {
    this.corners.push(a);
    this.corners.push(b);
    this.corners.push(c);
    this.lines.push(line);
    this.rules.push(this.current);
  }

  /** Reads an `fs` line: a flag for each edge of a face. A fan's inner edges are always smooth. */
  readEdgeFlags(): void {
    const first = this.faceStarts.at(this.flaggedFaces++);
    const hard: boolean[] = [];
    while (this.scanner.hasToken()) hard.push(this.scanner.number() === 0);
    const count = hard.length - 2;
    for (let i = 0; first !== undefined && i < count; i++) {
      const edges = [i === 0 && hard[0], hard[i + 1], i === count - 1 && hard[i + 2]];
      this.hardEdges[first + i] = edges.reduce(
        (bits, isHard, n) => bits | (Number(isHard) << n),
        0,
      );
    }
  }

  /** Faces may come before their vertices, so indices are checked only at the end. */
  finish(vertexCount: number): SmoothedFaces {
    if (this.highest.index >= vertexCount) {
      const message = `expected one of the file's ${vertexCount} vertices, found ${this.highest.index}`;
      throw this.scanner.fault(message, this.highest.position);
    }
    return { triangles: this.corners.view(), rules: this.rules, hardEdges: this.hardEdges };
  }

  private readCorner(base: number, vertexCount: number): number {
    const written = this.scanner.integer();
    const index = written < 0 ? vertexCount + written : base + written;
    if (index < 0)
      throw this.scanner.fault(`expected a vertex, but ${written} is before the first`);
    if (index > this.highest.index) this.highest = { index, position: this.scanner.tokenStart };
    return index;
  }
}
