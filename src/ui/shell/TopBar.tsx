import {
  ChevronDown,
  Eye,
  FileUp,
  FolderOpen,
  Globe,
  Keyboard,
  Library,
  Search,
  Share2,
  Wrench,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { baseName, folderOf } from '../../files/paths';
import { closeAll } from '../../state/links/address';
import { showDialog, useApp } from '../../state/store';
import { IconButton } from '../widgets/IconButton';
import { Popover } from '../widgets/Popover';
import { CAN_WATCH_FOLDERS, openFilePicker, openFolderPicker, openWatchedFolder } from './pickers';
import { toolsFor } from './tools';

const OPEN_ITEMS = [
  { Icon: FileUp, label: 'Open files…', run: openFilePicker },
  { Icon: FolderOpen, label: 'Open folder…', run: openFolderPicker },
  ...(CAN_WATCH_FOLDERS
    ? [{ Icon: Eye, label: 'Open and watch a folder…', run: openWatchedFolder }]
    : []),
  { Icon: Globe, label: 'Open a hosted file…', run: () => showDialog('address') },
  { Icon: Library, label: 'Library and bookmarks…', run: () => showDialog('library') },
  { Icon: X, label: 'Close all files', run: closeAll },
];

interface MenuProps {
  label: string;
  face: ReactNode;
  items: { Icon: LucideIcon; label: string; run: () => unknown }[];
}

function Menu({ label, face, items }: MenuProps) {
  return (
    <Popover label={label} className="quiet" face={face}>
      {(close) =>
        items.map(({ Icon, label, run }) => (
          <button
            key={label}
            className="menu-item"
            onClick={() => {
              close();
              run();
            }}
          >
            <Icon /> {label}
          </button>
        ))
      }
    </Popover>
  );
}

/** `children` are the layout's own buttons. */
export function TopBar({ children }: { children?: ReactNode }) {
  const asset = useApp((state) => state.opened?.asset);
  const path = asset?.path ?? '';
  const folder = folderOf(path);
  const urls = useApp((state) => state.sources.urls);
  const hosts = [...new Set(urls.map((url) => new URL(url).host))].join(', ');
  return (
    <header className="top-bar">
      <title>{path === '' ? 'Rigscope' : `${baseName(path)} – Rigscope`}</title>
      <button className="brand" aria-label="Rigscope: back to the first screen" onClick={closeAll}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Rigscope</span>
      </button>
      <h1 className="open-path" title={path}>
        {folder !== '' && <span className="folder">{folder.replaceAll('/', ' / ')} /&nbsp;</span>}
        <span className="file">{baseName(path) || 'No file is open'}</span>
      </h1>
      {hosts && (
        <span className="host name" title={`Files load from ${hosts}`}>
          <Globe /> {hosts}
        </span>
      )}
      <IconButton
        icon={Search}
        label="Find anything"
        shortcut="Ctrl+K"
        onClick={() => showDialog('palette')}
      />
      <Menu
        label="Open"
        items={OPEN_ITEMS}
        face={
          <>
            Open <ChevronDown />
          </>
        }
      />
      <Menu
        label="Tools"
        items={toolsFor(asset).map((tool) => ({ ...tool, label: `${tool.label}…` }))}
        face={
          <>
            <Wrench /> <span className="wide-only">Tools</span>
          </>
        }
      />
      {path !== '' && (
        <button className="button quiet" aria-label="Share" onClick={() => showDialog('share')}>
          <Share2 /> <span className="wide-only">Share</span>
        </button>
      )}
      <IconButton
        icon={Keyboard}
        label="Shortcuts"
        shortcut="?"
        className="wide-only"
        onClick={() => showDialog('shortcuts')}
      />
      {children}
    </header>
  );
}
