import type { JSX } from 'preact';
import type { Overview, Reading } from '../../src/analysis/types';
import { describeFormat, describeReading } from '../../src/report/reading';
import { Preview } from './preview';

/** How the file was read, what was left out, and its first rows. After an error there is only the overview. */
export function ReadingFacts({ reading, overview }: { reading?: Reading; overview?: Overview }): JSX.Element {
  const format = overview?.format;
  const facts = reading ? describeReading(reading) : format ? [['Read as', describeFormat(format)]] : [];
  return (
    <>
      <dl class="reading">
        {facts.map(([label, text]) => (
          <div>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {overview && overview.preview.length > 0 && (
        <Preview label="The first rows" overview={overview} rows={overview.preview} />
      )}
    </>
  );
}
