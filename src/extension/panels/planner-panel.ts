import type * as vscode from 'vscode';
import type { PowerCurve, StudyDesign } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { PanelMessage, PanelState } from '../../protocol';
import { saveSample } from '../exports/save';
import { explain } from '../notify';
import { Channel, type PanelContent } from './channel';

/** The panel that draws power against the number of rows. */
export class PlannerPanel implements PanelContent {
  private readonly channel: Channel;

  constructor(
    view: vscode.WebviewPanel,
    private design: StudyDesign,
  ) {
    view.title = 'Plan a Study';
    this.channel = new Channel(view, this);
    void this.plan(design);
  }

  state(): PanelState {
    return { view: 'planner', design: this.design };
  }

  async receive(message: PanelMessage): Promise<void> {
    if (message.type === 'plan') await this.plan(message.design);
    if (message.type === 'saveSample') await saveSample(message.design, message.n);
  }

  private async plan(design: StudyDesign): Promise<void> {
    this.design = design;
    const run = this.channel.begin();
    const show = (curve: PowerCurve): void => run.send({ type: 'curve', curve });
    run.send({ type: 'started' });
    try {
      show(await run.job('curve', design, show));
    } catch (error) {
      if (!(error instanceof Cancelled)) run.send({ type: 'problem', problem: explain(error) });
    }
  }
}
