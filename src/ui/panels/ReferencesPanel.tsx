import { Check, CircleHelp, Minus, TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Asset, Reference } from '../../asset/model/asset';
import { baseName } from '../../files/paths';
import { goToFile } from '../../state/view/navigation';
import { ReferenceChoices } from '../references/ReferenceChoices';
import { Facts } from '../widgets/Facts';
import { TreeView } from '../widgets/TreeView';
import { deferred } from '../widgets/deferred';
import { doubtOf, referenceOutline } from './reference-outline';

const Usage = deferred(() => import('../references/Usage'));

const MATCHES: Partial<Record<NonNullable<Reference['match']>, string>> = {
  'other-case': 'by ignoring case',
  chosen: 'by your choice',
};

function Verdict({ reference: { found, unused } }: { reference: Reference }) {
  if (found === 'exact') return <Check className="kind-image" role="img" aria-label="Found" />;
  if (found === 'guessed') return <CircleHelp className="guess" role="img" aria-label="Guessed" />;
  if (unused) return <Minus className="muted" role="img" aria-label="Missing, but not needed" />;
  return <TriangleAlert className="severity-warning" role="img" aria-label="Missing" />;
}

function ReferenceLine({ reference }: { reference: Reference }) {
  const { name, role, found, unused } = reference;
  return (
    <>
      <Verdict reference={reference} />
      <span className="name" title={name}>
        {baseName(name) || name}
      </span>
      <span className="detail">
        {[role, found === 'guessed' && 'a guess', unused && 'not drawn'].filter(Boolean).join(', ')}
      </span>
    </>
  );
}

function ReferenceDetail({ reference }: { reference: Reference }) {
  const { name, from, path, found, match = 'exact', reason, tried } = reference;
  const link = path && (
    <button className="link" onClick={() => void goToFile(path)}>
      {path}
    </button>
  );
  return (
    <section className="reference-detail" aria-label="Selected reference">
      <ReferenceChoices reference={reference} />
      <Facts
        facts={[
          ['Written as', name],
          ['In', baseName(from)],
          ['Found at', link],
          ['Matched', MATCHES[match]],
          [found === 'guessed' ? 'A guess, as' : 'Left empty, as', reason],
          ['Paths tried', path === null && tried.join('\n')],
        ]}
      />
    </section>
  );
}

function Uses({ asset }: { asset: Asset }) {
  const { references } = asset;
  const { source, branches } = useMemo(() => referenceOutline(asset), [asset]);
  const [selected, setSelected] = useState(() => {
    const doubts = references.map(doubtOf);
    return doubts.indexOf(doubts.reduce((a, b) => Math.max(a, b), 0));
  });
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

export function ReferencesPanel({ asset }: { asset: Asset }) {
  return (
    <>
      {asset.references.length > 0 && <Uses asset={asset} />}
      <Usage path={asset.path} />
    </>
  );
}
