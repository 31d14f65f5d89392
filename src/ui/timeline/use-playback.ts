import { useEffect, useEffectEvent } from 'react';
import { playback } from '../../state/playback/playback';

/** Calls `update` after each render and each change of the pose, without rendering again. */
export function usePlayback(update: () => void): void {
  const onChange = useEffectEvent(update);
  useEffect(() => onChange());
  useEffect(() => playback.subscribe(() => onChange()), []);
}
