import {
  ArrowLeft,
  ArrowRight,
  ChevronDown,
  Eye,
  FileUp,
  FolderOpen,
  Globe,
  Keyboard,
  LayoutGrid,
  Library,
  Search,
  Share2,
  Wrench,
  X,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { baseName } from '../../files/paths';
import { closeAll } from '../../state/links/address';
import { showDialog, useApp } from '../../state/store';
import { showHome } from '../../state/view/navigation';
import { closeDock } from '../../state/workspace/dock';
import { travel } from '../../state/workspace/history';
import { MenuButton } from '../menus/MenuButton';
import { closeDropItem } from '../menus/file-menu';
import type { MenuGroups } from '../menus/menu';
import { IconButton } from '../widgets/IconButton';
import { Breadcrumb } from './Breadcrumb';
import { CAN_WATCH_FOLDERS, openFilePicker, openFolderPicker, openWatchedFolder } from './pickers';
import { toolsFor, undoItems } from './tools';

function openMenu(): MenuGroups {
  const { drops } = useApp.getState();
  return [
    [
      { Icon: FileUp, label: 'Open files…', key: 'Ctrl+O', run: openFilePicker },
      { Icon: FolderOpen, label: 'Open folder…', run: openFolderPicker },
      CAN_WATCH_FOLDERS && { Icon: Eye, label: 'Open and watch a folder…', run: openWatchedFolder },
      { Icon: Globe, label: 'Open a hosted file…', run: () => showDialog('address') },
    ],
    [
      {
        Icon: Library,
        label: 'Library and bookmarks…',
        key: 'Ctrl+D',
        run: () => showDialog('library'),
      },
    ],
    [
      ...(drops.length > 1 ? drops.map(closeDropItem) : []),
      { Icon: X, label: 'Close all files', run: closeAll },
    ],
  ];
}

function toolsMenu(): MenuGroups {
  const state = useApp.getState();
  const tools = toolsFor(state.opened?.asset).map((tool) => ({ ...tool, label: `${tool.label}…` }));
  const { active } = state.dock;
  const closeDocked = active && {
    Icon: X,
    label: 'Close the docked panel',
    run: () => closeDock(active),
  };
  return [undoItems(state), tools, [closeDocked]];
}

function HistoryButtons() {
  const { index, last } = useApp((state) => state.history);
  return (
    <>
      <IconButton
        icon={ArrowLeft}
        label="Back"
        shortcut="["
        className="wide-only"
        disabled={index === 0}
        onClick={() => travel('back')}
      />
      <IconButton
        icon={ArrowRight}
        label="Forward"
        shortcut="]"
        className="wide-only"
        disabled={index >= last}
        onClick={() => travel('forward')}
      />
    </>
  );
}

/** `children` are the layout's own buttons. */
export function TopBar({ children }: { children?: ReactNode }) {
  const asset = useApp((state) => state.opened?.asset);
  const path = asset?.path ?? '';
  const isHome = useApp((state) => state.isHome);
  const urls = useApp((state) => state.sources.urls);
  const hosts = [...new Set(urls.map((url) => new URL(url).host))].join(', ');
  return (
    <header className="top-bar">
      <title>{path === '' ? 'Rigscope' : `${baseName(path)} – Rigscope`}</title>
      <button className="brand" aria-label="Rigscope: back to the first screen" onClick={closeAll}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Rigscope</span>
      </button>
      <HistoryButtons />
      <IconButton
        icon={LayoutGrid}
        label="Gallery"
        shortcut="Shift+G"
        pressed={isHome}
        onClick={showHome}
      />
      <Breadcrumb path={path} />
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
      <MenuButton label="Open" groups={openMenu}>
        Open <ChevronDown />
      </MenuButton>
      <MenuButton label="Tools" groups={toolsMenu}>
        <Wrench /> <span className="wide-only">Tools</span>
      </MenuButton>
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
