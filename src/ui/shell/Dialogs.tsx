import { useApp } from '../../state/store';
import { LibraryDialog } from '../library/LibraryDialog';
import { AddressDialog } from '../share/AddressDialog';
import { ShareDialog } from '../share/ShareDialog';
import { deferred } from '../widgets/deferred';
import { AboutDialog } from './AboutDialog';
import { Palette } from './Palette';
import { ShortcutSheet } from './ShortcutSheet';

const ExportDialog = deferred(() => import('../export/ExportDialog'));
const ExportManyDialog = deferred(() => import('../export/ExportManyDialog'));
const PackDialog = deferred(() => import('../editing/PackDialog'));
const CaptureDialog = deferred(() => import('../capture/CaptureDialog'));

export default function Dialogs() {
  const opened = useApp((state) => state.opened);
  switch (useApp((state) => state.dialog)) {
    case 'palette':
      return <Palette />;
    case 'shortcuts':
      return <ShortcutSheet />;
    case 'about':
      return <AboutDialog />;
    case 'address':
      return <AddressDialog />;
    case 'library':
      return <LibraryDialog opened={opened} />;
    case 'export':
      return opened && <ExportDialog opened={opened} />;
    case 'export-many':
      return <ExportManyDialog />;
    case 'pack':
      return <PackDialog />;
    case 'capture':
      return opened && <CaptureDialog opened={opened} />;
    case 'share':
      return opened && <ShareDialog opened={opened} />;
  }
}
