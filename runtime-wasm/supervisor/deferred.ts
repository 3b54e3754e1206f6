interface Deferred<Value> {
  promise: Promise<Value>;
  resolve: (value: Value) => void;
  reject: (error: unknown) => void;
}

/** Node 20 lacks `Promise.withResolvers`. */
export function deferred<Value>(): Deferred<Value> {
  const parts: Partial<Deferred<Value>> = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts as Deferred<Value>;
}
