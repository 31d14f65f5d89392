import {
  createMaterial,
  SORT,
  type LazyTexture,
  type Material,
} from '../../../asset/model/material';
import { createPass } from '../../../asset/model/pass';
import { imagePaths, TextureSet } from '../../shared/companions/textures';
import { ShaderLibrary } from '../../shared/idtech/shaders/shader-library';
import { loadPasses, materialWith, stagesOf } from '../../shared/idtech/shaders/shader-material';
import type { Shader } from '../../shared/idtech/shaders/shader-script';
import type { Stage } from '../../shared/idtech/shaders/stage-pass';
import { linesWith } from '../../shared/idtech/shaders/surface-settings';
import { foggedPasses, readFogs, type ColoredFog } from './fog';
import { Lightmaps } from './lightmaps';
import { lightImplicitly, litPasses, type SurfaceLight } from './lit-passes';
import type { MapFile, Surface } from './read-map';
import { skyStages } from './sky';

/** The engines draw shaders of one sort in the order of their first use. */
const SORT_STEP = 1e-5;

/** An entry of the map's shader list: a script's stages, or else an image. */
type Source = { shader: Shader; stages: Stage[] } | { texture?: number };

export interface MapMaterial {
  index: number;
  /** False for caulk, clip and the like. */
  isDrawn: boolean;
}

const UNBUILT: MapMaterial = { index: -1, isDrawn: false };

/** A material for each shader, lightmap and fog that the surfaces combine. */
export class MapMaterials {
  readonly list: Material[] = [];
  readonly lightmaps: Lightmaps;
  private readonly images: TextureSet;
  private readonly shaders: ShaderLibrary;
  private readonly sources = new Map<number, Source>();
  private readonly known = new Map<string, MapMaterial>();
  private fogs?: (ColoredFog | undefined)[];

  constructor(private readonly map: MapFile) {
    this.images = new TextureSet(map.context);
    this.shaders = new ShaderLibrary(map.context, this.images);
    this.lightmaps = new Lightmaps(map, this.images.list);
  }

  get textures(): LazyTexture[] {
    return this.images.list;
  }

  async find(surface: Surface, path: string): Promise<MapMaterial> {
    const key = `${surface.shader} ${surface.lightmap} ${surface.fog}`;
    const material = this.known.get(key) ?? (await this.create(surface, path));
    this.known.set(key, material);
    return material;
  }

  /** Lists the scripts of the shaders that only brushes have. They say what is solid, or water. */
  async listOtherShaders(): Promise<void> {
    const { shaders, context } = this.map;
    for (const [index, { name }] of shaders.entries()) {
      if (!this.sources.has(index))
        await this.shaders.find(name, context, `shaders[${index}].name`);
    }
  }

  private async create(surface: Surface, path: string): Promise<MapMaterial> {
    const { map, list } = this;
    const source = this.sources.get(surface.shader) ?? (await this.readSource(surface.shader));
    this.sources.set(surface.shader, source);
    this.fogs ??= await readFogs(map, this.shaders);
    const lightmap = await this.lightmaps.find(surface.lightmap, `${path}.lightmap`);
    if (map.context.isSkimmed) return UNBUILT;
    const light = { lightmap, fallsBackToVertices: map.isRaven || surface.lightmap >= 0 };
    const material =
      'shader' in source
        ? materialWith(source.shader, litPasses(source.stages, light))
        : this.imageMaterial(surface.shader, source.texture, light);
    material.vertexColors = material.passes?.[0].vertexColor === 'stored';
    if (lightmap !== undefined) {
      material.parameters.unshift({ name: 'lightmap', value: this.textures[lightmap].name });
    }

    const fog = surface.fog < 0 ? undefined : this.fogs.at(surface.fog);
    const isBoundary = 'shader' in source && linesWith(source.shader, 'fogparms').length > 0;
    if (fog && (material.passes || isBoundary))
      material.passes = foggedPasses(material, fog, isBoundary);
    material.sort = (material.sort ?? SORT.opaque) + list.length * SORT_STEP;
    return { index: list.push(material) - 1, isDrawn: !!material.passes };
  }

  private async readSource(index: number): Promise<Source> {
    const { context, shaders, layout } = this.map;
    const { name, surfaceFlags } = shaders[index];
    const field = `shaders[${index}].name`;
    const shader = await this.shaders.find(name, context, field);
    if (shader) {
      const sky = shader.directives.find(({ keyword }) => keyword === 'skyparms');
      const stages = sky ? skyStages(sky, stagesOf(shader)) : stagesOf(shader);
      await loadPasses(shader, stages, this.images);
      return { shader, stages };
    }
    if (surfaceFlags & layout.noDrawFlag) return {};
    return {
      texture: await this.images.find({ name, paths: imagePaths(name), byName: true, field }),
    };
  }

  private imageMaterial(index: number, texture: number | undefined, light: SurfaceLight): Material {
    const { context, shaders } = this.map;
    const material = createMaterial(shaders[index].name, {
      source: context.ref(`shaders[${index}]`),
    });
    if (texture === undefined) return material;
    const passes = [lightImplicitly(createPass({ textures: [texture] }), light)];
    return { ...material, maps: { baseColor: { texture } }, unlit: true, passes };
  }
}
