import { RotateCcw, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Asset } from '../../asset/model/asset';
import type { Control } from '../../asset/model/clip';
import { baseName } from '../../files/paths';
import { detachFile, unapplyFile } from '../../state/files/request-changes';
import { updateView, useApp, useView, type Opened } from '../../state/store';
import { formatNumber } from '../format';
import { matchesQuery } from '../widgets/ChoiceList';
import { IconButton } from '../widgets/IconButton';
import { SearchBox } from '../widgets/SearchBox';
import { OptionInput } from './OptionInput';

const SLIDER_STEPS = 100;

function ControlInput({ control: { name, kind, min, max, initial } }: { control: Control }) {
  const value = useView(({ controls }) =>
    Object.hasOwn(controls, name) ? controls[name] : initial,
  );
  const set = (to: number) =>
    updateView({ controls: { ...useApp.getState().view.controls, [name]: to } });
  return (
    <label className="control">
      <span className="name" title={name}>
        {name}
      </span>
      {kind === 'switch' ? (
        <input
          type="checkbox"
          checked={value > min}
          onChange={() => set(value > min ? min : max)}
        />
      ) : (
        <>
          <input
            type="range"
            {...{ min, max, value }}
            step={(max - min) / SLIDER_STEPS}
            onChange={(event) => set(event.target.valueAsNumber)}
          />
          <span className="detail" aria-hidden>
            {formatNumber(Number(value.toFixed(2)))}
          </span>
        </>
      )}
    </label>
  );
}

function Group({ title, children }: { title: string; children: ReactNode[] }) {
  return (
    children.length > 0 && (
      <section>
        <h2>{title}</h2>
        {children}
      </section>
    )
  );
}

function FileLine({
  path,
  note,
  onRemove,
}: {
  path: string;
  note?: string;
  onRemove: () => unknown;
}) {
  return (
    <div className="control">
      <span className="name" title={path}>
        {baseName(path)} <span className="muted">{note}</span>
      </span>
      <IconButton icon={X} label={`Remove ${baseName(path)}`} onClick={onRemove} />
    </div>
  );
}

/** A model's options are under Appearance, beside its skins. */
const optionsOf = ({ model, options }: Asset) => (model ? [] : options);

export function hasControls({ asset, request }: Opened): boolean {
  return [asset.model?.controls, optionsOf(asset), request.applied, request.attached].some(
    (list) => list?.length,
  );
}

/** All that the user can set or has added: options, applied files, morphs and variables. */
export function ControlsPanel({ opened: { asset, request } }: { opened: Opened }) {
  const [query, setQuery] = useState('');
  const { controls = [] } = asset.model ?? {};
  const listed = controls.filter(({ name }) => matchesQuery(name, query));
  return (
    <>
      {controls.length > 0 && (
        <div className="toolbar">
          <SearchBox label="Search controls" value={query} onChange={setQuery} />
          <IconButton
            icon={RotateCcw}
            label="Reset all"
            onClick={() => updateView({ controls: {} })}
          />
        </div>
      )}
      <div className="controls-panel" data-results>
        <Group title="Options">
          {optionsOf(asset).map((option) => (
            <label key={option.id} className="control stacked">
              {option.label}
              <OptionInput option={option} />
            </label>
          ))}
        </Group>
        <Group title="Applied">
          {(request.applied ?? []).map((path) => (
            <FileLine key={path} path={path} onRemove={() => unapplyFile(path)} />
          ))}
        </Group>
        <Group title="Attached">
          {(request.attached ?? []).map(({ path, to, overlaid }, index) => (
            <FileLine
              key={index}
              path={path}
              note={to ? `on ${to}` : overlaid ? 'overlaid' : 'alongside'}
              onRemove={() => detachFile(index)}
            />
          ))}
        </Group>
        {[...new Set(listed.map(({ group }) => group))].map((title) => (
          <Group key={title} title={title}>
            {listed
              .filter(({ group }) => group === title)
              .map((control) => (
                <ControlInput key={control.name} control={control} />
              ))}
          </Group>
        ))}
      </div>
    </>
  );
}
