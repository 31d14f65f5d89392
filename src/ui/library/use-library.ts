import { useEffect, useState } from 'react';
import { watchLibrary, type LibraryContents } from '../../state/library/contents';

/** Undefined until the library has been read, and always if storage is blocked. */
export function useLibrary(): LibraryContents | undefined {
  const [contents, setContents] = useState<LibraryContents>();
  useEffect(() => {
    const watching = new AbortController();
    void watchLibrary(watching.signal, setContents);
    return () => watching.abort();
  }, []);
  return contents;
}
