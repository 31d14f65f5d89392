import { DIRECT3D_CONVENTIONS } from '../../asset/model/conventions';

export const ANGELICA_CONVENTIONS = DIRECT3D_CONVENTIONS;

/** Names and paths are in this code page even in Russian and English clients. */
export const GBK = 'gbk';
