import { useRef } from 'react';
import { formatVector } from '../format';
import { usePlayback } from '../timeline/use-playback';

/** Numbers that follow the pose without rendering again. */
export function LiveValue({ read }: { read: () => ArrayLike<number> }) {
  const element = useRef<HTMLElement>(null);
  usePlayback(() => element.current?.replaceChildren(formatVector(read())));
  return <span ref={element} />;
}
