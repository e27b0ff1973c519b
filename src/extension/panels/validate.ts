import * as z from 'zod/mini';
import type { PanelMessage, PanelState } from '../../protocol';
import { analysisKeys, guard, studyDesign as design } from '../shapes';

/** How the signature of a PNG file begins. */
const PNG_IN_BASE_64 = 'iVBORw0KGg';

const whole = z.int().check(z.nonnegative());
const positive = z.int().check(z.positive());

/** A panel stays with its own document, so its analysis may name no other data. */
const panelAnalysis = analysisKeys.check(z.refine((keys) => !('file' in keys || 'data' in keys)));

export const isPanelMessage = guard<PanelMessage>(() =>
  z.discriminatedUnion('type', [
    z.object({ type: z.literal('ready') }),
    z.object({ type: z.literal('run'), edit: whole, analysis: panelAnalysis, said: z.optional(panelAnalysis) }),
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
    z.object({ type: z.literal('findFile') }),
    z.object({ type: z.literal('followUp') }),
  ]),
);

export const isPanelState = guard<PanelState>(() =>
  z.discriminatedUnion('view', [
    z.object({
      view: z.literal('analysis'),
      uri: z.string(),
      fileName: z.string(),
      analysis: panelAnalysis,
      said: z.optional(panelAnalysis),
      storedAt: z.optional(z.string()),
    }),
    z.object({ view: z.literal('planner'), design }),
  ]),
);
