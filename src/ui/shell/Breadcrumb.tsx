import { ChevronRight } from 'lucide-react';
import { baseName } from '../../files/paths';
import { useApp } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { fileMenu } from '../menus/file-menu';
import { showContextMenu } from '../menus/menu';
import { Name } from '../widgets/Name';

/** The way to the open file. Each folder on it opens as thumbnails. */
export function Breadcrumb({ path }: { path: string }) {
  const title = useApp(({ isHome }) => (isHome ? 'Gallery' : 'No file is open'));
  const names = path.split('/').slice(0, -1);
  const folders = names.map((_, index) => names.slice(0, index + 1).join('/'));
  return (
    <nav className="breadcrumb" aria-label="Path">
      {folders.map((folder) => (
        <button
          key={folder}
          onClick={() => showFolder(folder)}
          onContextMenu={(event) =>
            showContextMenu(event, folder, fileMenu({ kind: 'folder', path: folder }))
          }
        >
          <span className="name" title={folder}>
            {baseName(folder)}
          </span>
          <ChevronRight />
        </button>
      ))}
      <h1 aria-current="page">
        <Name text={baseName(path) || title} title={path} />
      </h1>
    </nav>
  );
}
