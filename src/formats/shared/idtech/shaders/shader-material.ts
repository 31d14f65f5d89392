import {
  createMaterial,
  SORT,
  type BlendMode,
  type Material,
} from '../../../../asset/model/material';
import { createPass, isAnimated, type Pass } from '../../../../asset/model/pass';
import { imagePaths, type TextureSet } from '../../companions/textures';
import type { Directive, Shader } from './shader-script';
import { readStage, type Stage } from './stage-pass';
import { surfaceSettings } from './surface-settings';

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

/** Whether the pass multiplies what is there. The engines' frame buffers have an alpha of 1. */
export function isFilter({ blend }: Pass): boolean {
  return /^(dst-color,(zero|one-minus-dst-alpha)|zero,src-color)$/.test(String(blend));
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

/** The stages that the engines draw, with the one that a one-line shader stands for. */
export function stagesOf(shader: Shader): Stage[] {
  const stages = shader.stages
    .filter((stage) => hasImage(stage) && !isDataStage(stage))
    .slice(0, MAX_STAGES)
    .map(readStage);
  const implicit = shader.directives.find(({ keyword }) => IMPLICIT_PASSES.has(keyword));
  const hasPicture = stages.some((stage) => !stage.isLightmap);
  if (!implicit || (hasPicture && implicit.keyword !== 'diffusemap')) return stages;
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
  const others = stages.filter((stage) => !stage.isLightmap);
  return [{ pass, images, isLightmap: false, isImplicit: true }, ...others];
}

function blendModeOf({ blend, alphaTest }: Pass): BlendMode {
  if (alphaTest) return 'mask';
  if (!blend) return 'opaque';
  if (blend[0] === 'zero' || blend[0].includes('dst')) return 'multiply';
  return blend[1] === 'one' || blend[1] === 'one-minus-src-color' ? 'add' : 'blend';
}

/** Whether a material's ordinary fields say all that the pass does. */
function isPlain(pass: Pass): boolean {
  const isGenerated = pass.coordinates.kind !== 'stored';
  const hasEffects = isGenerated || pass.uvSteps.length > 0 || pass.highlightAlpha;
  const isTinted = !!pass.colorWave || !!pass.alphaWave || pass.color.some((value) => value !== 1);
  const isSolid = !pass.blend && pass.alphaTest?.keeps !== 'below';
  return isSolid && !hasEffects && !isTinted && !isAnimated(pass);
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

/** Finds the stages' images, and gives their passes. */
export async function loadPasses(shader: Shader, stages: Stage[], textures: TextureSet) {
  for (const { pass, images } of stages) {
    for (const { name, field } of images) {
      const request = { name, paths: imagePaths(name), byName: true, field };
      pass.textures.push(await textures.find(request, shader.context));
    }
  }
  await listShaderImages(shader);
  return stages.map(({ pass }) => pass);
}

/** The shader's material, whose ordinary fields are the nearest match to these passes. */
export function materialWith(shader: Shader, passes: Pass[]): Material {
  const material = createMaterial(shader.name, {
    ...surfaceSettings(shader, passes.at(0)),
    parameters: parametersOf(shader),
    source: shader.context.ref(shader.path),
  });
  if (passes.length === 0) {
    const isStageless = !shader.stages.some(hasImage);
    return isStageless
      ? { ...material, blend: 'blend', baseColor: [1, 1, 1, GHOST_ALPHA] }
      : material;
  }

  // The first pass is often a reflection that shows through the picture proper.
  const textured = passes.filter((pass) => pass.textures.length > 0 && !pass.isBakedLight);
  const main = textured.find((pass) => pass.coordinates.kind === 'stored') ?? textured.at(0);
  if (main) {
    const wrap = main.clamp ? 'clamp' : 'repeat';
    material.maps.baseColor = { texture: main.textures[0], wrap: [wrap, wrap] };
  }
  material.blend = blendModeOf(passes[0]);
  material.alphaCutoff = passes[0].alphaTest?.cutoff;
  material.unlit = passes.every((pass) => !pass.lit);
  return { ...material, passes };
}

/** The material of a model's surface. */
export async function shaderMaterial(shader: Shader, textures: TextureSet): Promise<Material> {
  const passes = await loadPasses(shader, withoutLightmaps(stagesOf(shader)), textures);
  // The engines give a model's vertices no colours; the viewer's lights stand for them.
  for (const pass of passes) pass.vertexColor = pass.vertexAlpha = undefined;
  const material = materialWith(shader, passes);
  const { deforms, sprites, showsOnlyBack, sort = SORT.opaque } = material;
  const isOrdinary = !deforms && !sprites && !showsOnlyBack && sort <= SORT.decal;
  if (isOrdinary && passes.length === 1 && isPlain(passes[0])) material.passes = undefined;
  return material;
}
