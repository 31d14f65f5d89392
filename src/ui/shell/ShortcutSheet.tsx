import { useApp } from '../../state/store';
import { Dialog } from '../widgets/Dialog';
import { commandsFor } from './commands';

type Shortcut = { label: string; key?: string; group: string };

/** Mouse and panel controls, which are not in the list of commands. */
const GESTURES: Shortcut[] = [
  { group: 'Pointer', label: 'Orbit', key: 'Drag' },
  { group: 'Pointer', label: 'Pan', key: 'Right drag' },
  { group: 'Pointer', label: 'Zoom', key: 'Wheel' },
  { group: 'Pointer', label: 'Pick a vertex', key: 'Alt+Click' },
  { group: 'Pointer', label: 'Menu, also by a long press', key: 'Right click' },
  { group: 'General', label: 'Menu of the focused item', key: 'Shift+F10' },
  { group: 'In the files', label: 'Preview', key: '↑ ↓' },
  { group: 'In the structure', label: 'Follow a link', key: 'Enter' },
  { group: 'In the structure', label: 'Copy a value or record', key: 'Ctrl+C' },
  { group: 'In the structure', label: 'Open an array as a table', key: 'T' },
  { group: 'In the files', label: 'Apply to the open file', key: '+' },
  { group: 'In the files', label: 'Attach, or stand alongside', key: '=' },
  { group: 'In the files', label: 'Open a file or folder', key: 'Enter' },
];

export function ShortcutSheet() {
  const shortcuts = [...commandsFor(useApp.getState()), ...GESTURES].filter(({ key }) => key);
  return (
    <Dialog title="Shortcuts" className="shortcut-sheet">
      <div className="columns" tabIndex={0}>
        {[...new Set(shortcuts.map(({ group }) => group))].map((title) => (
          <section key={title}>
            <h3>{title}</h3>
            {shortcuts
              .filter(({ group }) => group === title)
              .map(({ label, key }) => (
                <p key={label}>
                  {label} <kbd>{key}</kbd>
                </p>
              ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
