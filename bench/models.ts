import { writeMd3 } from '../fixtures/md3';

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function stripPositions(vertices: number): number[] {
  return times(vertices, (i) => [i >> 1, i & 1, 0]).flat();
}

export function stripTriangles(vertices: number): number[] {
  return times(vertices - 2, (i) => [i, i + 1, i + 2]).flat();
}

export function stripMd3(frameCount: number): Uint8Array {
  const count = 800;
  const frames = times(frameCount, () => stripPositions(count));
  const [triangles, uvs] = [stripTriangles(count), times(count * 2, () => 0)];
  return writeMd3({ surfaces: [{ name: 'strip', shader: '', triangles, uvs, frames }] });
}
