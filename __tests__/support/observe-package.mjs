// Prints, as JSON, what a module exports, the members of its classes, and the results of some real calls.
const CALLS = {
  three(THREE) {
    const scene = new THREE.Scene();
    const mesh = new THREE.Mesh(
      new THREE.TorusKnotGeometry(1, 0.4, 24, 6),
      new THREE.MeshStandardMaterial({ color: "teal" }),
    );
    const box = new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshBasicMaterial({ side: THREE.DoubleSide }));
    mesh.position.set(9, 2, 3);
    mesh.quaternion.setFromEuler(new THREE.Euler(0.1, 0.2, 0.3));
    scene.add(mesh, box).updateMatrixWorld();

    const track = new THREE.VectorKeyframeTrack(".scale", [0, 1], [1, 1, 1, 3, 5, 7]);
    const mixer = new THREE.AnimationMixer(mesh);
    mixer.clipAction(new THREE.AnimationClip("grow", 1, [track])).play();
    mixer.update(0.25);

    const ray = new THREE.Raycaster(new THREE.Vector3(0.3, 0.1, 9), new THREE.Vector3(0, 0, -1));
    const curve = new THREE.CatmullRomCurve3([0, 1, 2, 3].map((x) => new THREE.Vector3(x, x * x, -x)));
    return {
      inverse: mesh.matrixWorld.clone().invert().toArray(),
      bounds: new THREE.Box3().setFromObject(scene),
      hits: ray.intersectObject(box).map(({ distance }) => distance),
      scale: mesh.scale.toArray(),
      curve: curve.getSpacedPoints(5),
      json: new THREE.ObjectLoader().parse(scene.toJSON()).toJSON(),
      shader: THREE.TSL.vec3(1, 2, 3).mul(2).toJSON(),
    };
  },

  async "lru-cache"({ LRUCache }) {
    const disposed = [];
    const cache = new LRUCache({
      max: 3,
      dispose: (...args) => disposed.push(args),
      fetchMethod: async (key) => `${key}!`,
    });
    for (const key of "abcd") cache.set(key, key.toUpperCase());
    const read = [cache.get("b"), cache.has("a"), await cache.fetch("e")];
    return { read, disposed, keys: [...cache.keys()], dump: cache.dump(), size: cache.size };
  },
};

function membersOf(object) {
  return Reflect.ownKeys(object)
    .map(
      (key) =>
        `${String(key)} ${Object.entries(Object.getOwnPropertyDescriptor(object, key)).map(([name, value]) => `${name}:${typeof value}`)}`,
    )
    .sort();
}

/** Field order shows in the keys of an instance. */
function keysOfInstance(Class) {
  try {
    return Object.keys(new Class());
  } catch (error) {
    return error.name;
  }
}

function describe(value) {
  if (typeof value !== "function") return typeof value === "object" ? "object" : String(value);
  if (!Function.prototype.toString.call(value).startsWith("class")) return "function";
  const { name, length, prototype } = value;
  return {
    name,
    length,
    base: Object.getPrototypeOf(value).name,
    statics: membersOf(value),
    members: membersOf(prototype),
    keys: keysOfInstance(value),
  };
}

// Identifiers in three are random, and deprecated classes warn.
let seed = 1;
Math.random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
console.warn = console.error = () => {};

const [url, calls] = process.argv.slice(2);
const module = await import(url);
seed = 1;
const results = await CALLS[calls](module);
const entries = Object.entries(module).filter(([name]) => !/^__(?:split|partial_)/.test(name));
const exports = Object.fromEntries(entries.map(([name, value]) => [name, describe(value)]));
process.stdout.write(JSON.stringify({ exports, results }), () => process.exit());
