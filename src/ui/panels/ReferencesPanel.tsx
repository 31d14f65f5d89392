import { Check, TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Asset, Reference } from '../../asset/model/asset';
import { baseName } from '../../files/paths';
import { pickForReference, supplyReference } from '../../state/files/request-changes';
import { goToFile } from '../../state/view/navigation';
import { pickFile } from '../shell/pickers';
import { Facts } from '../widgets/Facts';
import { Popover } from '../widgets/Popover';
import { TreeView } from '../widgets/TreeView';
import { FileChooser } from './FileChooser';
import { referenceOutline } from './reference-outline';

const MATCHES: Record<NonNullable<Reference['match']>, string> = {
  exact: '',
  'other-case': 'only by ignoring case',
  'name-only': 'by its name, in another folder',
  chosen: 'by your choice',
  guessed: 'by a guess',
};

function ReferenceLine({ reference: { name, path, role } }: { reference: Reference }) {
  return (
    <>
      {path === null ? (
        <TriangleAlert className="severity-warning" role="img" aria-label="Missing" />
      ) : (
        <Check className="kind-image" role="img" aria-label="Found" />
      )}
      <span className="name" title={name}>
        {baseName(name) || name}
      </span>
      <span className="detail">{role}</span>
    </>
  );
}

function ReferenceDetail({ reference }: { reference: Reference }) {
  const { name, from, path, match = 'exact', tried } = reference;
  const link = path && (
    <button className="link" onClick={() => void goToFile(path)}>
      {path}
    </button>
  );
  return (
    <section className="reference-detail" aria-label="Selected reference">
      <div className="toolbar wraps">
        <button className="button" onClick={() => pickFile((file) => supplyReference(name, file))}>
          Pick a file…
        </button>
        <Popover label="Choose from the drop" face="Choose from the drop">
          {(close) => (
            <FileChooser onChoose={(chosen) => pickForReference(name, chosen)} onDone={close} />
          )}
        </Popover>
      </div>
      <Facts
        facts={[
          ['Written as', name],
          ['In', baseName(from)],
          ['Found at', link],
          ['Matched', MATCHES[match]],
          ['Paths tried', path === null && tried.join('\n')],
        ]}
      />
    </section>
  );
}

export function ReferencesPanel({ asset }: { asset: Asset }) {
  const { references } = asset;
  const { source, branches } = useMemo(() => referenceOutline(asset), [asset]);
  const [selected, setSelected] = useState(() =>
    Math.max(
      0,
      references.findIndex(({ path }) => path === null),
    ),
  );
  return (
    <>
      <TreeView
        label="References"
        source={source}
        initiallyExpanded={branches}
        selectedId={String(selected)}
        selectsOnFocus
        empty="This file refers to no other."
        onSelect={({ id }) => setSelected(Number(id))}
        onActivate={({ reference }) => reference?.path && void goToFile(reference.path)}
      >
        {({ reference }) => reference && <ReferenceLine reference={reference} />}
      </TreeView>
      {selected in references && <ReferenceDetail reference={references[selected]} />}
    </>
  );
}
