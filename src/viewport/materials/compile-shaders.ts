import type { RootState } from '@react-three/fiber';
import type { Object3D } from 'three';
import type { Pacer } from '../scene/pacer';

/**
 * Builds the shaders that the objects need and three does not have yet. Left to the first frame,
 * they would be built one after another while the page waits.
 */
export async function compileShaders(
  { gl, scene, camera }: RootState,
  objects: Object3D[],
  pacer: Pacer,
): Promise<void> {
  const programs = gl.info.programs ?? [];
  const known = new Set(programs);
  const linksApart = gl.extensions.has('KHR_parallel_shader_compile');
  const linking: Promise<unknown>[] = [];
  for (const object of objects) {
    const count = programs.length;
    gl.compile(object, camera, scene);
    if (linksApart && programs.length > count) linking.push(gl.compileAsync(object, camera, scene));
    await pacer.yieldIfDue();
  }
  await Promise.all(linking);
  for (const program of programs.filter((one) => !known.has(one))) {
    await pacer.yieldIfDue();
    // The first look at a program's uniforms takes milliseconds.
    if (programs.includes(program)) program.getUniforms();
  }
}
