import type { LucideIcon } from 'lucide-react';
import type { MouseEvent } from 'react';
import { create } from 'zustand';

export interface MenuItem {
  label: string;
  Icon?: LucideIcon;
  /** The key that does the same. */
  key?: string;
  run: () => unknown;
}

/** Groups of items, between which lines are drawn. What is not an item is left out. */
export type MenuGroups = (MenuItem | false | undefined)[][];

export interface OpenMenu {
  label: string;
  groups: MenuGroups;
  x: number;
  y: number;
  /** The button that it hangs from. */
  button?: Element;
}

export const useMenu = create<{ menu?: OpenMenu }>(() => ({}));

export function showMenu(menu: OpenMenu | undefined): void {
  useMenu.setState({ menu });
}

/** Answers a `contextmenu` event, which a right click, a long press and the keyboard all send. */
export function showContextMenu(event: MouseEvent, label: string, groups: MenuGroups): void {
  event.preventDefault();
  event.stopPropagation();
  showMenu({ label, groups, x: event.clientX, y: event.clientY });
}

export function itemForKey(groups: MenuGroups, key: string): MenuItem | undefined {
  return groups.flat().find((item): item is MenuItem => !!item && item.key === key);
}
