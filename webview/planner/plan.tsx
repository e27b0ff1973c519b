import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PowerCurve } from '../../src/analysis/types';
import { count, percent, plural } from '../../src/common/words';
import { Notes } from '../ui/notes';
import { Plot } from '../ui/plot';
import { Section } from '../ui/section';
import { DataTable } from '../ui/table';
import { Explained } from '../ui/words';

const POWER =
  'The chance that the test detects the effect: the share of simulated studies in which it rejected the null hypothesis.';

/** The rows that each test needs, and the curves that they are read from. */
export function PlanAnswer({ curve, running }: { curve: PowerCurve; running: boolean }): JSX.Element {
  const { done, target, samples, rankName, classicalName, unit, groups } = curve;
  const inAll = groups ? ' in all' : '';
  const figure = useMemo(() => ({ kind: 'power' as const, curve }), [curve]);
  const points = curve.points.toSorted((a, b) => a.n - b.n);
  const needs = (name: string, rows?: number): JSX.Element => (
    <div>
      <dt>{name}</dt>
      <dd>
        <Explained
          hint={`The ${unit}s that this test needs for a power of ${percent(target)}. It is found by simulation, so take it as good to a few percent.`}
        >
          {rows === undefined ? (done ? 'Out of reach' : 'Not known yet') : plural(rows, unit) + inAll}
        </Explained>
      </dd>
    </div>
  );
  return (
    <>
      <section class="answer" aria-label="Result">
        <p class="verdict" aria-live="polite">
          {done ? curve.sentence : running ? 'Simulating studies of several sizes…' : 'The curves so far.'}
        </p>
        <dl class="needs">
          {needs(rankName, curve.rankRows)}
          {needs(classicalName, curve.classicalRows)}
        </dl>
      </section>
      <Notes notes={curve.notes} />
      {points.length > 0 && (
        <>
          <figure class="wide">
            <div class="figure-head">
              <h2>
                <Explained hint={POWER}>Power</Explained> against the number of {unit}s
              </h2>
            </div>
            <Plot figure={figure} label={`Power against the number of ${unit}s`} />
            <figcaption>
              Each point is from {count(samples)} simulated studies, so its standard error is at most{' '}
              {(50 / Math.sqrt(samples)).toFixed(1)} percentage points.
            </figcaption>
          </figure>
          <Section title="The curves as a table">
            <DataTable
              label={`Power by the number of ${unit}s`}
              head={[`Number of ${unit}s${inAll}`, rankName, classicalName]}
              rows={points.map(({ n, rank, classical }) => [count(n), percent(rank, 0), percent(classical, 0)])}
              numeric={[true, true, true]}
            />
          </Section>
        </>
      )}
    </>
  );
}
