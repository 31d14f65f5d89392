import type { Diagnostic } from '../../asset/model/asset';
import type { Model } from '../../asset/model/model';
import { partName } from '../../asset/model/parts';
import { texturesOf } from '../../asset/model/texture-slots';

const MAX_NAMED_SURFACES = 3;

/** The surfaces that lack the texture which a message quotes, in any variant. */
function surfacesLacking(model: Model, message: string): string[] {
  const lacking = model.textures.flatMap(({ name, path }, index) =>
    path === null && message.includes(`"${name}"`) ? index : [],
  );
  if (lacking.length === 0) return [];
  const uses = [
    ...model.meshes.map(({ material }, mesh) => ({ mesh, material })),
    ...model.variants.flatMap(({ changes }) => changes),
  ];
  const names = uses.flatMap(({ mesh, material = -1 }) => {
    const textures = texturesOf(model, [material]);
    const lacks =
      mesh in model.meshes &&
      !model.meshes[mesh].lod &&
      lacking.some((texture) => textures.has(texture));
    return lacks ? partName(model, { kind: 'mesh', index: mesh }) : [];
  });
  return [...new Set(names)];
}

/** Says which surfaces a problem matters to and, if it lies in a companion, which model. */
export function usageOf(problem: Diagnostic, model: Model, path: string, name: string) {
  const surfaces = problem.code === 'missing-file' ? surfacesLacking(model, problem.message) : [];
  if (surfaces.length === 0) {
    const isInCompanion = problem.file !== path && /^(missing-file|skin-line)$/.test(problem.code);
    return isInCompanion ? `in ${name}` : undefined;
  }
  const named = surfaces.slice(0, MAX_NAMED_SURFACES).map((surface) => `"${surface}"`);
  const more = surfaces.length > named.length ? ` and ${surfaces.length - named.length} more` : '';
  return `on the surface${surfaces.length > 1 ? 's' : ''} ${named.join(', ')}${more} of ${name}`;
}
