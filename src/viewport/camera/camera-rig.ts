import * as THREE from 'three';
import type { Axis, Lens } from '../../asset/model/model';
import type { Bounds } from '../../asset/pose/measure';
import type { CameraState } from '../../state/view/view';
import { GRID_REACH } from '../overlays/grid';
import { radiusOf } from '../scene/posed-bounds';

export const STUDIO_LENS: Lens = { degrees: 32, isVertical: true };
const { degToRad, radToDeg } = THREE.MathUtils;
const MARGIN = 1.22;
/** A three-quarter view from a little above. */
const FIRST_DIRECTION = new THREE.Vector3(0.55, 0.3, 1).normalize();

/**
 * A perspective camera, and an orthographic one that shows as much at the target's distance. So a
 * position and a target describe both.
 */
export class CameraRig {
  readonly perspective = new THREE.PerspectiveCamera();
  readonly target = new THREE.Vector3();
  isOrthographic = false;
  lens = STUDIO_LENS;
  /** Where the eye is inside the subject, walls come this near whatever the target's distance. */
  nearest?: number;
  /** Goes on top of the projection, in order to draw a part of the picture. */
  crop?: THREE.Matrix4;
  private readonly orthographic = new THREE.OrthographicCamera();
  readonly centre = new THREE.Vector3();
  radius = 1;
  /** A dirty flag: set it after moving the perspective camera. */
  isStale = true;

  get camera(): THREE.PerspectiveCamera | THREE.OrthographicCamera {
    return this.isOrthographic ? this.orthographic : this.perspective;
  }

  get distance(): number {
    return this.perspective.position.distanceTo(this.target);
  }

  /** The tangent of half the vertical field of view. */
  get halfTangent(): number {
    const { degrees, isVertical } = this.lens;
    return Math.tan(degToRad(degrees / 2)) / (isVertical ? 1 : this.perspective.aspect);
  }

  get horizontalDegrees(): number {
    return 2 * radToDeg(Math.atan(this.halfTangent * this.perspective.aspect));
  }

  get viewHeight(): number {
    return 2 * this.distance * this.halfTangent;
  }

  get state(): CameraState {
    return { position: this.perspective.position.toArray(), target: this.target.toArray() };
  }

  set state({ position, target }: CameraState) {
    this.perspective.position.set(...position);
    this.perspective.lookAt(this.target.set(...target));
    this.isStale = true;
  }

  /** Tells the rig what its depth range has to hold. */
  setSubject(bounds: Bounds): void {
    this.centre.set(...bounds.center);
    this.radius = radiusOf(bounds);
    this.isStale = true;
  }

  setViewport({ width, height }: { width: number; height: number }): void {
    const aspect = width / height || 1;
    this.isStale ||= aspect !== this.perspective.aspect;
    this.perspective.aspect = aspect;
  }

  /** The nearest view from `direction` (by default the present one) that holds the whole box. */
  framing(
    bounds: Bounds,
    direction = this.perspective.position.clone().sub(this.target).normalize(),
  ) {
    const target = new THREE.Vector3(...bounds.center);
    const toCamera = new THREE.Matrix4()
      .lookAt(direction, new THREE.Vector3(), this.perspective.up)
      .invert();
    const [width, height, depth] = bounds.size;
    let distance = 0;
    for (let bits = 0; bits < 8; bits++) {
      const half = (bit: number) => (bits & bit ? 0.5 : -0.5);
      const corner = new THREE.Vector3(
        width * half(1),
        height * half(2),
        depth * half(4),
      ).applyMatrix4(toCamera);
      const reach = Math.max(Math.abs(corner.y), Math.abs(corner.x) / this.perspective.aspect);
      distance = Math.max(
        distance,
        (reach * MARGIN) / this.halfTangent + corner.z * 0.6,
        corner.z * MARGIN,
      );
    }
    const position = target.clone().addScaledVector(direction, distance || this.radius);
    return { position: position.toArray(), target: target.toArray() };
  }

  /** `facing` is the side from which a flat subject can be seen. */
  firstFraming(bounds: Bounds, facing?: THREE.Vector3): CameraState {
    if (!facing || facing.dot(FIRST_DIRECTION) > 0.6) return this.framing(bounds, FIRST_DIRECTION);
    // Leaning a little keeps the picture upright even when the subject faces straight up.
    return this.framing(bounds, facing.clone().addScaledVector(FIRST_DIRECTION, 0.3).normalize());
  }

  /** The view along an axis, at the present distance. */
  viewFrom(axis: Axis): CameraState {
    // Top and bottom views tilt slightly, since a vertical view has no defined up vector.
    const offset = new THREE.Vector3(0, 0, axis[1] === 'y' ? 1e-4 : 0);
    offset.setComponent('xyz'.indexOf(axis[1]), axis.startsWith('-') ? -1 : 1);
    const position = offset.multiplyScalar(this.distance).add(this.target);
    return { position: position.toArray(), target: this.target.toArray() };
  }

  /** Brings the cameras up to date, and tells whether that was needed. */
  update(): boolean {
    if (!this.isStale) return false;
    this.isStale = false;
    this.updateCameras();
    return true;
  }

  /** Fits the depth range closely round the subject, which keeps depth precise at any scale. */
  private updateCameras(): void {
    const { perspective, orthographic, radius } = this;
    const away = perspective.position.distanceTo(this.centre);
    perspective.far = away + radius * GRID_REACH * 10;
    const near =
      this.nearest === undefined
        ? Math.min(this.distance, away) / 50
        : Math.max(this.nearest, (away - radius) / 2);
    perspective.near = Math.max(near, perspective.far / 1e6);
    perspective.fov = 2 * radToDeg(Math.atan(this.halfTangent));
    perspective.updateProjectionMatrix();
    perspective.updateMatrixWorld();

    orthographic.position.copy(perspective.position);
    orthographic.quaternion.copy(perspective.quaternion);
    orthographic.top = this.viewHeight / 2;
    orthographic.bottom = -orthographic.top;
    orthographic.right = orthographic.top * perspective.aspect;
    orthographic.left = -orthographic.right;
    orthographic.near = -perspective.far;
    orthographic.far = perspective.far;
    orthographic.updateProjectionMatrix();
    orthographic.updateMatrixWorld();
    if (this.crop) this.camera.projectionMatrix.premultiply(this.crop);
  }
}
