import { useApp, type DockName } from '../store';

export function showDock(name: DockName): void {
  useApp.setState(({ dock: { open } }) => ({
    dock: { open: open.includes(name) ? open : [...open, name], active: name },
  }));
}

export function closeDock(name: DockName): void {
  useApp.setState(({ dock }) => {
    const open = dock.open.filter((other) => other !== name);
    return { dock: { open, active: dock.active === name ? open.at(-1) : dock.active } };
  });
}
