// AssemblyScript: the items of an array, which is named by its byte address.

export function item(array: usize, index: usize): f64 {
  return load<f64>(array + index * 8);
}

export function setItem(array: usize, index: usize, value: f64): void {
  store<f64>(array + index * 8, value);
}

export function addToItem(array: usize, index: usize, value: f64): void {
  setItem(array, index, item(array, index) + value);
}

export function integer(array: usize, index: usize): usize {
  return load<u32>(array + index * 4);
}
