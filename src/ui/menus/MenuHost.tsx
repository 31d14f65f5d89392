import { Content, Item, Portal, Root, Separator, Trigger } from '@radix-ui/react-dropdown-menu';
import { Fragment, useState } from 'react';
import { showMenu, useMenu, type MenuItem, type OpenMenu } from './menu';

/** A window must be twice this wide for a menu to fit on either side of any point. */
const MENU_WIDTH = 340;

function Menu({ menu }: { menu: OpenMenu }) {
  const { label, x, y, button } = menu;
  const [opener] = useState(document.activeElement);
  const groups = menu.groups
    .map((items) => items.filter((item) => !!item))
    .filter((items) => items.length > 0);

  function close() {
    if (useMenu.getState().menu === menu) showMenu(undefined);
  }

  // The focus returns first, so that a dialog which the item opens can take it.
  function closeAndRun(item?: MenuItem) {
    close();
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    item?.run();
  }

  return (
    <Root open modal={false} onOpenChange={close}>
      <Trigger asChild>
        <span
          role="button"
          className="menu-anchor"
          aria-label={label}
          style={{ left: x, top: y }}
        />
      </Trigger>
      <Portal>
        <Content
          className="popover menu"
          align={button ? 'end' : 'start'}
          side={button || innerWidth < 2 * MENU_WIDTH ? 'bottom' : 'right'}
          sideOffset={2}
          collisionPadding={4}
          loop
          onEscapeKeyDown={() => closeAndRun()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onContextMenu={(event) => event.preventDefault()}
          onInteractOutside={(event) => {
            // The menu's own button closes it, and must not find it closed already.
            if (event.target instanceof Node && button?.contains(event.target))
              event.preventDefault();
          }}
        >
          {groups.map((items, index) => (
            <Fragment key={index}>
              {index > 0 && <Separator className="menu-line" />}
              {items.map((item, position) => (
                <Item key={position} className="menu-item" onSelect={() => closeAndRun(item)}>
                  {item.Icon ? <item.Icon /> : <span className="lucide" />}
                  <span className="name">{item.label}</span>
                  {item.key && <kbd aria-hidden>{item.key}</kbd>}
                </Item>
              ))}
            </Fragment>
          ))}
        </Content>
      </Portal>
    </Root>
  );
}

/** Draws the one menu that is open. */
export default function MenuHost() {
  const menu = useMenu((state) => state.menu);
  return menu && <Menu key={`${menu.label} ${menu.x} ${menu.y}`} menu={menu} />;
}
