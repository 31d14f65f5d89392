import { useEffect } from 'react';
import { markDrawn, type Opened } from '../../state/store';

/** Marks the asset as on screen once `isShown`. A model is marked by the viewport alone. */
export function useDrawn(opened: Opened | undefined, isShown: boolean): void {
  useEffect(() => {
    if (isShown && opened && !opened.asset.model) markDrawn(opened);
  }, [opened, isShown]);
}
