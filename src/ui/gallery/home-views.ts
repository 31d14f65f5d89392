import { deferred } from '../widgets/deferred';

export const Gallery = deferred(() => import('./Gallery'));
export const DropSummary = deferred(() => import('./DropSummary'));
