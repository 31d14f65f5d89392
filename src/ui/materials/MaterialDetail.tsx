import { bindingsOf, layerBindings, linearToSrgb, type Material } from '../../asset/model/material';
import type { Model } from '../../asset/model/model';
import { baseName } from '../../files/paths';
import type { Opened } from '../../state/store';
import { goToField } from '../../state/view/navigation';
import { formatNumber, formatValue, formatVector } from '../format';
import { FieldValueText } from '../structure/FieldLine';
import { Facts, type Fact } from '../widgets/Facts';
import { TextureTile } from './TextureTile';

export function shownColor(linear: number[]): number[] {
  return linear.map((value, channel) => (channel < 3 ? linearToSrgb(value) : value));
}

function colorFact(linear: number[]) {
  return <FieldValueText field={{ color: shownColor(linear), meaning: formatVector(linear) }} />;
}

function drawnFacts(material: Material): Fact[] {
  const {
    blend,
    alphaCutoff = 0.5,
    baseColor,
    emissive,
    unlit,
    doubleSided,
    vertexColors,
  } = material;
  const flags = [doubleSided && 'two-sided', unlit && 'unlit', vertexColors && 'vertex colours'];
  const mode = blend === 'mask' ? `cut out below ${formatNumber(alphaCutoff)}` : blend;
  return [
    ['Drawn', [mode, ...flags].filter(Boolean).join(', ')],
    ['Colour', colorFact(baseColor)],
    ['Emissive', emissive.some((value) => value > 0) && colorFact(emissive)],
    ['Roughness', !unlit && formatNumber(material.roughness)],
    ['Metalness', material.metalness > 0 && formatNumber(material.metalness)],
  ];
}

export function MaterialDetail({
  opened,
  model,
  material,
}: {
  opened: Opened;
  model: Model;
  material: Material;
}) {
  const { name, parameters, source } = material;
  const stated = parameters.map(({ name, value, origin }): Fact => [
    name,
    <>
      {formatValue(value)}
      {origin && <small title={origin}>set by {baseName(origin)}</small>}
    </>,
  ]);
  return (
    <section className="material-detail" aria-label="Material" tabIndex={0}>
      <h2>
        <span className="name" title={name}>
          {name}
        </span>
        {source && (
          <button className="link" onClick={() => void goToField(source)}>
            Record
          </button>
        )}
      </h2>
      {(material.passes ? [] : bindingsOf(material)).map(([slot, { texture }]) => (
        <TextureTile
          key={slot}
          use={slot.replace('baseColor', 'colour')}
          {...{ opened, model, texture }}
        />
      ))}
      {layerBindings(material).map(({ texture }, index) => (
        <TextureTile key={index} use="layer" {...{ opened, model, texture }} />
      ))}
      {material.passes?.flatMap(({ textures, lightmap }, pass) =>
        textures
          .concat(lightmap ?? [])
          .map((texture, frame) => (
            <TextureTile
              key={`${pass} ${frame}`}
              use={frame < textures.length ? `pass ${pass + 1}` : 'lightmap'}
              {...{ opened, model, texture }}
            />
          )),
      )}
      <Facts facts={drawnFacts(material)} />
      {stated.length > 0 && <h3>In the file</h3>}
      <Facts facts={stated} />
    </section>
  );
}
