import { useApp } from '../../state/store';
import { LibraryDialog } from '../library/LibraryDialog';
import { AddressDialog } from '../share/AddressDialog';
import { ShareDialog } from '../share/ShareDialog';
import { Palette } from './Palette';
import { ShortcutSheet } from './ShortcutSheet';

export default function Dialogs() {
  const opened = useApp((state) => state.opened);
  switch (useApp((state) => state.dialog)) {
    case 'palette':
      return <Palette />;
    case 'shortcuts':
      return <ShortcutSheet />;
    case 'address':
      return <AddressDialog />;
    case 'library':
      return <LibraryDialog opened={opened} />;
    case 'share':
      return opened && <ShareDialog opened={opened} />;
  }
}
