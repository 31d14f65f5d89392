import { DIRECT3D_CONVENTIONS } from '../../asset/model/conventions';

export const TOTAL_WAR_CONVENTIONS = DIRECT3D_CONVENTIONS;
