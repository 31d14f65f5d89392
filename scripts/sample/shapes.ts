import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../src/asset/model/vectors';

export interface SurfacePoint {
  position: Vec3;
  normal: Vec3;
}

/** A surface over u (round it, with the front at one half) and v (downwards), each 0 to 1. */
export interface Shape {
  columns: number;
  rows: number;
  at(u: number, v: number): SurfacePoint;
}

const aroundAngle = (u: number) => (u - 0.5) * 2 * Math.PI;

/** A point of the unit superellipsoid: a ball at squareness 2, and ever more of a cube above. */
export function onRoundedBox(u: number, v: number, squareness: number): Vec3 {
  const [around, down] = [aroundAngle(u), v * Math.PI];
  const ray = [
    Math.cos(around) * Math.sin(down),
    Math.sin(around) * Math.sin(down),
    Math.cos(down),
  ];
  const reach =
    ray.reduce((sum, value) => sum + Math.abs(value) ** squareness, 0) ** (1 / squareness);
  return ray.map((value) => value / reach) as Vec3;
}

export function roundedBox(centre: Vec3, radii: Vec3, squareness: number): Shape {
  const rows = Math.max(...radii) > 0.2 ? 24 : 10;
  return {
    rows,
    columns: rows * 2,
    at(u, v) {
      const point = onRoundedBox(u, v, squareness);
      const normal = point.map(
        (value, axis) => (Math.sign(value) * Math.abs(value) ** (squareness - 1)) / radii[axis],
      ) as Vec3;
      vec3.normalize(normal, normal);
      return {
        normal,
        position: point.map((value, axis) => centre[axis] + value * radii[axis]) as Vec3,
      };
    },
  };
}

/** An upright tube that hangs `length` down from `top`. */
export function tube(top: Vec3, length: number, radius: number): Shape {
  return {
    rows: 16,
    columns: 14,
    at(u, v) {
      const [x, y] = [Math.cos(aroundAngle(u)), Math.sin(aroundAngle(u))];
      return {
        normal: [x, y, 0],
        position: [top[0] + x * radius, top[1] + y * radius, top[2] - v * length],
      };
    },
  };
}
