import { Regex } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { SearchHit, SearchKind } from '../../api/types';
import { describeOffset } from '../../binary/format-error';
import { readHostedFiles, useCatalogue } from '../../state/catalogue/catalogue';
import { search, stopSearch, useSearch } from '../../state/catalogue/search';
import { useApp } from '../../state/store';
import { classes, counted, formatCount } from '../format';
import { KINDS } from '../gallery/kinds';
import { PlacePicker } from '../jobs/PlacePicker';
import { ReportList } from '../jobs/ReportList';
import { SaveReport } from '../jobs/SaveReport';
import { visitSite } from '../jobs/visit-site';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/jobs.css';
import '../styles/search.css';
import { IconButton } from '../widgets/IconButton';
import { SearchBox } from '../widgets/SearchBox';
import { Select } from '../widgets/Select';

const ROW_HEIGHT = 24;

const KIND_CHOICES = [
  ['', 'Every kind'],
  ...Object.entries(KINDS).flatMap(([kind, { label }]) =>
    kind === 'character' ? [] : [[kind, label]],
  ),
] as [SearchKind | '', string][];

const fileOf = ({ file }: SearchHit) => file;

function placeOf(hit: SearchHit): string {
  if (hit.in === 'name') return 'name';
  if (hit.row !== undefined) return `row ${formatCount(hit.row)}, ${hit.column}`;
  if (hit.line !== undefined) return `line ${hit.line}`;
  return hit.field ?? `byte ${describeOffset(hit.offset ?? 0)}`;
}

/** A pattern is not run again here, where it could freeze the page. */
function Marked({ text, word }: { text: string; word: string }) {
  const fold = (part: string) => part.toLowerCase().replaceAll('\\', '/');
  const start = word === '' ? -1 : fold(text).indexOf(fold(word));
  if (start < 0) return text;
  return (
    <>
      {text.slice(0, start)}
      <mark>{text.slice(start, start + word.length)}</mark>
      {text.slice(start + word.length)}
    </>
  );
}

function HitRow({ hit, word }: { hit: SearchHit; word: string }) {
  return (
    <button className="report-row search-hit" title={hit.text} onClick={() => void visitSite(hit)}>
      <code className="name">
        <Marked text={hit.text} word={word} />
      </code>
      <span className="detail">{placeOf(hit)}</span>
    </button>
  );
}

function Outcome() {
  const { form, hits, truncated, unreadable, progress, error, isPartial } = useSearch();
  const hasHosts = useApp((state) => state.sources.urls.length > 0 || state.sources.sample);
  const readsHosted = useCatalogue((state) => state.readsHosted);
  if (error !== undefined) {
    return (
      <p className="severity-error" role="alert">
        {sentence(error)}
      </p>
    );
  }
  if (form.text === '') {
    return (
      <p className="muted">
        Searches names, scripts, fields, table cells and raw bytes, in any case.
      </p>
    );
  }
  const remarks = [
    `${counted(hits.length, 'hit')} in ${counted(new Set(hits.map(fileOf)).size, 'file')}${progress ? ' so far' : ''}`,
    isPartial && 'stopped before the last file',
    truncated.length > 0 && `${counted(truncated.length, 'file')} had more than are listed`,
    unreadable.length > 0 && `${counted(unreadable.length, 'file')} could not be read`,
  ];
  const searchHosted = () => {
    readHostedFiles();
    search();
  };
  return (
    <div className="job-bar search-outcome">
      <p role="status" className={classes('job-summary', progress && 'muted')}>
        {remarks.filter(Boolean).join('; ')}.
      </p>
      {hasHosts && !readsHosted && (
        <button className="link" onClick={searchHosted}>
          Download the hosted files to search inside them
        </button>
      )}
      {progress && <progress aria-label="Searching" value={progress.fraction || undefined} />}
      {progress ? (
        <button className="button" onClick={stopSearch}>
          Stop
        </button>
      ) : (
        <SaveReport name="search.json" report={{ hits, truncated, unreadable }} />
      )}
    </div>
  );
}

export default function SearchPanel() {
  const { text, regex, kind, path } = useSearch((state) => state.form);
  const hits = useSearch((state) => state.hits);
  const panel = useRef<HTMLDivElement>(null);
  const dock = useApp((state) => state.dock);
  useEffect(() => panel.current?.querySelector('input')?.focus(), [dock]);
  return (
    <div ref={panel} className="column dock-content">
      <div className="job-bar">
        <SearchBox
          label="Text to find"
          value={text}
          onChange={(typed) => search({ text: typed })}
          onKeyDown={({ key }) => key === 'Enter' && search()}
        />
        <IconButton
          icon={Regex}
          label="Regular expression"
          pressed={regex}
          onClick={() => search({ regex: !regex })}
        />
        <Select
          label="Kind of file"
          value={kind ?? ''}
          options={KIND_CHOICES}
          onChange={(chosen) => search({ kind: chosen || undefined })}
        />
        <PlacePicker
          label="Where to search"
          path={path}
          offersWholeDrop
          onChoose={(chosen) => search({ path: chosen })}
        />
      </div>
      <Outcome />
      {hits.length > 0 && (
        <ReportList label="Hits" items={hits} groupOf={fileOf} rowHeight={ROW_HEIGHT}>
          {(hit) => <HitRow hit={hit} word={regex ? '' : text} />}
        </ReportList>
      )}
    </div>
  );
}
