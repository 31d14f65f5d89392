import { Plane } from 'lucide-react';
import type { Model } from '../../asset/model/model';
import { updateView, useView } from '../../state/store';
import { commandCamera, isFlying } from '../../state/view/camera-commands';
import { IconButton } from '../widgets/IconButton';
import { Select } from '../widgets/Select';

const FREE = '';

/** The choice of one of the file's cameras, and of flying. */
export function CameraPicker({ model }: { model: Model }) {
  const through = useView((view) => view.through);
  const flying = useView((view) => isFlying(model, view));
  const { cameras = [], isLevel } = model;

  function choose(name: string) {
    updateView({ through: name === FREE ? undefined : name, fov: undefined });
    if (name === FREE) commandCamera('frame-all');
  }

  return (
    <>
      {cameras.length > 0 && (
        <Select
          label="Camera"
          value={through ?? FREE}
          options={[[FREE, 'Free camera'], ...cameras.map(({ name }) => [name, name] as const)]}
          onChange={choose}
        />
      )}
      <IconButton
        icon={Plane}
        label="Fly"
        className={isLevel ? undefined : 'roomy-only'}
        pressed={flying}
        onClick={() => updateView({ flying: !flying })}
      />
    </>
  );
}

export function FlyingHint({ model }: { model: Model }) {
  const flying = useView((view) => isFlying(model, view));
  return (
    flying && (
      <p className="readout flying-hint">
        Drag to look · WASD, wheel or pinch to move · Q, E down and up
      </p>
    )
  );
}
