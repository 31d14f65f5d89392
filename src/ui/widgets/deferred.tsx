import { useEffect, useState, type ComponentType } from 'react';

/**
 * A component whose code is fetched apart. Unlike `lazy`, it shows as soon as its code is there:
 * React holds back whatever has suspended for 300 ms, which is longer than most files take to open.
 */
export function deferred<P extends object>(load: () => Promise<{ default: ComponentType<P> }>) {
  let loaded: { default: ComponentType<P> } | undefined;
  const preload = async () => (loaded ??= await load());

  function Deferred(props: P) {
    const [module, setModule] = useState(loaded);
    const [failure, setFailure] = useState<Error>();
    useEffect(() => void preload().then(setModule, setFailure), []);
    if (failure) throw failure;
    return module && <module.default {...props} />;
  }
  return Object.assign(Deferred, { preload });
}
