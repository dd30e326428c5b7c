/**
 * A shallow copy of an object of a class, with some fields replaced. The classes that make a report are copied to read
 * lines that are not final yet. So their fields are `private` and not `#`, which a copy could not have.
 */
export function copyOf<Instance extends object>(instance: Instance, fields?: object): Instance {
  return Object.assign(Object.create(Object.getPrototypeOf(instance)) as Instance, instance, fields);
}
