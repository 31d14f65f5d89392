import { isGap, type Asset } from '../../asset/model/asset';
import type { Model } from '../../asset/model/model';
import { baseName } from '../../files/paths';
import { applyToModel } from '../../state/files/request-changes';
import { updateView } from '../../state/store';
import { counted } from '../format';
import { FileChooser } from '../panels/FileChooser';
import { Popover } from '../widgets/Popover';
import { ReferenceChoices } from './ReferenceChoices';

const MODEL_KINDS = ['model' as const, 'assembly' as const];
/** Without these, a model is still drawn. */
const COSMETIC_ROLE = /texture|material|shader|multilayer|layer template|animation/;

function hasPicture({ meshes, effects = [], helpers }: Model): boolean {
  const hasTriangles = meshes.some(({ geometry }) => geometry.indices.length > 0);
  return hasTriangles || effects.length > 0 || helpers.some(({ shown }) => shown);
}

function MissingFile({ asset }: { asset: Asset }) {
  const [first] = shapeGaps(asset);
  const gaps = asset.references.filter(isGap);
  return (
    <>
      <p title={first.name}>
        The {first.role} <b>{baseName(first.name)}</b> was not found.{' '}
        {gaps.length > 1 && (
          <button className="link" onClick={() => updateView({ rightPanel: 'references' })}>
            See all {counted(gaps.length, 'missing file')}
          </button>
        )}
      </p>
      <ReferenceChoices reference={first} />
    </>
  );
}

/** The missing files that could have held geometry, meshes first. */
function shapeGaps({ references }: Asset) {
  return references
    .filter((reference) => isGap(reference) && !COSMETIC_ROLE.test(reference.role))
    .sort((a, b) => Number(b.role === 'mesh') - Number(a.role === 'mesh'));
}

function NoMeshes({ asset, model }: { asset: Asset; model: Model }) {
  const problem = asset.diagnostics.find(({ severity }) => severity !== 'info');
  if (model.clips.length === 0) {
    return <p>{problem ? `Reason: ${problem.message}.` : 'This file has no meshes of its own.'}</p>;
  }
  return (
    <>
      <p>This file has animation, and no meshes of its own.</p>
      <Popover label="Play it on a model" face="Play it on a model…">
        {(close) => <FileChooser kinds={MODEL_KINDS} onChoose={applyToModel} onDone={close} />}
      </Popover>
    </>
  );
}

/** Says why the viewport is empty, or has only a skeleton, and offers what would mend that. */
export function NothingToDraw({ asset, model }: { asset: Asset; model: Model }) {
  if (hasPicture(model)) return null;
  const hasBones = model.nodes.some(({ kind }) => kind === 'bone');
  return (
    <section className="prompt" aria-label="Nothing to draw">
      <h2>{hasBones ? 'Only a skeleton can be drawn' : 'There is nothing to draw'}</h2>
      {shapeGaps(asset).length > 0 ? (
        <MissingFile asset={asset} />
      ) : (
        <NoMeshes {...{ asset, model }} />
      )}
    </section>
  );
}
