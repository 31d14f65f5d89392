import type { ReactNode } from 'react';
import { showMenu, useMenu, type MenuGroups } from './menu';

interface Props {
  label: string;
  groups: () => MenuGroups;
  children: ReactNode;
}

export function MenuButton({ label, groups, children }: Props) {
  const isOpen = useMenu(({ menu }) => !!menu?.button && menu.label === label);

  function toggle(button: Element) {
    const { right, bottom } = button.getBoundingClientRect();
    showMenu(isOpen ? undefined : { label, groups: groups(), x: right, y: bottom, button });
  }

  return (
    <button
      className="button quiet"
      aria-label={label}
      aria-haspopup="menu"
      aria-expanded={isOpen}
      onClick={(event) => toggle(event.currentTarget)}
    >
      {children}
    </button>
  );
}
