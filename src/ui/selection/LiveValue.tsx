import { useRef } from 'react';
import { usePlayback } from '../timeline/use-playback';

/** Few enough digits that four values keep to one line, so that the card does not jump. */
const short = (value: number) => Number(value.toFixed(Math.abs(value) < 100 ? 3 : 1));

/** Numbers that follow the pose without rendering again. */
export function LiveValue({ read }: { read: () => ArrayLike<number> }) {
  const element = useRef<HTMLElement>(null);
  usePlayback(() => element.current?.replaceChildren(Array.from(read(), short).join(', ')));
  return <span ref={element} />;
}
