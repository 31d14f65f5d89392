import type { Asset } from '../../asset/model/asset';
import type { Model } from '../../asset/model/model';
import { emptySlots, type TextureSlot } from '../../asset/model/texture-slots';
import { baseName } from '../../files/paths';
import { pickForReference } from '../../state/files/request-changes';
import { dismissImage, useUnplacedImages } from '../../state/files/unplaced-images';
import { notify } from '../../state/notices';
import { goToFile } from '../../state/view/navigation';

function describe({ name, texture }: TextureSlot): string {
  return `the ${texture === undefined ? 'material' : 'texture'} "${baseName(name)}"`;
}

/** Asks where a dropped image goes, when its name does not say. */
export function ImagePlacement({ asset, model }: { asset: Asset; model: Model }) {
  const image = useUnplacedImages(({ path, images }) =>
    path === asset.path ? images.at(0) : undefined,
  );
  if (image === undefined) return null;
  const place = async (slot: TextureSlot) => {
    dismissImage(image);
    await pickForReference(slot.key, image);
    notify(`${baseName(image)} now fills ${describe(slot)}.`);
  };
  const view = () => {
    dismissImage(image);
    void goToFile(image);
  };
  return (
    <section className="prompt" aria-label="Place the image">
      <h2>Where does {baseName(image)} go?</h2>
      <p>Nothing that lacks an image has this name.</p>
      <div className="reference-choices">
        {emptySlots(model).map((slot, index) => (
          <button
            key={index}
            className="button candidate"
            title={slot.name}
            onClick={() => void place(slot)}
          >
            Fill {describe(slot)}
          </button>
        ))}
        <button className="button" onClick={view}>
          Open the image
        </button>
        <button className="button" onClick={() => dismissImage(image)}>
          Leave it
        </button>
      </div>
    </section>
  );
}
