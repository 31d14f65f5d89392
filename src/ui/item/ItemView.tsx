import { CircleAlert, CircleCheck, CircleDashed } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { ChainLink, Item } from '../../asset/model/item';
import type { NodeRef } from '../../binary/tree/tree-node';
import { baseName } from '../../files/paths';
import { updateView, type Opened } from '../../state/store';
import { goToField } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { OptionInput } from '../panels/OptionInput';
import { useAsync } from '../widgets/use-async';
import '../styles/item.css';

const STATES = {
  found: { Icon: CircleCheck, label: 'Found' },
  missing: { Icon: CircleAlert, label: 'Broken' },
  elsewhere: { Icon: CircleDashed, label: 'Not among the files' },
};

function ItemIcon({ opened }: { opened: Opened }) {
  const { value: pixels } = useAsync(
    useCallback(() => engine.ask(opened.request, 'itemIcon'), [opened]),
  );
  if (!pixels) return null;
  const { width, height, data } = pixels;
  const paint = (canvas: HTMLCanvasElement | null) =>
    canvas
      ?.getContext('2d')
      ?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return <canvas ref={paint} role="img" aria-label="Icon" {...{ width, height }} />;
}

function Link({ link, openedPath }: { link: ChainLink; openedPath: string }) {
  const { role, name, state, note, source, target } = link;
  const { Icon, label } = STATES[state];
  async function show(field: NodeRef, showsLine: boolean) {
    await goToField(field);
    updateView({ detour: showsLine && field.file === openedPath ? { kind: 'text' } : undefined });
  }
  return (
    <li className={state}>
      <Icon role="img" aria-label={label} />
      <div>
        <button
          className="chain-role"
          title={`Show where ${baseName(source.file)} names it`}
          onClick={() => void show(source, true)}
        >
          {role} <span>in {baseName(source.file)}</span>
        </button>
        <button
          className="chain-name"
          title={name}
          onClick={() => void (target ? show(target, false) : show(source, true))}
        >
          {baseName(name)}
        </button>
        {note && <p>{note}</p>}
      </div>
    </li>
  );
}

/** An item as the game would resolve it: its switches, its name and icon, and each link to its meshes. */
function ItemPanel({ opened, item }: { opened: Opened; item: Item }) {
  const { options, path } = opened.asset;
  return (
    <section className="item-panel" aria-label="Item">
      <div className="item-switches">
        {options.map((option) => (
          <label key={option.id}>
            {option.label}
            <OptionInput option={option} />
          </label>
        ))}
      </div>
      <header>
        {item.icon && <ItemIcon opened={opened} />}
        <div>
          <h2>{item.name}</h2>
          <p className="muted">{item.description}</p>
        </div>
      </header>
      <ol className="chain" aria-label="Chain">
        {item.chain.map((link, index) => (
          <Link key={index} link={link} openedPath={path} />
        ))}
      </ol>
    </section>
  );
}

/** Puts the item's panel beside `children`, the file's own view. */
export default function ItemView({
  children,
  ...props
}: {
  opened: Opened;
  item: Item;
  children: ReactNode;
}) {
  return (
    <div className="item-view">
      <ItemPanel {...props} />
      <div className="column main-view">{children}</div>
    </div>
  );
}
