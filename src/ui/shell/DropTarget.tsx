import { useEffect, useState } from 'react';
import { receiveDrop } from '../../state/files/dropping';
import { useApp } from '../../state/store';

function filesOf(event: DragEvent): DataTransfer | undefined {
  return event.dataTransfer?.types.includes('Files') ? event.dataTransfer : undefined;
}

/** Makes the whole window take files, and says so while some are held over it. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  const hasModel = useApp((state) => !!state.opened?.asset.model);

  useEffect(() => {
    const listening = new AbortController();
    const onOver = (event: DragEvent) => {
      if (!filesOf(event)) return;
      event.preventDefault();
      setOver(true);
    };
    const onLeave = (event: DragEvent) => {
      if (!event.relatedTarget) setOver(false);
    };
    const onDrop = (event: DragEvent) => {
      const transfer = filesOf(event);
      setOver(false);
      if (!transfer) return;
      event.preventDefault();
      void receiveDrop(transfer);
    };
    addEventListener('dragover', onOver, listening);
    addEventListener('dragleave', onLeave, listening);
    addEventListener('drop', onDrop, listening);
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div className="drop-target">
      <p>
        {hasModel
          ? 'Drop a texture or animation to apply it, or anything else to open it'
          : 'Drop to open'}
      </p>
    </div>
  );
}
