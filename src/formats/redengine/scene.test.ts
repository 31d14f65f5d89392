import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { codesOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { component, meshBlob, writeAnims, writeMesh, writeRig } from '../../../fixtures/redengine';
import {
  array,
  buffer,
  cr2w,
  handle,
  named,
  record,
  reference,
  uint,
  value,
  vector,
} from '../../../fixtures/redengine-cr2w';
import { visibilityMask } from '../../analysis/visibility-mask';
import { Pose } from '../../asset/pose/pose';

const mesh = reference('mod\\a.mesh');
const LID = 1;

function car(rigPath = 'mod\\a.rig') {
  const slot = record('Slot', {
    slotName: named('boot'),
    boneName: named('lid'),
    relativePosition: vector(0, 0, 2),
  });
  const entry = (name: string) =>
    record('Appearance', {
      name: named(name),
      appearanceName: named(name),
      appearanceResource: reference('mod\\a.app'),
    });
  const parts = [
    component(
      'entMeshComponent',
      'lid',
      { mesh, chunkMask: value('Uint64', (out) => out.u64(1)) },
      'slots',
      'boot',
    ),
    component('entMeshComponent', 'body_shadow', { mesh }),
  ];
  const keys = new ByteWriter().u16(0, LID).f32(0, 0, 0).u16(0xffff, LID).f32(0, 0, 4);
  return {
    'mod/a.ent': cr2w('entEntityTemplate', {
      appearances: array([entry('gone'), entry('plain')]),
      defaultAppearance: named('PLAIN'),
      components: array([
        component('entAnimatedComponent', 'rig', { rig: reference(rigPath) }),
        component('entSlotComponent', 'slots', { slots: array([slot]) }, 'rig'),
      ]),
    }),
    'mod/a.app': cr2w('appearanceAppearanceResource', {
      appearances: array([
        handle('Definition', { name: named('plain'), components: array(parts) }),
      ]),
    }),
    'mod/a.mesh': writeMesh({ renderResourceBlob: meshBlob([1, 1, 0]) }),
    'mod/a.rig': writeRig(),
    'mod/a.anims': writeAnims('animAnimationBufferCompressed', { numAnimKeysRaw: 2 }, keys),
  };
}

describe('entities', () => {
  it('hides shadows and masked chunks, and reports an appearance that the .app lacks', async () => {
    const opened = await open(car());
    const model = modelOf(opened);
    const drawn = model.meshes.filter(({ lod }) => lod === 0);
    expect(drawn.map(({ hidden }) => hidden)).toEqual([false, true, true, true]);
    expect(visibilityMask(model, drawn[0].node, (index) => index !== 1)?.value).toBe(
      2n ** 64n - 3n,
    );
    expect(codesOf(opened)).toEqual(['missing-appearance']);
  });

  it('opens on an appearance that has its files, and marks the other', async () => {
    const definition = (name, path) => {
      const part = component('entMeshComponent', 'body', { mesh: reference(path) });
      return handle('Definition', { name: named(name), components: array([part]) });
    };
    const app = cr2w('appearanceAppearanceResource', {
      appearances: array([
        definition('plain', 'mod\\lost.mesh'),
        definition('gone', 'mod\\a.mesh'),
      ]),
    });
    const opened = await open({ ...car(), 'mod/a.app': app });
    const { value, notes } = opened.asset.options.find(({ id }) => id === 'appearance');
    expect(value).toBe('gone');
    expect(notes).toEqual({ plain: 'files missing' });
    expect(modelOf(opened).meshes).not.toEqual([]);
  });

  it('carries a slotted part with an additive clip', async () => {
    const model = modelOf(await open(car(), { applied: ['mod/a.anims'] }));
    const [clip] = model.clips;
    const heightIn = (pose: Pose) => pose.worldMatrices[model.meshes[0].node][13];
    expect(heightIn(new Pose(model))).toBeCloseTo(3);
    expect(
      heightIn(new Pose(model).update([{ clip, tracks: await clip.load(), time: 0.5 }])),
    ).toBeCloseTo(5);
  });

  it.each([
    ['base\\vehicles\\a.rig', 3, 'guessed-file'],
    ['other_mod\\a.rig', 2, 'missing-file'],
  ])("lets a namesake stand in only for the game's rig: %s", async (rigPath, height, code) => {
    const opened = await open(car(rigPath));
    const model = modelOf(opened);
    expect(new Pose(model).worldMatrices[model.meshes[0].node][13]).toBeCloseTo(height);
    expect(codesOf(opened)).toContain(code);
  });

  it('leaves out a mesh whose chunks are in no level of detail', async () => {
    const drop = { ...car(), 'mod/a.mesh': writeMesh({ renderResourceBlob: meshBlob([0, 2]) }) };
    expect((await measuresOf(await open(drop))).triangles).toBe(0);
  });
});

describe('other models', () => {
  it('reads SIMD clips four bones at a time', async () => {
    const middle = 0x8000;
    const data = new ByteWriter()
      .u16(middle, 0xffff, ...new Array<number>(10).fill(middle))
      .zeros(8);
    data.f32(1, 1, 1, 0).f32(7, 8, 9).i16(LID);
    const counts = {
      numFrames: 1,
      numJoints: 2,
      quantizationBits: 16,
      isScaleConstant: 1,
      numTranslationsToCopy: 1,
    };
    const drop = {
      anims: writeAnims('animAnimationBufferSimd', counts, data),
      'mod/a.rig': writeRig(),
    };
    const tracks = await modelOf(await open(drop)).clips[0].load();
    const valuesOf = (target: string) =>
      tracks.find((track) => track.index === LID && track.target === target)?.values;
    expect(valuesOf('rotation')?.[0]).toBeCloseTo(1);
    expect(valuesOf('translation')).toEqual(Float32Array.of(7, 8, 9));
  });

  it('gives morph targets their deltas', async () => {
    const header = record('Header', {
      numVertexDiffsInEachChunk: array([array([uint(1)])]),
      targetPositionDiffScale: array([vector(2, 2, 2)]),
      targetPositionDiffOffset: array([vector(-1, -1, -1)]),
    });
    const file = cr2w('MorphTargetMesh', {
      targets: array([record('Target', { name: named('h012'), regionName: named('nose') })]),
      blob: handle('Blob', {
        header,
        baseBlob: meshBlob(),
        diffsBuffer: buffer(new ByteWriter().u32(1023, 0, 0).finish()),
        mappingBuffer: buffer(new ByteWriter().u16(2, 0).finish()),
      }),
    });
    const model = modelOf(await open({ file }));
    expect(model.controls[0].name).toBe('h012 nose');
    expect(model.meshes[0].geometry.morphTargets).toMatchObject([
      { vertices: Uint32Array.of(2), positionDeltas: Float32Array.of(1, -1, -1) },
    ]);
  });

  it("places a sector's nodes as meshes or markers", async () => {
    const placements = new ByteWriter();
    for (const index of [0, 1])
      placements.f32(5, index, 0, 0, 0, 0, 0, 1, 1, 1, 1).zeros(76).u16(index).zeros(22);
    const sector = cr2w('worldStreamingSector', {}, (out, file) => {
      out.i32(62, 0).u32(placements.length).bytes(placements.finish()).u8(2);
      handle('worldAISpotNode', {}).write(out, file);
      handle('worldMeshNode', { mesh }).write(out, file);
      out.u8(0);
    });
    const model = modelOf(await open({ sector, 'mod/a.mesh': writeMesh() }));
    expect(model.helpers.map(({ group }) => group)).toEqual(['worldAISpotNode']);
    expect(model.nodes[model.meshes[0].node].translation).toEqual([5, 1, 0]);
  });
});
