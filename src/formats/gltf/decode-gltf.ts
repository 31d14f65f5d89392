// Format reference: https://github.com/KhronosGroup/glTF/tree/main/specification/2.0
import { createMaterial } from '../../asset/model/material';
import { createModel, type Conventions, type LazyModel } from '../../asset/model/model';
import { FormatError } from '../../binary/format-error';
import type { DecodeContext, Decoded } from '../format';
import { Y_UP } from '../shared/authoring';
import { TextureSet } from '../shared/companions/textures';
import type { GltfDialect } from '../shared/gltf-dialect';
import type { JsonValue } from '../shared/text/json-value';
import { Accessors } from './gltf-accessors';
import { readClip } from './gltf-animations';
import { BufferViews, extension } from './gltf-buffers';
import { readCameras } from './gltf-cameras';
import { readContainer } from './gltf-container';
import { DRACO } from './gltf-draco';
import { readMaterial } from './gltf-materials';
import { MeshPlacer } from './gltf-meshes';
import { readNodes, readSkin } from './gltf-nodes';
import { GltfTextures } from './gltf-textures';

const CONVENTIONS: Conventions = { ...Y_UP, uvOrigin: 'top', linearColors: true };

/** Extensions that are read, or that change only how a surface is lit. */
const UNDERSTOOD =
  /^(KHR_(materials_\w+|lights_punctual|node_visibility|draco_mesh_compression|mesh_quantization|texture_(basisu|transform))|(EXT|KHR)_meshopt_compression|EXT_(mesh_gpu_instancing|texture_webp)|MSFT_texture_dds)$/;

/** Of those, and of any others, the ones whose effect is missing from the picture. */
const NOT_SHOWN =
  /^(KHR_(materials_(?!unlit|variants|emissive_strength|pbrSpecularGlossiness|specular)\w+|lights_punctual|animation_pointer|interactivity|gaussian_splatting)|EXT_lights_\w+|MSFT_lod)$/;

function checkSupport(context: DecodeContext, json: JsonValue): string {
  const stated = json.get('asset').get('version');
  const version = typeof stated.raw === 'number' ? stated.raw.toFixed(1) : stated.string();
  if (!version.startsWith('2')) {
    throw new FormatError(
      `expected glTF 2, found version ${version}`,
      { field: stated.path },
      'unsupported',
    );
  }
  for (const required of json.get('extensionsRequired').items()) {
    if (UNDERSTOOD.test(required.string())) continue;
    const message = `the file needs ${required.string()}, which is not read, so it may look wrong`;
    context.report('warning', 'unknown-extension', message, { field: required.path });
  }
  for (const used of json.get('extensionsUsed').items()) {
    if (!NOT_SHOWN.test(used.string(''))) continue;
    const message = `${used.string()} is listed in the fields, but not shown as it is meant`;
    context.report('info', 'not-drawn', message, { field: used.path });
  }
  return version;
}

async function loadDracoIfUsed(json: JsonValue) {
  const primitives = json
    .get('meshes')
    .items()
    .flatMap((mesh) => mesh.get('primitives').items());
  if (!primitives.some((primitive) => extension(primitive, DRACO).exists)) return undefined;
  return (await import('codec:draco')).default();
}

/** Vertex colours always tint in glTF, even where a primitive has no material. */
function enableVertexColors({ meshes, materials }: LazyModel): void {
  let plain: number | undefined;
  for (const mesh of meshes) {
    if (!mesh.geometry.colors) continue;
    if (!(mesh.material in materials))
      mesh.material = plain ??= materials.push(createMaterial('')) - 1;
    materials[mesh.material].vertexColors = true;
  }
}

export async function decodeGltf(
  context: DecodeContext,
  dialects: GltfDialect[],
): Promise<Decoded> {
  const container = await readContainer(context);
  const { json } = container;
  const version = checkSupport(context, json);
  const views = await BufferViews.load(context, container);
  const accessors = new Accessors(json, views);
  const textures = new TextureSet(context);
  const nodes = readNodes(context, json);
  const skins = json
    .get('skins')
    .items()
    .map((skin) => readSkin(context, skin, nodes, accessors));
  const model = createModel(CONVENTIONS, { nodes, skins, textures: textures.list });
  const { raw: copyright } = json.get('asset').get('copyright');
  if (typeof copyright === 'string') model.copyright = copyright;

  const bindings = new GltfTextures(context, json, views, textures);
  for (const [index, material] of json.get('materials').items().entries()) {
    model.materials.push(await readMaterial(context, material, index, bindings));
  }
  await bindings.listUnused();
  const placer = new MeshPlacer(context, json, accessors, model, await loadDracoIfUsed(json));
  placer.placeAll();
  enableVertexColors(model);
  model.cameras = context.attempt('the cameras', () => readCameras(json, nodes));
  model.clips = json
    .get('animations')
    .items()
    .flatMap(
      (animation, index) =>
        context.attempt('an animation', () =>
          readClip(context, animation, index, accessors, placer.morphs),
        ) ?? [],
    );
  context.attempt('the accessors', () =>
    accessors.list.forEach((_, index) => accessors.record(index)),
  );
  const dialect = dialects.find((candidate) => candidate.recognizes(model));
  await dialect?.complete(context, { model, origins: placer.origins });
  return { version, model };
}
