import { useMemo } from 'react';
import { neighboursOf } from '../../analysis/adjacency';
import { basisMatrix } from '../../asset/model/conventions';
import { vertexCount, type Mesh, type Model } from '../../asset/model/model';
import { meshStates, partName, type Part } from '../../asset/model/parts';
import { posedPositions } from '../../asset/pose/deform';
import { playback } from '../../state/playback/playback';
import { updateView, useView } from '../../state/store';
import { goToField } from '../../state/view/navigation';
import type { Picked } from '../../state/view/part-at-field';
import { recordOfPicked, selectPart, selectPicked } from '../../state/view/selection';
import { formatCount, formatNumber, formatVector } from '../format';
import { Facts, type Fact } from '../widgets/Facts';

function weightFacts(
  model: Model,
  { geometry: { influences }, skin }: Mesh,
  vertex: number,
): Fact[] {
  if (!influences || skin === undefined) return [];
  const { perVertex, joints, weights } = influences;
  const slots = Array.from({ length: perVertex }, (_, i) => vertex * perVertex + i);
  return slots
    .filter((slot) => weights[slot] > 0)
    .map((slot) => {
      const bone: Part = { kind: 'node', index: model.skins[skin].joints[joints[slot]] };
      return [
        'Weight',
        <>
          {formatNumber(weights[slot])}{' '}
          <button className="link" onClick={() => selectPart(model, bone)}>
            {partName(model, bone)}
          </button>
        </>,
      ];
    });
}

/** Where the vertex is in the pose on show, along the file's axes. */
function posedPoint(model: Model, mesh: Mesh, vertex: number): number[] {
  const [x, y, z] = posedPositions(mesh, playback.poseOf(model)).subarray(
    vertex * 3,
    vertex * 3 + 3,
  );
  const basis = basisMatrix(model.conventions);
  return [0, 4, 8].map((axis) => basis[axis] * x + basis[axis + 1] * y + basis[axis + 2] * z);
}

function vertexFacts(model: Model, mesh: Mesh, vertex: number, isPlaying: boolean): Fact[] {
  const { positions, normals, uvs, colors, influences } = mesh.geometry;
  const read = (values: Float32Array, width: number) =>
    values.slice(vertex * width, (vertex + 1) * width);
  const isFlipped = model.conventions.uvOrigin === 'bottom';
  const storedUv = (set: Float32Array) =>
    read(set, 2).map((value, i) => (i && isFlipped ? 1 - value : value));
  return [
    ['Position', !influences?.offsets && formatVector(read(positions, 3))],
    ['In this pose', !isPlaying && formatVector(posedPoint(model, mesh, vertex))],
    ['Normal', normals && formatVector(read(normals, 3))],
    ...uvs.map((set, index): Fact => [`UV ${index}`, formatVector(storedUv(set))]),
    ['Linear colour', colors && formatVector(read(colors, 4))],
    ...weightFacts(model, mesh, vertex),
  ];
}

function Edges({ model, part, triangle }: { model: Model; part: Part; triangle: number }) {
  const { geometry } = model.meshes[part.index];
  const neighbours = useMemo(() => neighboursOf(geometry, triangle), [geometry, triangle]);
  return neighbours.map((neighbour, edge) => (
    <div key={edge}>
      {geometry.indices[triangle * 3 + edge]}–{geometry.indices[triangle * 3 + ((edge + 1) % 3)]}{' '}
      {neighbour < 0 ? (
        <span className="muted">is open</span>
      ) : (
        <button className="link" onClick={() => selectPicked(model, { part, triangle: neighbour })}>
          triangle {neighbour}
        </button>
      )}
    </div>
  ));
}

export function MeshFacts({ model, picked }: { model: Model; picked: Picked }) {
  const view = useView((view) => view);
  const { part, vertex, triangle } = picked;
  const mesh = model.meshes[part.index];
  const recordLink = (element: Picked, text: number | string) => {
    const record = recordOfPicked(model, element);
    return (
      <button className="link" onClick={() => record && void goToField(record)}>
        {text}
      </button>
    );
  };
  const facts: Fact[] = [];
  if (vertex !== undefined && vertex < vertexCount(mesh.geometry)) {
    const isPlaying = view.playing && !!playback.clip;
    facts.push(
      ['Vertex', recordLink({ part, vertex }, vertex)],
      ...vertexFacts(model, mesh, vertex, isPlaying),
    );
  }
  const material = partName(model, {
    kind: 'material',
    index: meshStates(model, view)[part.index].material,
  });
  const materialFact: Fact = [
    'Material',
    <button className="link" onClick={() => updateView({ rightPanel: 'materials' })}>
      {material}
    </button>,
  ];
  if (triangle !== undefined && triangle < mesh.geometry.indices.length / 3) {
    const record = model.isLevel && recordOfPicked(model, { part, triangle });
    if (record) facts.push(materialFact, ['Record', recordLink({ part, triangle }, record.path)]);
    facts.push(
      ['Triangle', recordLink({ part, triangle }, triangle)],
      ['Edges', <Edges {...{ model, part, triangle }} />],
    );
  }
  if (facts.length > 0) return <Facts facts={facts} />;

  return (
    <>
      <Facts
        facts={[
          ['Triangles', formatCount(mesh.geometry.indices.length / 3)],
          ['Vertices', formatCount(vertexCount(mesh.geometry))],
          materialFact,
        ]}
      />
      <small>Click it again to pick a vertex.</small>
    </>
  );
}
