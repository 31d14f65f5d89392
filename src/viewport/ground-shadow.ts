import * as THREE from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import type { Bounds } from '../asset/pose/measure';
import { radiusOf } from './scene/posed-bounds';

/** The shadow is all blur, so few texels do. */
const SIDE = 128;
/** In radii of the model: how far the shadow reaches beyond it, and from how high it is cast. */
const MARGIN = 0.55;
const HEIGHT = 1.6;

const VERTEX_SHADER = /* glsl */ `
  varying vec2 vUv;

  void main() {
    vUv = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

/** Red holds what touches the floor, and stays tight. Green holds the rest, and spreads wide. */
const BLUR_SHADER = /* glsl */ `
  uniform sampler2D map;
  uniform vec2 direction;
  varying vec2 vUv;

  void main() {
    vec2 sum = vec2(0.0);
    vec2 total = vec2(0.0);
    for (float tap = -8.0; tap <= 8.0; tap++) {
      vec2 weight = exp(-tap * tap / vec2(3.5, 32.0));
      sum += weight * texture2D(map, vUv + direction * tap * 1.5 / ${SIDE}.0).rg;
      total += weight;
    }
    gl_FragColor = vec4(sum / total, 0.0, 1.0);
  }
`;

const FLOOR_SHADER = /* glsl */ `
  uniform sampler2D map;
  varying vec2 vUv;

  void main() {
    vec2 shade = texture2D(map, vec2(vUv.x, 1.0 - vUv.y)).rg;
    vec2 edge = smoothstep(0.5, 0.4, abs(vUv - 0.5));
    // Thin legs leave little after the blur, so the first of the shade counts for most.
    float lit = (1.0 - 0.65 * shade.r) * (0.5 + 0.5 * exp(-3.5 * shade.g));
    gl_FragColor = vec4(0.0, 0.0, 0.0, (1.0 - lit) * edge.x * edge.y);
  }
`;

/** A contact shadow: the model as the floor sees it, blurred. It is drawn anew only for a new pose. */
export class GroundShadow {
  readonly floor: THREE.Mesh;
  isStale = true;
  private readonly camera = new THREE.OrthographicCamera();
  private readonly shade = new THREE.WebGLRenderTarget(SIDE, SIDE);
  private readonly halfBlurred = new THREE.WebGLRenderTarget(SIDE, SIDE, { depthBuffer: false });
  private readonly blurUniforms = {
    map: { value: this.shade.texture },
    direction: { value: new THREE.Vector2() },
  };
  private readonly blur = new FullScreenQuad(
    new THREE.ShaderMaterial({
      vertexShader: VERTEX_SHADER,
      fragmentShader: BLUR_SHADER,
      uniforms: this.blurUniforms,
    }),
  );

  constructor() {
    const material = new THREE.ShaderMaterial({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FLOOR_SHADER,
      uniforms: { map: { value: this.shade.texture } },
      transparent: true,
      depthWrite: false,
    });
    this.floor = new THREE.Mesh(new THREE.PlaneGeometry(2, 2).rotateX(-Math.PI / 2), material);
    this.floor.renderOrder = -1;
    this.camera.rotation.x = Math.PI / 2;
  }

  fit(bounds: Bounds, floorHeight: number): void {
    const { camera, floor } = this;
    const radius = radiusOf(bounds);
    const reach = Math.max(bounds.size[0], bounds.size[2]) / 2 + radius * MARGIN;
    floor.position.set(bounds.center[0], floorHeight, bounds.center[2]);
    floor.scale.setScalar(reach);
    camera.position.copy(floor.position);
    camera.left = camera.bottom = -reach;
    camera.right = camera.top = reach;
    camera.near = 0;
    camera.far = radius * HEIGHT;
    camera.updateProjectionMatrix();
    this.isStale = true;
  }

  update(renderer: THREE.WebGLRenderer, casters: THREE.Object3D): void {
    if (!this.isStale) return;
    this.isStale = false;
    renderer.setClearColor(0, 0);
    renderer.setRenderTarget(this.shade);
    renderer.render(casters, this.camera);
    this.blurInto(renderer, this.shade, this.halfBlurred, 1, 0);
    this.blurInto(renderer, this.halfBlurred, this.shade, 0, 1);
    renderer.setRenderTarget(null);
  }

  private blurInto(
    renderer: THREE.WebGLRenderer,
    from: THREE.WebGLRenderTarget,
    to: THREE.WebGLRenderTarget,
    x: number,
    y: number,
  ): void {
    this.blurUniforms.map.value = from.texture;
    this.blurUniforms.direction.value.set(x, y);
    renderer.setRenderTarget(to);
    this.blur.render(renderer);
  }
}
