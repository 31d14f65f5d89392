// What Chromium has beyond the standard. Everything is optional, since other browsers lack it.

interface FileSystemHandle {
  queryPermission?(): Promise<PermissionState>;
  requestPermission?(options?: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
}

interface DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

interface Window {
  showDirectoryPicker?(options?: {
    mode: 'read' | 'readwrite';
  }): Promise<FileSystemDirectoryHandle>;
  launchQueue?: { setConsumer(consumer: (launch: { files: FileSystemHandle[] }) => void): void };
}
