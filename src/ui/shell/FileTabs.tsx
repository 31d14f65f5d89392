import { Pin, X } from 'lucide-react';
import { useEffect, useRef, type DragEvent, type KeyboardEvent } from 'react';
import { baseName } from '../../files/paths';
import { openFile } from '../../state/files/opening';
import { useApp, type FileTab } from '../../state/store';
import { distinguishingFolder } from '../../state/workspace/tab-list';
import { closeTab, closeTabs, keepTab, moveTab } from '../../state/workspace/tabs';
import { SideLabel } from '../diff/SideLabel';
import { ChangeMark } from '../editing/ChangeMark';
import { classes } from '../format';
import { copyPathItem } from '../menus/file-menu';
import { showContextMenu, type MenuGroups } from '../menus/menu';
import { FILE_ICONS } from '../panels/file-icons';
import { Name } from '../widgets/Name';

const DRAGGED_TAB = 'application/x-rigscope-tab';

function tabMenu({ path, isPreview }: FileTab, hasOthers: boolean): MenuGroups {
  return [
    [isPreview && { Icon: Pin, label: 'Keep open', run: () => keepTab(path) }],
    [
      { Icon: X, label: 'Close', key: 'X', run: () => closeTab(path) },
      hasOthers && { label: 'Close the others', run: () => closeTabs((other) => other !== path) },
    ],
    [copyPathItem(path)],
  ];
}

function TabButton({ tab, tabs, isActive }: { tab: FileTab; tabs: FileTab[]; isActive: boolean }) {
  const { path, isPreview, kind } = tab;
  const Icon = FILE_ICONS[kind];
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isActive) button.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [isActive, tabs]);

  function onDrop({ dataTransfer }: DragEvent) {
    moveTab(dataTransfer.getData(DRAGGED_TAB), tabs.indexOf(tab));
  }

  return (
    <button
      ref={button}
      role="tab"
      className={classes('file-tab', isPreview && 'preview')}
      aria-selected={isActive}
      aria-description={isPreview ? 'Preview' : undefined}
      tabIndex={isActive ? 0 : -1}
      draggable
      // After a click, the arrow keys are meant for the file's frames and not for the tabs.
      onPointerUp={(event) => event.button === 0 && event.currentTarget.blur()}
      onClick={() => void openFile(path)}
      onDoubleClick={() => keepTab(path)}
      onAuxClick={(event) => event.button === 1 && void closeTab(path)}
      onKeyDown={(event) => event.key === 'Delete' && void closeTab(path)}
      onContextMenu={(event) =>
        showContextMenu(event, baseName(path), tabMenu(tab, tabs.length > 1))
      }
      onDragStart={(event) => event.dataTransfer.setData(DRAGGED_TAB, path)}
      onDragOver={(event) =>
        event.dataTransfer.types.includes(DRAGGED_TAB) && event.preventDefault()
      }
      onDrop={onDrop}
    >
      <Icon className={`kind-${kind}`} />
      <Name text={baseName(path)} title={path} />
      <small>
        {distinguishingFolder(
          path,
          tabs.map((other) => other.path),
        )}
      </small>
      <ChangeMark path={path} />
      <SideLabel path={path} />
      <span
        className="close"
        title="Close (X)"
        aria-hidden
        onClick={(event) => {
          event.stopPropagation();
          void closeTab(path);
        }}
      >
        <X />
      </span>
    </button>
  );
}

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!step || event.altKey) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const index = buttons.findIndex((button) => button === event.target);
  const next = buttons[(index + step + buttons.length) % buttons.length];
  next.focus();
  next.click();
}

/** The open files. */
export function FileTabs() {
  const tabs = useApp((state) => state.tabs);
  const active = useApp((state) => state.opened?.request.path);
  return (
    <div
      className="file-tabs"
      role={tabs.length > 0 ? 'tablist' : undefined}
      aria-label={tabs.length > 0 ? 'Open files' : undefined}
      onKeyDown={onKeyDown}
      onWheel={(event) => event.currentTarget.scrollBy(event.deltaY, 0)}
    >
      {tabs.map((tab) => (
        <TabButton key={tab.path} tab={tab} tabs={tabs} isActive={tab.path === active} />
      ))}
    </div>
  );
}
