import * as z from 'zod/mini';
import type { StudyDesign } from '../../analysis/types';
import type { PanelMessage, PanelState } from '../../protocol';
import { analysisKeys, guard } from '../shapes';

/** How the signature of a PNG file begins. */
const PNG_IN_BASE_64 = 'iVBORw0KGg';

const whole = z.int().check(z.nonnegative());
const positive = z.int().check(z.positive());

const design: z.ZodMiniType<StudyDesign> = z.object({
  test: z.string(),
  k: z.number(),
  density: z.string(),
  score: z.string(),
  effect: z.number(),
  alpha: z.number(),
  power: z.number(),
  estimated: z.optional(
    z.object({
      keys: analysisKeys,
      population: z.object({ k: z.number(), pilot: z.optional(z.array(z.array(z.array(z.number())))) }),
    }),
  ),
  clusterSize: z.optional(z.number()),
  clusterCorrelation: z.optional(z.number()),
});

/** A panel stays with its own document, so its analysis may name no other data. */
const panelAnalysis = analysisKeys.check(z.refine((keys) => !('file' in keys || 'data' in keys)));

export const isPanelMessage = guard<PanelMessage>(() =>
  z.discriminatedUnion('type', [
    z.object({ type: z.literal('ready') }),
    z.object({ type: z.literal('run'), edit: whole, analysis: panelAnalysis }),
    z.object({ type: z.literal('plan'), edit: whole, design }),
    z.object({ type: z.literal('cancel') }),
    z.object({ type: z.literal('reveal'), line: positive, character: z.optional(whole), length: z.optional(whole) }),
    z.object({ type: z.literal('copy'), format: z.enum(['sentence', 'markdown', 'latex', 'json', 'command']) }),
    z.object({ type: z.literal('save'), what: z.enum(['analysis', 'report', 'rows']) }),
    z.object({
      type: z.literal('saveFigure'),
      id: z.string(),
      png: z.optional(z.string().check(z.startsWith(PNG_IN_BASE_64))),
    }),
    z.object({ type: z.literal('saveSample'), design, n: positive }),
    z.object({ type: z.literal('followUp') }),
  ]),
);

export const isPanelState = guard<PanelState>(() =>
  z.discriminatedUnion('view', [
    z.object({ view: z.literal('analysis'), uri: z.string(), fileName: z.string(), analysis: panelAnalysis }),
    z.object({ view: z.literal('planner'), design }),
  ]),
);
