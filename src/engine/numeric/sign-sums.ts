import type { Matrix } from 'ml-matrix';
import { eachTile, symmetricFrom, type Frame } from './frame';
import type { Sample } from './sample';
import { workspace } from './tile';
import { times } from './vector';

/** Sums over the directions U = Z/d of the rows that are not at the centre: all that one estimation step needs. */
export interface SignSums {
  /** Σ U */
  sum: number[];
  /** Σ UU′. Its trace counts the rows. */
  scatter: Matrix;
  /** Σ 1/d */
  closeness: number;
  /** Σ UU′/d, when asked for. */
  curvature?: Matrix;
  /** The row nearest the centre, and its distance, which may be 0. */
  nearest: number;
  nearestDistance: number;
}

export function signSums(sample: Sample, frame: Frame, withCurvature = false): SignSums {
  const { kernel, tile, spare, lengths, inverses, ones, sum, total, products, moreProducts, k } = workspace(sample.k);
  for (const area of [sum, total, products, moreProducts]) area.values.fill(0);
  let nearest = 0;
  let nearestDistance = Infinity;
  eachTile(sample, frame, (_, first, count) => {
    kernel.measure(lengths.address, inverses.address, tile.address, k, count);
    kernel.weigh(tile.address, tile.address, inverses.address, k, count);
    kernel.addProducts(sum.address, ones.address, tile.address, 1, k, count, false);
    kernel.addProducts(total.address, ones.address, inverses.address, 1, 1, count, false);
    kernel.addProducts(products.address, tile.address, tile.address, k, k, count, true);
    if (withCurvature) {
      kernel.weigh(spare.address, tile.address, inverses.address, k, count);
      kernel.addProducts(moreProducts.address, spare.address, tile.address, k, k, count, true);
    }
    const shortest = kernel.shortest(lengths.address, count);
    if (lengths.values[shortest] < nearestDistance) {
      nearest = first + shortest;
      nearestDistance = lengths.values[shortest];
    }
  });
  return {
    sum: times(k, (j) => sum.values[j]),
    scatter: symmetricFrom(products, k),
    closeness: total.values[0],
    curvature: withCurvature ? symmetricFrom(moreProducts, k) : undefined,
    nearest,
    nearestDistance,
  };
}
