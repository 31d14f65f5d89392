import { mat4 } from 'gl-matrix';
import { useRef } from 'react';
import { basisMatrix } from '../../asset/model/conventions';
import type { Model } from '../../asset/model/model';
import { partName } from '../../asset/model/parts';
import { decomposeMatrix, type Transform } from '../../asset/model/transforms';
import { attachFile } from '../../state/files/request-changes';
import { playback } from '../../state/playback/playback';
import { updateView, useView } from '../../state/store';
import { FileChooser } from '../panels/FileChooser';
import { usePlayback } from '../timeline/use-playback';
import { Facts, type Fact } from '../widgets/Facts';
import { Popover } from '../widgets/Popover';

/** Few enough digits that four values keep to one line, so that the card does not jump. */
const short = (value: number) => Number(value.toFixed(Math.abs(value) < 100 ? 3 : 1));

/** Numbers that follow the pose without rendering again. */
function LiveValue({ read }: { read: () => ArrayLike<number> }) {
  const element = useRef<HTMLElement>(null);
  usePlayback(() => element.current?.replaceChildren(Array.from(read(), short).join(', ')));
  return <span ref={element} />;
}

const MODEL_KINDS = ['model' as const, 'assembly' as const];

function transformFacts(space: string, read: () => Transform): Fact[] {
  return [
    [`${space} position`, <LiveValue read={() => read().translation} />],
    [`${space} rotation`, <LiveValue read={() => read().rotation} />],
    [`${space} scale`, <LiveValue read={() => read().scale} />],
  ];
}

/** A bone's or tag's transforms now. The world's axes are the file's, and rotations are x, y, z, w. */
export function NodeFacts({ model, node }: { model: Model; node: number }) {
  const showsWeights = useView((view) => view.mode === 'weights');
  const worldOf = (index: number) => playback.poseOf(model).worldMatrices[index];
  const within = (space: Float32Array) => {
    const matrix = mat4.create();
    mat4.invert(matrix, space);
    return decomposeMatrix(mat4.multiply(matrix, matrix, worldOf(node)));
  };
  const to = partName(model, { kind: 'node', index: node });
  return (
    <>
      <Facts
        facts={[
          ...transformFacts('Local', () =>
            within(worldOf(model.nodes[node].parent) ?? worldOf(node)),
          ),
          ...transformFacts('World', () => within(basisMatrix(model.conventions))),
        ]}
      />
      <div className="toolbar">
        {model.skins.some(({ joints }) => joints.includes(node)) && (
          <button
            className="button"
            aria-pressed={showsWeights}
            onClick={() => updateView({ mode: showsWeights ? 'shaded' : 'weights' })}
          >
            Weights
          </button>
        )}
        <Popover label="Attach a model" face="Attach a model…">
          {(close) => (
            <FileChooser
              kinds={MODEL_KINDS}
              onChoose={(path) => attachFile({ path, to })}
              onDone={close}
            />
          )}
        </Popover>
      </div>
    </>
  );
}
