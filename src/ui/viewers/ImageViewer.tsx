import { Maximize, Minus, Plus, Waypoints } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState, type KeyboardEvent } from 'react';
import { mipSize, type ImageInfo, type Pixels } from '../../asset/model/image';
import type { ChannelView, SurfaceChoice } from '../../engine/service/image-surface';
import { useView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { formatVector } from '../format';
import { IconButton } from '../widgets/IconButton';
import { Select } from '../widgets/Select';
import { useAsync } from '../widgets/use-async';
import { RegionOutlines, RegionSelect, useRegionClicks } from './image-regions';
import { paintImage } from './paint-image';
import { useDrawn } from './use-drawn';
import { usePanZoom } from './use-pan-zoom';
import { uvLayoutOf } from './uv-layout';

type Texels = Uint8Array | Float32Array;

const CHANNELS: ChannelView[] = ['rgba', 'rgb', 'r', 'g', 'b', 'a'];
const PAN_PIXELS = 40;
const NO_POINTER = { x: NaN, y: NaN };

function SurfaceSwitches({
  info,
  choice,
  onChange,
}: {
  info: ImageInfo;
  choice: SurfaceChoice;
  onChange: (choice: SurfaceChoice) => void;
}) {
  const mips = Array.from(
    { length: info.mipCount },
    (_, mip) =>
      [mip, `Mip ${mip}: ${mipSize(info.width, mip)} × ${mipSize(info.height, mip)}`] as const,
  );
  return (
    <>
      <div className="segments" role="group" aria-label="Channels">
        {CHANNELS.map((channels) => (
          <button
            key={channels}
            aria-pressed={channels === choice.channels}
            onClick={() => onChange({ ...choice, channels })}
          >
            {channels.toUpperCase()}
          </button>
        ))}
      </div>
      {mips.length > 1 && (
        <Select
          label="Mip level"
          value={choice.mip}
          options={mips}
          onChange={(mip) => onChange({ ...choice, mip })}
        />
      )}
      {info.layers.length > 1 && (
        <Select
          label="Face or layer"
          value={choice.layer}
          options={[...info.layers.entries()]}
          onChange={(layer) => onChange({ ...choice, layer })}
        />
      )}
    </>
  );
}

function describeSurface({ info, texels }: { info: ImageInfo; texels: Pixels<Texels> }): string {
  return `${texels.width} × ${texels.height} · ${info.description}`;
}

/** `u` and `v` run from 0 to 1 over the picture. */
function describeTexel({ width, height, data }: Pixels<Texels>, u: number, v: number): string {
  if (!(u >= 0 && u < 1 && v >= 0 && v < 1)) return '';
  const [x, y] = [Math.floor(u * width), Math.floor(v * height)];
  const at = (y * width + x) * 4;
  return `x ${x}, y ${y} · RGBA ${formatVector(data.subarray(at, at + 4))}`;
}

function useUvLayout({ asset: { model } }: Opened, texture: number | undefined, isWanted: boolean) {
  const variant = useView((view) => view.variant);
  const lod = useView((view) => view.lod);
  const visibility = useView((view) => view.visibility);
  return useMemo(
    () =>
      model && isWanted && texture !== undefined
        ? uvLayoutOf(model, texture, { variant, lod, visibility })
        : undefined,
    [model, isWanted, texture, variant, lod, visibility],
  );
}

/** One of the model's textures or, without `texture`, the opened image. */
export function ImageViewer({ opened, texture }: { opened: Opened; texture?: number }) {
  const [choice, setChoice] = useState<SurfaceChoice>({ layer: 0, mip: 0, channels: 'rgba' });
  const [showsUvs, setShowsUvs] = useState(true);
  const [pointer, setPointer] = useState(NO_POINTER);
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const { value: surface, error } = useAsync(
    useCallback(async () => {
      const { info, texels, shown } = await engine.ask(
        opened.request,
        'imageSurface',
        texture,
        choice,
      );
      const data = new Uint8ClampedArray(shown.data.buffer as ArrayBuffer);
      return {
        info,
        texels,
        bitmap: await createImageBitmap(new ImageData(data, shown.width, shown.height)),
      };
    }, [opened, texture, choice]),
  );
  const { width = 1, height = 1 } = surface?.info ?? {};
  const view = usePanZoom(canvas, width, height);
  const { x, y, zoom } = view.placement;
  const uvLayout = useUvLayout(opened, texture, showsUvs);
  const regions = texture === undefined ? opened.asset.image?.regions : undefined;
  const [u, v] = [(pointer.x - x) / zoom / width, (pointer.y - y) / zoom / height];
  const clicks = useRegionClicks(regions, u, v);

  useEffect(() => {
    if (canvas && surface)
      paintImage(canvas, { bitmap: surface.bitmap, width, height, uvLayout }, { x, y, zoom });
  }, [canvas, surface, width, height, uvLayout, x, y, zoom, view.frame]);
  useDrawn(opened, error !== undefined || (!!surface && view.frame.width > 0));

  function onKeyDown(event: KeyboardEvent) {
    const actions: Record<string, (() => void) | undefined> = {
      '+': () => view.zoomAbout(2),
      '-': () => view.zoomAbout(0.5),
      f: view.fit,
      ArrowLeft: () => view.panBy(PAN_PIXELS, 0),
      ArrowRight: () => view.panBy(-PAN_PIXELS, 0),
      ArrowUp: () => view.panBy(0, PAN_PIXELS),
      ArrowDown: () => view.panBy(0, -PAN_PIXELS),
    };
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  if (error !== undefined)
    return (
      <p className="empty-note" role="alert">
        The image cannot be shown: {error}
      </p>
    );
  const texel = surface && describeTexel(surface.texels, u, v);
  return (
    <>
      <div className="toolbar wraps">
        {surface && <SurfaceSwitches info={surface.info} choice={choice} onChange={setChoice} />}
        {regions && <RegionSelect regions={regions} options={opened.asset.options} />}
        {texture !== undefined && (
          <IconButton
            icon={Waypoints}
            label="UV layout"
            pressed={showsUvs}
            onClick={() => setShowsUvs(!showsUvs)}
          />
        )}
        <span className="spacer" />
        <IconButton
          icon={Minus}
          label="Zoom out"
          className="without-pinch"
          shortcut="-"
          onClick={() => view.zoomAbout(0.5)}
        />
        <button className="button quiet zoom" title="Actual size" onClick={view.actualSize}>
          {Math.round(zoom * 100)} %
        </button>
        <IconButton
          icon={Plus}
          label="Zoom in"
          className="without-pinch"
          shortcut="+"
          onClick={() => view.zoomAbout(2)}
        />
        <IconButton icon={Maximize} label="Fit" shortcut="F" onClick={view.fit} />
      </div>
      <div
        className="fill backdrop"
        onPointerMove={(event) => setPointer(view.pointOf(event))}
        onPointerDown={(event) => setPointer(view.pointOf(event))}
        // A finger leaves when it lifts, which is when its texel can be read.
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setPointer(NO_POINTER)}
      >
        <canvas
          ref={setCanvas}
          className="image-canvas"
          role="img"
          aria-label="Image"
          tabIndex={0}
          onKeyDown={onKeyDown}
          {...view.handlers}
          {...clicks}
        />
        {surface && regions && (
          <RegionOutlines
            regions={regions}
            frame={{ left: x, top: y, width: width * zoom, height: height * zoom }}
          />
        )}
        {surface && (
          <p className="readout" aria-label="Texel">
            {texel || describeSurface(surface)}
          </p>
        )}
      </div>
    </>
  );
}
