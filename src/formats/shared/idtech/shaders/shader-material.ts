import { createMaterial, type BlendMode, type Material } from '../../../../asset/model/material';
import { createPass, isAnimated, type Pass } from '../../../../asset/model/pass';
import { imagePaths, type TextureSet } from '../../companions/textures';
import type { Directive, Shader } from './shader-script';
import { readStage, type Stage } from './stage-pass';

/** The engines refuse a shader with more. */
const MAX_STAGES = 8;
/** The game draws nothing for a shader without stages. A viewer should still hint at the surface. */
const GHOST_ALPHA = 0.1;

const SINGLE_IMAGE =
  /^((diffuse|bump|normal|normalheight|height|specular|physical|glow|fullbright)map|implicit\w+)$/;

/** Enemy Territory's one-line shaders, and ET: Legacy's. */
const IMPLICIT_PASSES = new Map<string, Partial<Pass>>([
  ['implicitmap', {}],
  ['diffusemap', {}],
  ['implicitmask', { alphaTest: { keeps: 'above', cutoff: 0.5 } }],
  ['implicitblend', { blend: ['src-alpha', 'one-minus-src-alpha'], writesDepth: false }],
]);

/** The engines drop a stage that has none. */
function hasImage(directives: Directive[]): boolean {
  return directives.some(({ keyword }) => keyword.includes('map'));
}

/** Stages of later renderers that hold no colour. */
function isDataStage(directives: Directive[]): boolean {
  return directives.some(
    ({ keyword, values }) =>
      /^(stage|blend)$/.test(keyword) && /^(bump|normal|specular)/i.test(values[0] ?? ''),
  );
}

function isFilter({ blend }: Pass): boolean {
  return /^(dst-color,zero|zero,src-color)$/.test(String(blend));
}

/** A model has no lightmap: the viewer's lights take its place. */
function withoutLightmaps(stages: Stage[]): Stage[] {
  const kept = stages.filter((stage) => !stage.isLightmap);
  if (kept.length === stages.length || kept.length === 0) return kept;
  const [{ pass }] = kept;
  pass.lit = true;
  if (stages[0].isLightmap && !stages[0].pass.blend) {
    if (!isFilter(pass)) return [{ ...stages[0], pass: createPass() }, ...kept];
    Object.assign(pass, { blend: undefined, writesDepth: true, onlyOverEarlier: false });
  }
  return kept;
}

function stagesOf(shader: Shader): Stage[] {
  const written = shader.stages
    .filter((stage) => hasImage(stage) && !isDataStage(stage))
    .slice(0, MAX_STAGES);
  const stages = withoutLightmaps(written.map(readStage));
  const implicit = shader.directives.find(({ keyword }) => IMPLICIT_PASSES.has(keyword));
  if (!implicit || (stages.length > 0 && implicit.keyword !== 'diffusemap')) return stages;
  const [image = '-'] = implicit.values;
  const images = [{ name: image === '-' ? shader.name : image, field: implicit.path }];
  // FTE's stages call that image `$diffuse`.
  const user = stages.find((stage) => stage.namesDiffuse);
  if (user) {
    user.images = images;
    user.pass.lit = true;
    return stages;
  }
  const pass = createPass(IMPLICIT_PASSES.get(implicit.keyword));
  return [{ pass, images, isLightmap: false }, ...stages];
}

function blendModeOf({ blend, alphaTest }: Pass): BlendMode {
  if (alphaTest) return 'mask';
  if (!blend) return 'opaque';
  if (blend[0] === 'zero' || blend[0].includes('dst')) return 'multiply';
  return blend[1] === 'one' || blend[1] === 'one-minus-src-color' ? 'add' : 'blend';
}

/** Whether a material's ordinary fields say all that the pass does. */
function isPlain(pass: Pass): boolean {
  const hasEffects = pass.environment || pass.uvSteps.length > 0 || pass.highlightAlpha;
  const isTinted = !!pass.colorWave || !!pass.alphaWave || pass.color.some((value) => value !== 1);
  const isSolid = !pass.blend && pass.alphaTest?.keeps !== 'below';
  return isSolid && !hasEffects && !isTinted && !isAnimated(pass);
}

function isTwoSided({ directives }: Shader): boolean {
  return directives.some(
    ({ keyword, values }) =>
      keyword === 'implicitmask' ||
      keyword === 'implicitblend' ||
      // A surface that shows only its back is nearer to this than to showing only its front.
      (keyword === 'cull' && /^(none|disable|twosided|back)/i.test(values[0] ?? '')),
  );
}

function parametersOf({ directives, stages, context }: Shader): Material['parameters'] {
  const listed = (list: Directive[], prefix: string) =>
    list.map(({ keyword, values }) => ({
      name: prefix + keyword,
      value: values.join(' ') || true,
      origin: context.file.path,
    }));
  const ofStages = stages.flatMap((stage, index) => listed(stage, `stage ${index + 1}: `));
  return [...listed(directives, ''), ...ofStages];
}

/** Lists every image that a shader names. Those that no pass has asked for count as unused. */
export async function listShaderImages({ directives, stages, context }: Shader): Promise<void> {
  const ofStages = stages.flatMap((stage) => readStage(stage).images);
  const others = [...directives, ...stages.flat()]
    .filter(({ keyword, values }) => SINGLE_IMAGE.test(keyword) && values.length === 1)
    .map(({ values: [name], path: field }) => ({ name, field }))
    .filter(({ name }) => !/^[$*_-]/.test(name));
  for (const { name, field } of [...ofStages, ...others]) {
    await context.find({ name, role: 'texture', paths: imagePaths(name), field, unused: true });
  }
}

export async function shaderMaterial(shader: Shader, textures: TextureSet): Promise<Material> {
  const { context, directives } = shader;
  const passes: Pass[] = [];
  for (const { pass, images } of stagesOf(shader)) {
    for (const { name, field } of images) {
      const request = { name, paths: imagePaths(name), byName: true, field };
      pass.textures.push(await textures.find(request, context));
    }
    passes.push(pass);
  }
  await listShaderImages(shader);
  const material = createMaterial(shader.name, {
    doubleSided: isTwoSided(shader),
    decal: directives.some(({ keyword }) => keyword === 'polygonoffset'),
    parameters: parametersOf(shader),
    source: context.ref(shader.path),
  });
  if (passes.length === 0) {
    const isStageless = !shader.stages.some(hasImage);
    return isStageless
      ? { ...material, blend: 'blend', baseColor: [1, 1, 1, GHOST_ALPHA] }
      : material;
  }

  // The first pass is often a reflection that shows through the picture proper.
  const textured = passes.filter((pass) => pass.textures.length > 0);
  const main = textured.find((pass) => !pass.environment) ?? textured.at(0);
  if (main) {
    const wrap = main.clamp ? 'clamp' : 'repeat';
    material.maps.baseColor = { texture: main.textures[0], wrap: [wrap, wrap] };
  }
  material.blend = blendModeOf(passes[0]);
  material.alphaCutoff = passes[0].alphaTest?.cutoff;
  material.unlit = passes.every((pass) => !pass.lit);
  if (passes.length > 1 || !isPlain(passes[0])) material.passes = passes;
  return material;
}
