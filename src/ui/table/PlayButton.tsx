import '../styles/sound.css';
import { Play, Square } from 'lucide-react';
import { useEffect, useState } from 'react';
import { baseName } from '../../files/paths';
import { notify } from '../../state/notices';
import { engine } from '../../state/worker/engine-client';

/** Plays a sound of the drop in place. It stops when its row leaves the screen. */
export function PlayButton({ path }: { path: string }) {
  const [playing, setPlaying] = useState<string>();
  const isPlaying = playing === path;

  useEffect(() => {
    if (!isPlaying) return;
    const player = new Audio();
    let isWanted = true;
    player.onended = () => setPlaying(undefined);
    async function play() {
      const bytes = await engine.ask({ path }, 'wholeFile');
      if (!isWanted) return;
      player.src = URL.createObjectURL(new Blob([bytes as BlobPart]));
      await player.play();
    }
    play().catch(() => {
      if (!isWanted) return;
      setPlaying(undefined);
      notify(`This browser cannot play ${baseName(path)}.`);
    });
    return () => {
      isWanted = false;
      player.pause();
      URL.revokeObjectURL(player.src);
    };
  }, [isPlaying, path]);

  const Icon = isPlaying ? Square : Play;
  return (
    <button
      className="link play-button"
      aria-label={`${isPlaying ? 'Stop' : 'Play'} ${baseName(path)}`}
      onClick={() => setPlaying(isPlaying ? undefined : path)}
    >
      <Icon size={12} /> {isPlaying ? 'Stop' : 'Play'}
    </button>
  );
}
