import type { TextureBinding, Wrap } from '../../asset/model/material';
import { stemOf } from '../../files/paths';
import type { DecodeContext } from '../format';
import { exportedTexture, uriToPath } from '../shared/authoring';
import type { TextureSet } from '../shared/companions/textures';
import { decodeDataUri } from '../shared/text/base64';
import type { JsonValue } from '../shared/text/json-value';
import { extension, type BufferViews } from './gltf-buffers';

const NEAREST = 9728;
const WRAPS: Record<number, Wrap | undefined> = { 33071: 'clamp', 33648: 'mirror' };
const IMAGE_EXTENSIONS = ['KHR_texture_basisu', 'EXT_texture_webp', 'MSFT_texture_dds'];

function uvTransform(transform: JsonValue): number[] {
  const [u, v] = transform.get('scale').vector([1, 1]);
  const angle = transform.get('rotation').number(0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos * u, -sin * u, sin * v, cos * v, ...transform.get('offset').vector([0, 0])];
}

/** Turns a material's texture references into bindings. An image is sought when first used. */
export class GltfTextures {
  private readonly byImage = new Map<number, number | undefined>();

  constructor(
    private readonly context: DecodeContext,
    private readonly json: JsonValue,
    private readonly views: BufferViews,
    private readonly set: TextureSet,
  ) {}

  async binding(info: JsonValue): Promise<TextureBinding | undefined> {
    const found = info.exists
      ? this.context.attempt('a texture', () => this.resolve(info))
      : undefined;
    if (!found) return undefined;
    const { image, ...sampling } = found;
    if (!this.byImage.has(image)) this.byImage.set(image, await this.load(image));
    const texture = this.byImage.get(image);
    return texture === undefined ? undefined : { texture, ...sampling };
  }

  async listUnused(): Promise<void> {
    for (const image of this.json.get('images').items()) {
      const { raw: uri, path } = image.get('uri');
      if (typeof uri === 'string' && !uri.startsWith('data:'))
        await this.set.listUnused(exportedTexture(uri, path, uriToPath(uri)));
    }
  }

  private resolve(info: JsonValue) {
    const { json } = this;
    const texture = json.get('textures').at(info.get('index').indexIn(json.get('textures')));
    const owners = [texture, ...IMAGE_EXTENSIONS.map((name) => extension(texture, name))];
    const source = owners.map((owner) => owner.get('source')).find(({ exists }) => exists);
    if (!source) throw texture.fault('it has no image of a kind that can be read');

    const sampler = json.get('samplers').at(texture.get('sampler').number(-1));
    const wrapOf = (key: string) => WRAPS[sampler.get(key).number(0)] ?? 'repeat';
    const transform = extension(info, 'KHR_texture_transform');
    return {
      image: source.indexIn(json.get('images')),
      uvSet: transform.get('texCoord').count(info.get('texCoord').count(0)),
      wrap: [wrapOf('wrapS'), wrapOf('wrapT')] as [Wrap, Wrap],
      nearest: sampler.get('magFilter').number(0) === NEAREST || undefined,
      transform: transform.exists ? uvTransform(transform) : undefined,
    };
  }

  private async load(index: number): Promise<number | undefined> {
    const image = this.json.get('images').at(index);
    const uri = image.get('uri').string('');
    const field = image.get('uri').path;
    if (uri !== '' && !uri.startsWith('data:')) {
      return this.set.find(exportedTexture(uri, field, uriToPath(uri)));
    }
    const name = image.get('name').string('') || `${stemOf(this.context.file.path)} image ${index}`;
    const bytes = this.context.attempt(`the image "${name}"`, () =>
      uri === '' ? this.views.block(image.get('bufferView')).bytes : decodeDataUri(uri, field),
    );
    return bytes && this.set.embed(name, bytes);
  }
}
