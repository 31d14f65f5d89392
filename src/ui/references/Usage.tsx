import { Check, CircleHelp } from 'lucide-react';
import { useCallback } from 'react';
import type { Site, Use, User } from '../../api/types';
import { describeSite } from '../../binary/format-error';
import { baseName, folderOf } from '../../files/paths';
import { useCatalogue } from '../../state/catalogue/catalogue';
import { goToFile } from '../../state/view/navigation';
import { formatCount } from '../format';
import { CatalogueStatus } from '../gallery/CatalogueStatus';
import { useCatalogueAnswer } from '../gallery/use-catalogue';
import { visitSite } from '../jobs/visit-site';
import { FolderName } from '../widgets/Name';
import { indentOf } from '../widgets/TreeView';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';

interface Row {
  site: Site & { file: string };
  depth: number;
  certain: boolean;
  remark: string;
  open: () => Promise<void>;
}

function userRow(user: User): Row {
  const { via, certain, role = 'mention' } = user;
  const remark = user.role !== undefined && !certain ? `${role}, a guess` : role;
  return { site: user, depth: via.length, certain, remark, open: () => visitSite(user) };
}

function mentionRows({ file, role }: Use): Row[] {
  if (file === null || role !== undefined) return [];
  return [
    { site: { file }, depth: 0, certain: false, remark: 'mention', open: () => goToFile(file) },
  ];
}

function UsageRow({ row: { site, depth, certain, remark, open } }: { row: Row }) {
  return (
    <button
      className="row usage-row"
      style={{ paddingLeft: 10 + indentOf(depth) }}
      title={describeSite(site)}
      onClick={() => void open()}
    >
      {certain ? (
        <Check className="kind-image" role="img" aria-label="Certain" />
      ) : (
        <CircleHelp className="guess" role="img" aria-label="Uncertain" />
      )}
      <span className="name">{baseName(site.file)}</span>
      <FolderName path={baseName(folderOf(site.file))} />
      <span className="detail">{remark}</span>
    </button>
  );
}

function UsageList({ label, rows, empty }: { label: string; rows: Row[]; empty?: string }) {
  const list = useVirtualRows();
  return (
    <section className="column" aria-label={label}>
      <h2 className="usage-heading">
        {label} <small>{rows.length > 0 && formatCount(rows.length)}</small>
      </h2>
      <div className="fill">
        <VirtualRows list={list} count={rows.length}>
          {(index) => <UsageRow row={rows[index]} />}
        </VirtualRows>
        {rows.length === 0 && <p className="empty-note">{empty}</p>}
      </div>
    </section>
  );
}

/** The files that this one merely mentions, and those that use it. Each lies below its go-between. */
export default function Usage({ path }: { path: string }) {
  const { value, error, isCurrent } = useCatalogueAnswer(
    useCallback((client) => client.catalogue('refs', path), [path]),
  );
  const isComplete = useCatalogue((state) => !state.progress && !state.error && !state.hostedBytes);
  const mentions = value?.uses.flatMap(mentionRows) ?? [];
  const none =
    value && isCurrent && isComplete ? 'No file names this one. The game’s own code may.' : '';
  return (
    <>
      {mentions.length > 0 && <UsageList label="Mentions" rows={mentions} />}
      <UsageList label="Used by" rows={value?.usedBy.map(userRow) ?? []} empty={error ?? none} />
      <CatalogueStatus />
    </>
  );
}
