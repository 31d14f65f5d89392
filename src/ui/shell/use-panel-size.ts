import { useState } from 'react';
import { storedPanelSize, storePanelSize } from '../../state/workspace/panel-sizes';

/** The props of a panel that keeps its size across reloads. */
export function usePanelSize(id: string, usualSize: number) {
  const [defaultSize] = useState(() => storedPanelSize(id) ?? usualSize);
  return {
    id,
    defaultSize,
    groupResizeBehavior: 'preserve-pixel-size' as const,
    onResize: ({ inPixels }: { inPixels: number }) => storePanelSize(id, inPixels),
  };
}
