import { ImageOff } from 'lucide-react';
import { useCallback } from 'react';
import { uniqueNames } from '../../asset/model/hierarchy';
import type { Model } from '../../asset/model/model';
import { baseName } from '../../files/paths';
import { updateView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { ReferenceChoices } from '../references/ReferenceChoices';
import { Thumbnail, useInTurn } from '../widgets/Thumbnail';

export function useTextureThumbnail({ asset, request }: Opened, texture: number | undefined) {
  return useInTurn(
    useCallback(async () => {
      if (texture === undefined || !asset.model?.textures[texture]?.path) return undefined;
      return engine.ask(request, 'textureThumbnail', texture);
    }, [asset, request, texture]),
  );
}

interface Props {
  opened: Opened;
  model: Model;
  texture: number;
  /** What a material uses it for. */
  use?: string;
}

/** A texture and where it was found. It opens the image or, if that is missing, the references. */
export function TextureTile({ opened, model, texture, use }: Props) {
  const { name, path, embedded } = model.textures[texture];
  const { pixels, caption } = useTextureThumbnail(opened, texture) ?? {};
  const guess = opened.asset.references.find(
    (item) => item.found === 'guessed' && item.path === path,
  );
  const open = () =>
    updateView(
      path === null
        ? { rightPanel: 'references' }
        : { detour: { kind: 'texture', name: uniqueNames(model.textures)[texture] } },
    );
  const tile = (
    <button className="tile" title={`${name}\n${path ?? 'not found'}`} onClick={open}>
      <Thumbnail pixels={pixels}>{path === null && <ImageOff />}</Thumbnail>
      <span className="name">
        {use && <span className="muted">{use} </span>}
        {baseName(name)}
        {path === null ? (
          <small className="severity-warning">not found</small>
        ) : (
          <small className="name">
            {[embedded ? 'embedded' : path, caption].filter(Boolean).join(' · ')}
          </small>
        )}
        {guess && <small className="guess">a guess: {guess.reason}</small>}
      </span>
    </button>
  );
  if (!guess || !use) return tile;
  return (
    <>
      {tile}
      <ReferenceChoices reference={guess} />
    </>
  );
}
