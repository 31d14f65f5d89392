export type Vec3 = [number, number, number];
/** x, y, z, w. */
export type Quat = [number, number, number, number];
