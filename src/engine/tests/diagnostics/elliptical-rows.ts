import type { Note } from '../../../common/note';
import type { CommonKeys, TestData } from '../framework/test';
import { fittedPolar } from '../shared/robust-frame';
import { assumptionNotes, dependentRows, gaussianOnly } from './assumptions';
import { logFix } from './screening';

/** The checks of the tests about shape, which all assume independent rows from an elliptical law. */
export function ellipticalRowNotes(
  data: TestData,
  keys: CommonKeys,
  needs: { gaussian: boolean; ellipse: boolean },
): Note[] {
  return assumptionNotes(data.sample, data.columns, () => fittedPolar(data), {
    skewed: {
      text: 'This test assumes a symmetric cloud, so skew alone can make it reject.',
      fixes: logFix(data.sample, keys),
    },
    ties: { text: 'This test assumes continuous measurements, so its p-value is only approximate.' },
    serial: dependentRows,
    elliptical: needs.ellipse
      ? { text: 'This test assumes that it is, so the p-value may be too small. A mix of groups is a common cause.' }
      : undefined,
    moments: needs.gaussian ? gaussianOnly : undefined,
  });
}
