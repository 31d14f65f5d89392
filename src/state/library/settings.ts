import { create } from 'zustand';
import { readLibrary, writeLibrary } from './access';

export interface Settings {
  theme: 'system' | 'dark' | 'light';
  /** Whether drops and recent assets are stored. */
  remembers: boolean;
  reloadsLive: boolean;
}

export const useSettings = create<Settings>(() => ({
  theme: 'system',
  remembers: true,
  reloadsLive: true,
}));

export async function loadSettings(): Promise<void> {
  const stored = await readLibrary((library) => library.settings.toArray());
  useSettings.setState(Object.fromEntries((stored ?? []).map(({ name, value }) => [name, value])));
}

export function changeSetting<K extends keyof Settings>(name: K, value: Settings[K]): void {
  useSettings.setState({ [name]: value });
  void writeLibrary((library) => library.settings.put({ name, value }));
}
