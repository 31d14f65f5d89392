import { describeDiagnostic } from '../../asset/model/asset';
import { overlayOf } from '../../files/change-overlay';
import { openAsset, type OpenAsset } from '../open-asset';
import { refusal } from './edit-target';
import { planEdit, type Edit } from './plan-edit';

/** Makes an edit and opens the file again. An edit after which it no longer opens is taken back. */
export async function applyEdit(opened: OpenAsset, edit: Edit): Promise<OpenAsset> {
  const change = await planEdit(opened, edit);
  if (!change) return opened;
  const { files, request } = opened.session;
  const overlay = overlayOf(files);
  const earlier = overlay.list;
  await overlay.apply([...earlier, change]);
  const edited = await openAsset(files, request);
  const { failure } = edited.asset;
  if (!failure || opened.asset.failure) return edited;
  await overlay.apply(earlier);
  throw refusal(`after that edit the file would not open: ${describeDiagnostic(failure)}`);
}
