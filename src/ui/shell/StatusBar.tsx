import { isGap, isGuess, type Asset } from '../../asset/model/asset';
import { countTriangles, measuredMeshes } from '../../asset/pose/measure';
import { useChanges } from '../../state/editing/change-list';
import { useDiagnostics } from '../../state/late-problems';
import { updateView, useView, type Opened } from '../../state/store';
import { showDock } from '../../state/workspace/dock';
import { counted, formatBytes } from '../format';

function factsOf(
  { format, version, size, model, image, archive, tables, text }: Asset,
  lod: number,
) {
  const bones = model?.nodes.filter((node) => node.kind === 'bone').length;
  const clips = model?.clips.filter((clip) => !clip.wholeFile).length;
  return [
    version ? `${format} ${/^\d/.test(version) ? 'v' : ''}${version}` : format,
    formatBytes(size),
    model && counted(countTriangles(measuredMeshes(model, lod)), 'triangle'),
    bones && counted(bones, 'bone'),
    clips ? counted(clips, 'clip') : model?.frameCount && counted(model.frameCount, 'frame'),
    image && `${image.width} × ${image.height}`,
    image?.description,
    archive && counted(archive.entries, 'entry'),
    tables &&
      counted(
        tables.reduce((sum, table) => sum + table.rowCount, 0),
        'row',
      ),
    text?.encoding,
  ].filter((fact) => typeof fact === 'string');
}

export function StatusBar({ opened }: { opened: Opened }) {
  const { asset } = opened;
  const lod = useView((view) => view.lod);
  const missing = asset.references.filter(isGap).length;
  const guessed = asset.references.filter(isGuess).length;
  const problems = useDiagnostics(opened).filter(
    ({ severity, code }) => severity !== 'info' && code !== 'missing-file',
  ).length;
  const changes = useChanges(({ applied, stale }) => applied.length + stale.length);
  return (
    <footer className="status-bar">
      {factsOf(asset, lod).map((fact) => (
        <span key={fact}>{fact}</span>
      ))}
      {changes > 0 && (
        <button onClick={() => showDock('changes')}>{counted(changes, 'unsaved change')}</button>
      )}
      {missing > 0 && (
        <button onClick={() => updateView({ rightPanel: 'references' })}>
          {counted(missing, 'missing file')}
        </button>
      )}
      {guessed > 0 && (
        <button onClick={() => updateView({ rightPanel: 'references' })}>
          {counted(guessed, 'guessed file')}
        </button>
      )}
      {problems > 0 && (
        <button onClick={() => updateView({ rightPanel: 'problems' })}>
          {counted(problems, 'problem')}
        </button>
      )}
      <span title="Time to decode">{Math.max(1, Math.round(asset.milliseconds))} ms</span>
    </footer>
  );
}
