import type { ComponentType } from 'react';
import { useApp, type AppState } from '../../state/store';
import { Palette } from './Palette';
import { ShortcutSheet } from './ShortcutSheet';

const DIALOGS: Record<NonNullable<AppState['dialog']>, ComponentType> = {
  palette: Palette,
  shortcuts: ShortcutSheet,
};

export function Dialogs() {
  const dialog = useApp((state) => state.dialog);
  const Shown = dialog && DIALOGS[dialog];
  return Shown && <Shown />;
}
