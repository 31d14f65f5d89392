import {
  Box,
  Boxes,
  File,
  FileText,
  Film,
  Folder,
  Image,
  Package,
  Table,
  Volume2,
} from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import type { FileRow } from '../../engine/service/file-outline';

export const FILE_ICONS: Record<FileRow['kind'], LucideIcon> = {
  folder: Folder,
  assembly: Boxes,
  model: Box,
  animation: Film,
  archive: Package,
  table: Table,
  image: Image,
  sound: Volume2,
  text: FileText,
  other: File,
};
