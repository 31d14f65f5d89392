import { describe, expect, it } from 'vitest';
import { codesOf, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { poseAt, vertexAt } from '../../../fixtures/pose';
import { recordOf } from '../../asset/model/part-sources';

const source = (id, stride, numbers) =>
  `<source id="${id}"><float_array>${numbers}</float_array><technique_common><accessor stride="${stride}"/></technique_common></source>`;
const document = (inNode) => `<COLLADA version="1.4.1">
<library_geometries><geometry id="g"><mesh>${source('p', 3, '0 0 0 2,0 0 0 2 2 0 0 2 0')}${source('n', 3, '0 0 1')}
<vertices><input semantic="POSITION" source="#p"/></vertices>
<polylist><input semantic="NORMAL" source="#n" offset="0"/><input semantic="VERTEX" offset="1"/><vcount>4</vcount><p>0 0 0 1 0 2 0 3</p></polylist>
</mesh></geometry></library_geometries>
<library_animations><animation>${source('t', 1, '0 1')}${source('v', 1, '1 3')}
<sampler id="s"><input semantic="INPUT" source="#t"/><input semantic="OUTPUT" source="#v"/></sampler>
<channel source="#s" target="a/size.Y"/></animation></library_animations>
<library_visual_scenes><visual_scene><node id="a"><scale sid="size">1 1 1</scale><instance_geometry url="#g"/>${inNode}</node></visual_scene></library_visual_scenes>
</COLLADA>`;

describe('COLLADA', () => {
  it('reads inputs at their own offsets, decimal commas, and a channel of one component', async () => {
    const opened = await open({ a: document('') });
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: 4 });
    expect((await measuresOf(opened, { time: 0.5 })).size).toEqual([2, 4, 0]);
  });

  const POLYLIST = /<polylist>.*<\/polylist>/;
  const primitive = (name, lists) => `<${name}><input semantic="VERTEX"/>${lists}</${name}>`;

  /** The text and the numbers that a vertex or triangle of the first mesh leads to. */
  async function recordIn(text, source, element) {
    const opened = await open({ a: text });
    const { path } = recordOf(modelOf(opened).meshes[0].geometry[source], element);
    const { offset = 0, length = 0, value } = fieldOf(opened, path);
    return [Buffer.from(text).toString('utf8', offset, offset + length), value];
  }

  it('leads from a vertex to its numbers, past comments and entities', async () => {
    const text = document('').replace('0 0 0 2,0', '0 0&#10;0 <!-- é 9 > 9 --> 2,0');
    expect(await recordIn(text, 'vertexSource', 1)).toEqual(['2,0 0 0', [2, 0, 0]]);
  });

  it.each([
    ['triangles', '<p>0 1 2 0 2 3</p>', 1, '0 2 3'],
    ['polylist', '<vcount>2 4 3</vcount><p>0 1 0 1 2 3 3 2 1</p>', 1, '0 1 2 3'],
    ['polygons', '<ph><p>0 1 2</p><h>1 1 1</h></ph><p/><p>0 2 3</p>', 1, '0 2 3'],
    ['tristrips', '<p>0 1 3 2</p><p>1 2 3</p>', 2, '1 2 3'],
  ])('leads from a triangle of <%s> to its corners', async (name, lists, triangle, expected) => {
    const text = document('').replace(POLYLIST, primitive(name, lists));
    expect((await recordIn(text, 'triangleSource', triangle))[0]).toBe(expected);
  });

  it('stops at a node that instances itself', async () => {
    expect(codesOf(await open({ a: document('<instance_node url="#a"/>') }))).toEqual([
      'reference-cycle',
    ]);
  });
});

it('skins by bind shape, inverse bind matrices and normalised weights', async () => {
  const raised = (y) => `1 0 0 0 0 1 0 ${y} 0 0 1 0 0 0 0 1`;
  const joints = '<input semantic="JOINT" source="#j" offset="0"/>';
  const controller = `<library_controllers><controller id="c"><skin source="#g">
    <bind_shape_matrix>${raised(1)}</bind_shape_matrix>
    <source id="j"><Name_array>low high</Name_array></source>
    ${source('b', 16, `${raised(0)} ${raised(-3)}`)}${source('w', 1, '1 3')}
    <joints>${joints}<input semantic="INV_BIND_MATRIX" source="#b"/></joints>
    <vertex_weights>${joints}<input semantic="WEIGHT" source="#w" offset="1"/>
    <vcount>1 1 2 1</vcount><v>0 0 0 0 0 0 1 1 1 0</v></vertex_weights>
    </skin></controller></library_controllers>`;
  const bones = `<node sid="low" type="JOINT"><node id="high" sid="high" type="JOINT">
    <translate sid="place">0 3 0</translate></node></node>`;
  const text = document(bones)
    .replace('<instance_geometry url="#g"/>', '<instance_controller url="#c"/>')
    .replace('a/size.Y', 'high/place.X')
    .replace('</COLLADA>', `${controller}</COLLADA>`);
  const model = modelOf(await open({ a: text }));
  const pose = await poseAt(model, model.clips[0].fps ?? 1);
  expect([0, 2, 3].map((vertex) => vertexAt(pose, 0, vertex))).toEqual([
    [0, 1, 0],
    [4.25, 3, 0],
    [3, 3, 0],
  ]);
});
