import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { useState } from 'react';
import type { Model } from '../../asset/model/model';
import { findPart, partName } from '../../asset/model/parts';
import { useView } from '../../state/store';
import { selectPart } from '../../state/view/selection';
import { IconButton } from '../widgets/IconButton';
import { useIsPhone } from '../widgets/use-size';
import { MeshFacts } from './MeshFacts';
import { NodeFacts } from './NodeFacts';

/** The selected mesh, vertex or bone, in a corner of the viewport. */
export function SelectionCard({ model }: { model: Model }) {
  const part = findPart(
    model,
    useView((view) => view.part),
  );
  const vertex = useView((view) => view.vertex);
  const triangle = useView((view) => view.triangle);
  const isPhone = useIsPhone();
  const [choice, setChoice] = useState<{ isOpen: boolean; model: Model }>();
  // On a phone the open card covers the model, so it folds when that changes, as on attaching.
  const isOpen = isPhone ? !!choice?.isOpen && choice.model === model : (choice?.isOpen ?? true);
  if (part?.kind !== 'mesh' && part?.kind !== 'node') return null;
  return (
    <section className="selection-card" aria-label="Selection">
      <div className="card-title">
        <h2 className="name">{partName(model, part)}</h2>
        <IconButton
          icon={isOpen ? ChevronDown : ChevronUp}
          label="Details"
          aria-expanded={isOpen}
          onClick={() => setChoice({ isOpen: !isOpen, model })}
        />
        <IconButton
          icon={X}
          label="Select nothing"
          shortcut="Escape"
          onClick={() => selectPart(model, undefined)}
        />
      </div>
      {isOpen && part.kind === 'node' && <NodeFacts model={model} node={part.index} />}
      {isOpen && part.kind === 'mesh' && (
        <MeshFacts model={model} picked={{ part, vertex, triangle }} />
      )}
    </section>
  );
}
